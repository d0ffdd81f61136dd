/**
 * m-VPPT, via planning proportional to temperature, as "Thermal Via Planning for 3-D ICs" defines it for comparison.
 *
 * On each scale, a tile's vias follow its temperature increase without vias. By the paper's equation 13 that is the
 * increase over the tile next nearer the sink, not over the ambient.
 */
import type { Distribution } from "./method.js";
import { merged, refine, scalesOf } from "./multilevel.js";
import { shareOut } from "./share-out.js";
import type { TileModel } from "./tile-model.js";
import type { Tiles } from "./tiles.js";

export function proportional(tiles: Tiles, model: TileModel): Distribution {
  const scales = scalesOf(tiles);
  const towardsSink = tiles.crossings[0].to - tiles.crossings[0].from;
  const drops = model.drops(model.rise(new Float64Array(tiles.capacity.length)));
  const increases: Float64Array[] = [drops.map((drop) => Math.max(0, towardsSink * drop))];
  for (const { regions } of scales.slice(1).reverse()) increases.unshift(merged(regions, increases[0]));

  return (budget) =>
    refine(scales, budget, (depth, budgets) => {
      const { capacity } = scales[depth].tiles;
      const vias = new Float64Array(capacity.length);
      scales[depth].regions.forEach(({ slots }, region) =>
        shareOut(budgets[region], slots, { weight: increases[depth], capacity }, vias),
      );
      return vias;
    });
}
