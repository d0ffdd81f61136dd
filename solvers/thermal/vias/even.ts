/** Even insertion: the same share of the sites everywhere, whatever the heat. */
import type { Distribution } from "./method.js";
import type { Tiles } from "./tiles.js";

export function even({ capacity }: Tiles): Distribution {
  const total = capacity.reduce((sum, sites) => sum + sites);
  return (budget) => capacity.map((sites) => (sites * budget) / total);
}
