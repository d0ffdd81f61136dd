/** Removes the overlap between macros by constraint graphs, keeping their dies and rotations. */
import type { Box, Placement } from "../../../suites/model.js";
import type { Problem } from "../../problem.js";
import { axisGraphs } from "../constraint-graph.js";
import { turnedSize } from "../geometry.js";
import { leastDisplacement } from "./least-displacement.js";

/**
 * Moves the macros to whole coordinates inside the outline, without overlap. Legal macros stay where they are.
 * Returns false, having changed nothing, if it finds no way. Area limits and the cells are not its concern.
 */
export function separateMacros(problem: Problem, placement: Placement): boolean {
  const moves: { macro: number; box: Box }[] = [];
  for (let die = 0; die < problem.dies.length; die++) {
    const macros = [...problem.macros].filter((macro) => placement.die[macro] === die);
    const wanted = macros.map((macro) => {
      const [width, height] = turnedSize(problem.dies[die], macro, placement.orientation[macro]);
      return boxAt(Math.round(placement.x[macro]), Math.round(placement.y[macro]), width, height);
    });
    const boxes = separateBoxes(wanted, problem.outline);
    if (boxes === null) return false;
    macros.forEach((macro, k) => moves.push({ macro, box: boxes[k] }));
  }
  for (const { macro, box } of moves) [placement.x[macro], placement.y[macro]] = [box.x0, box.y0];
  return true;
}

export function separateBoxes(boxes: readonly Box[], outline: Box): Box[] | null {
  const graphs = axisGraphs(boxes, outline);
  if (graphs === null) return null;
  const [x, y] = graphs.map(leastDisplacement);
  return boxes.map((_, k) => boxAt(x[k], y[k], graphs[0].size[k], graphs[1].size[k]));
}

export function boxAt(x: number, y: number, width: number, height: number): Box {
  return { x0: x, y0: y, x1: x + width, y1: y + height };
}
