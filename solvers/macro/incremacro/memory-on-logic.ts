/** Memory on logic: macros may lie on either die, but every standard cell lies on the bottom die. */
import { NoPlacementError } from "../../../suites/errors.js";
import { grouped } from "../../../suites/numerals.js";
import { assertPlaceable } from "../../feasibility.js";
import { fitsDie } from "../../partition/die-hypergraph.js";
import type { Problem } from "../../problem.js";
import { RowPieces } from "../../row-pieces.js";
import { BOTTOM, TOP } from "./layout.js";

/**
 * The problem without rows on its top die, which no stage can then give a cell. `problem` has passed `assertPlaceable`.
 * Throws NoPlacementError, with the arithmetic, where the limits rule that out.
 */
export function asMemoryOnLogic(problem: Problem): Problem {
  const [top, bottom] = [problem.dies[TOP], problem.dies[BOTTOM]];
  const misfit = problem.cells.find((cell) => !fitsDie(bottom, cell));
  if (misfit !== undefined) {
    const size = `${bottom.width[misfit]} x ${bottom.height[misfit]}`;
    throw refusal(`${problem.instanceNames.at(misfit)}, at ${size}, does not fit the ${bottom.name} die`);
  }
  const cellArea = problem.cells.reduce((sum, cell) => sum + bottom.width[cell] * bottom.height[cell], 0);
  if (cellArea > bottom.areaLimit) {
    throw refusal(
      `the cells need ${grouped(cellArea)} of area on the ${bottom.name} die, ` +
        `${grouped(cellArea - bottom.areaLimit)} over its limit of ${grouped(bottom.areaLimit)}`,
    );
  }
  const rows = { ...top.rows, length: 0, count: 0 };
  const restricted = { ...problem, dies: [{ ...top, rows, pieces: new RowPieces(rows, []) }, bottom] };
  try {
    assertPlaceable(restricted);
  } catch (error) {
    throw error instanceof NoPlacementError
      ? refusal(`with every cell on the ${bottom.name} die, ${error.message}`)
      : error;
  }
  return restricted;
}

function refusal(reason: string): NoPlacementError {
  return new NoPlacementError(`the limits do not allow memory on logic: ${reason}`);
}
