/** Die assignment as a hypergraph bipartitioning problem: a vertex an instance, a side a die. */
import { NoPlacementError } from "../../suites/errors.js";
import type { DieView, Problem } from "../problem.js";
import { type BySide, FREE, type IndexedHypergraph, indexHypergraph } from "./hypergraph.js";

/** Whether the solvers can put the cell on the die, were it alone there. */
export function fitsDie({ rows, width, height, areaLimit }: DieView, cell: number): boolean {
  const fitsRow = rows.count > 0 && width[cell] <= rows.length && height[cell] <= rows.height;
  return fitsRow && width[cell] * height[cell] <= areaLimit;
}

/** By cell: the only die that it fits, or FREE. */
export function requiredDies({ dies, instanceCount, instanceNames }: Problem): Int8Array {
  return new Int8Array(instanceCount).map((_, cell) => {
    const top = fitsDie(dies[0], cell);
    const bottom = fitsDie(dies[1], cell);
    if (!top && !bottom) throw new NoPlacementError(`${instanceNames.at(cell)} fits in no row of either die`);
    if (top && bottom) return FREE;
    return top ? 0 : 1;
  });
}

/** The cell area that each die takes under both its utilization limit and its rows. */
export function dieCapacities({ dies }: Problem): BySide<number> {
  return [capacityOf(dies[0]), capacityOf(dies[1])];
}

/** Sides within `dieCapacities` meet both the utilization limits and the total row lengths. */
export function dieHypergraph(problem: Problem): IndexedHypergraph {
  return indexHypergraph({
    weight: [cellWeights(problem.dies[0]), cellWeights(problem.dies[1])],
    fixedSide: requiredDies(problem),
    netStart: problem.netStart,
    pinVertex: problem.pinInstance,
  });
}

function capacityOf({ areaLimit, rows }: DieView): number {
  return Math.min(areaLimit, rows.count * rows.length * rows.height);
}

/** A cell's area; more for a low cell that takes a greater part of the rows than of the area. */
function cellWeights(die: DieView): Float64Array {
  const areaPerLength = capacityOf(die) / (die.rows.count * die.rows.length || 1);
  return die.width.map((width, cell) => Math.ceil(width * Math.max(die.height[cell], areaPerLength)));
}
