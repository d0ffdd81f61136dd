/**
 * Bin packing of cells into equal rows.
 *
 * Best-fit decreasing settles all but the densest cases. Those go to a bounded exact search, which fills one row at a
 * time and backs up as soon as the rows so far waste more than the die can spare.
 */

import { NoPlacementError } from "../../suites/errors.js";
import type { DieView } from "../problem.js";

/** About a hundredth of a second, and enough to be exhaustive for a few dozen cells. */
const SEARCH_STEPS = 1_000_000;

/** A row for each cell, such that no row is overfull. Null if there is none, or the search gave up. */
export function packRows(widths: ArrayLike<number>, rowCount: number, rowLength: number): Int32Array | null {
  const order = Array.from(widths, (_, cell) => cell).sort((a, b) => widths[b] - widths[a]);
  const sorted = order.map((cell) => widths[cell]);
  const spare = rowCount * rowLength - sorted.reduce((sum, width) => sum + width, 0);
  if (spare < 0 || sorted[0] > rowLength) return null;
  const rows = bestFit(sorted, Math.min(rowCount, sorted.length), rowLength) ?? searchRows(sorted, rowLength, spare);
  if (rows === null) return null;
  const rowOf = new Int32Array(order.length);
  order.forEach((cell, rank) => (rowOf[cell] = rows[rank]));
  return rowOf;
}

/** A legalizer's last resort. The cells come in instance order, as the partitioner saw them when it found that they fit. */
export function packCells({ name, rows, width }: DieView, cells: readonly number[]): Int32Array {
  const widths = Float64Array.from(cells, (cell) => width[cell]);
  const rowOf = packRows(widths, rows.count, rows.length);
  if (rowOf) return rowOf;
  const total = widths.reduce((sum, cellWidth) => sum + cellWidth, 0);
  throw new NoPlacementError(
    `found no way to fit the ${name} die's ${cells.length} cells, ${total} wide in all, ` +
      `into its ${rows.count} rows of length ${rows.length}`,
  );
}

/** Puts each cell into the fullest row that takes it. */
function bestFit(widths: readonly number[], rowCount: number, rowLength: number): Int32Array | null {
  const room = new Float64Array(rowCount).fill(rowLength);
  const byRoom = new Int32Array(rowCount).map((_, row) => row);
  const firstWithRoom = (needed: number, end: number): number => {
    let low = 0;
    while (low < end) {
      const middle = (low + end) >> 1;
      if (room[byRoom[middle]] < needed) low = middle + 1;
      else end = middle;
    }
    return low;
  };
  const rows = new Int32Array(widths.length);
  for (let cell = 0; cell < widths.length; cell++) {
    const from = firstWithRoom(widths[cell], rowCount);
    if (from === rowCount) return null;
    const row = (rows[cell] = byRoom[from]);
    room[row] -= widths[cell];
    const to = firstWithRoom(room[row] + 1, from);
    byRoom.copyWithin(to + 1, to, from)[to] = row;
  }
  return rows;
}

/** A cell put into a row, and the state before it. Cells of one width are interchangeable, and form a kind. */
interface Choice {
  readonly kind: number;
  readonly row: number;
  readonly room: number;
  readonly spare: number;
}

/** Depth-first search over widths in decreasing order. `spare` is the row length that may stay unused. */
function searchRows(widths: readonly number[], rowLength: number, spare: number): Int32Array | null {
  const firstOfKind = [...widths.keys()].filter((cell) => widths[cell] !== widths[cell - 1]);
  const width = firstOfKind.map((cell) => widths[cell]);
  const unplaced = firstOfKind.map((cell, kind) => (firstOfKind[kind + 1] ?? widths.length) - cell);
  const choices: Choice[] = [];
  let [kind, row, room] = [0, 0, rowLength];
  for (let step = 0; choices.length < widths.length; step++) {
    if (step > SEARCH_STEPS + widths.length * width.length) return null;
    if (kind < width.length) {
      if (unplaced[kind] === 0 || width[kind] > room) {
        kind++;
        continue;
      }
      choices.push({ kind, row, room, spare });
      unplaced[kind]--;
      room -= width[kind];
    } else if (room <= spare && !width.some((value, other) => unplaced[other] > 0 && value <= room)) {
      [kind, row, room, spare] = [0, row + 1, rowLength, spare - room];
    } else {
      // Some row must take the widest cell left, so the first choice of a row has no alternative.
      let undone = choices.pop();
      for (; undone?.room === rowLength; undone = choices.pop()) unplaced[undone.kind]++;
      if (undone === undefined) return null;
      unplaced[undone.kind]++;
      ({ row, room, spare } = undone);
      kind = undone.kind + 1;
    }
  }
  const rows = new Int32Array(widths.length);
  for (const choice of choices) rows[firstOfKind[choice.kind]++] = choice.row;
  return rows;
}
