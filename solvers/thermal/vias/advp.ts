/**
 * m-ADVP, the multilevel alternating-direction via planning of "Thermal Via Planning for 3-D ICs".
 *
 * On each scale two steps take turns. The vertical one sees a region as a chain of resistors, whose drop is least when
 * each interface has vias in proportion to the square root of its heat. The horizontal one shares an interface's vias
 * in proportion to the heat through each tile, which path counting then estimates anew.
 *
 * Both count a tile's own conductance as t vias. The paper's equation 15 leaves t out, but only with it is the drop even
 * across an interface, which is that step's stated aim.
 */
import type { Distribution } from "./method.js";
import { merged, refine, type Scale, scalesOf } from "./multilevel.js";
import { PathCounter } from "./path-counting.js";
import { shareOut } from "./share-out.js";
import type { Tiles } from "./tiles.js";

/** A scale has converged when a round moves less than this share of the vias. */
const SETTLED = 0.01;
/** Later rounds only move vias between neighbours that share their paths, and cool nothing. */
const MOST_ROUNDS = 4;

export function advp(tiles: Tiles): Distribution {
  const scales = scalesOf(tiles);
  const counters = scales.map((scale) => new PathCounter(scale.tiles));
  return (budget) => refine(scales, budget, (depth, budgets) => alternate(scales[depth], counters[depth], budgets));
}

function alternate(scale: Scale, paths: PathCounter, budgets: Float64Array): Float64Array {
  const { tiles, regions } = scale;
  const { capacity, crossings } = tiles;
  const [vias, flow] = [0, 1].map(() => new Float64Array(capacity.length));
  regions.forEach(({ slots }, region) => shareOut(budgets[region], slots, { weight: capacity, capacity }, vias));
  for (const crossing of crossings) paths.propagate(crossing, vias, flow);

  const byHeat = { weight: flow, capacity, owned: tiles.native };
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const earlier = vias.slice();
    const byInterface = shareVertically(scale, budgets, flow);
    for (const crossing of crossings) {
      const { level } = crossing;
      regions.forEach(({ slotsByLevel }, region) =>
        shareOut(byInterface[level * regions.length + region], slotsByLevel[level], byHeat, vias),
      );
      paths.propagate(crossing, vias, flow);
    }
    const moved = vias.reduce((sum, count, slot) => sum + Math.max(0, count - earlier[slot]), 0);
    if (moved <= SETTLED * budgets.reduce((sum, budget) => sum + budget)) break;
  }
  return vias;
}

/**
 * At `level * regions + region`. The sum of γ I / (t + a) over a chain is least where t + a goes as √(γ I). The paper's
 * interfaces are all alike, so its rule has no γ.
 */
function shareVertically({ tiles, regions }: Scale, budgets: Float64Array, flow: Float64Array): Float64Array {
  const [heat, capacity, owned] = [flow, tiles.capacity, tiles.native].map((own) => merged(regions, own));
  const [weight, vias] = [0, 1].map(() => new Float64Array(heat.length));
  budgets.forEach((budget, region) => {
    const chain = tiles.crossings.map(({ level, viaResistance }) => {
      const link = level * regions.length + region;
      weight[link] = Math.sqrt(viaResistance * heat[link]);
      return link;
    });
    shareOut(budget, chain, { weight, capacity, owned }, vias);
  });
  return vias;
}
