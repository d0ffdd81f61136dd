/** Cells that lie on both dies at once, as after a 2D placement, and what any local split of them must keep to. */
import type { Box, Placement } from "../../suites/model.js";
import { MOVABLE, type Problem } from "../problem.js";
import type { StageContext } from "../stage.js";
import { dieCapacities, dieHypergraph } from "./die-hypergraph.js";
import { type BySide, FREE, type IndexedHypergraph } from "./hypergraph.js";
import { repairDies } from "./repair.js";

/** Of the free cells' size. The share keeps this far from a die's limit, as no split meets it exactly. */
const SHARE_MARGIN = 0.005;

export interface Overlay {
  /** By instance: its centre, which stays when it changes die. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** A cell over a macro of one die is fixed on the other. */
  readonly graph: IndexedHypergraph;
  readonly capacity: BySide<number>;
  /** The cells whose die is open. */
  readonly free: Int32Array;
  /** By instance: the mean of its weights on the two dies. */
  readonly size: Float64Array;
  /** The top die's part of the free cells' size: what makes the dies equally dense, as far as their limits allow. */
  readonly topShare: number;
}

export function overlayOf(problem: Problem, placement: Placement): Overlay {
  const { dies, cells } = problem;
  const x = placement.x.map((left, instance) => left + dies[placement.die[instance]].width[instance] / 2);
  const y = placement.y.map((low, instance) => low + dies[placement.die[instance]].height[instance] / 2);
  const graph = dieHypergraph(problem);
  const { fixedSide, weight } = graph;
  for (const cell of cells) {
    const covers = ({ x0, y0, x1, y1 }: Box): boolean => x0 < x[cell] && x[cell] < x1 && y0 < y[cell] && y[cell] < y1;
    const [onTop, onBottom] = dies.map(({ blockages }) => blockages.some(covers));
    if (fixedSide[cell] === FREE && onTop !== onBottom) fixedSide[cell] = Number(onTop);
  }
  const capacity = dieCapacities(problem);
  const free = cells.filter((cell) => fixedSide[cell] === FREE);
  const size = weight[0].map((onTop, instance) => (onTop + weight[1][instance]) / 2);
  return { x, y, graph, capacity, free, size, topShare: topShareOf(graph, capacity) };
}

function topShareOf({ fixedSide, weight }: IndexedHypergraph, capacity: BySide<number>): number {
  const room = [...capacity];
  const free = [0, 0];
  fixedSide.forEach((side, vertex) => {
    if (side !== FREE) room[side] -= weight[side][vertex];
    else for (let each = 0; each < 2; each++) free[each] += weight[each][vertex];
  });
  if (free[0] === 0 || free[1] === 0) return 0.5;
  const [least, most] = [1 - room[1] / free[1], room[0] / free[0]];
  const margin = Math.min(SHARE_MARGIN, (most - least) / 2);
  const even = free[1] / (free[0] + free[1]);
  return Math.max(0, Math.min(1, Math.max(least + margin, Math.min(most - margin, even))));
}

/** By instance: the die that it is fixed on, or the top die until it is dealt one. */
export function fixedDiesOf({ graph }: Overlay): Uint8Array {
  return Uint8Array.from(graph.fixedSide, (side) => (side === FREE ? 0 : side));
}

/** Splits one group of cells after another at the top die's share. What one gives a die too much, the next makes up. */
export class Dealer {
  private owedToTop = 0;

  constructor(
    private readonly overlay: Pick<Overlay, "size" | "topShare">,
    private readonly die: Uint8Array,
  ) {}

  /** The leading cells go to the die `first`, and the others to the other. Returns how many lead. */
  split(cells: Int32Array, first: number): number {
    const { size, topShare } = this.overlay;
    const total = cells.reduce((sum, cell) => sum + size[cell], 0);
    const forTop = this.owedToTop + topShare * total;
    let left = first === 0 ? forTop : total - forTop;
    let count = 0;
    while (count < cells.length && size[cells[count]] / 2 <= left) left -= size[cells[count++]];
    cells.forEach((cell, k) => (this.die[cell] = k < count ? first : 1 - first));
    this.owedToTop = first === 0 ? left : -left;
    return count;
  }
}

/** Repairs the dies, reports how many cells that moved, and puts each cell on its die at the overlay's centre. */
export async function settleOverlay(
  problem: Problem,
  { x, y }: Overlay,
  die: Uint8Array,
  placement: Placement,
  context: StageContext,
): Promise<Placement> {
  placement.die.set(die);
  repairDies(problem, placement.die, context.random);
  let repairedCells = 0;
  placement.die.forEach((repaired, cell) => {
    if (problem.fixedDie[cell] !== MOVABLE) return;
    if (repaired !== die[cell]) repairedCells++;
    placement.x[cell] = x[cell] - problem.dies[repaired].width[cell] / 2;
    placement.y[cell] = y[cell] - problem.dies[repaired].height[cell] / 2;
  });
  await context.progress(1, { repairedCells });
  return placement;
}
