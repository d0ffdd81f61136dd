/**
 * Tetris legalization: from left to right, each cell drops into the row where it is displaced least.
 *
 * A row offers the place after its last cell. The range of rows tried widens until no farther one can be better, so a
 * cell fails only if every row is full. Then the widest cells choose first, and as a last resort the rows are packed
 * without regard to position. At the end each row is shifted to the least total displacement.
 */

import type { Placement } from "../../suites/model.js";
import { packCells } from "../partition/row-packing.js";
import type { DieView } from "../problem.js";
import type { Stage } from "../stage.js";
import { cheapestRow } from "./cheapest-row.js";
import { placeOrderedRow } from "./ordered-row.js";

/**
 * How far left of its position a cell may go to close a gap, in mean cell widths. A gap left behind is lost for good,
 * and pushes all later cells to the right.
 */
const LEAD = 1.5;
/** A push to the right counts for less than a change of row, as the final shift shares it among the neighbours. */
const PUSH_WEIGHT = 0.3;

export const tetris: Stage<never> = {
  kind: "legalize",
  name: "tetris",
  description: "Drops cells into rows from left to right, searching a widening range",
  options: {},
  needs: ["dies", "positions"],
  gives: ["rows"],
  spoils: ["terminals"],
  async run(problem, placement, context) {
    const instances = Array.from(placement.die, (_, i) => i);
    for (const [d, die] of problem.dies.entries()) {
      const cells = instances.filter((i) => placement.die[i] === d);
      if (cells.length > 0) legalizeDie(die, cells, placement);
      await context.progress((d + 1) / problem.dies.length);
    }
    return placement;
  },
};

function legalizeDie(die: DieView, cells: number[], placement: Placement): void {
  const { rows, width } = die;
  const { x, y } = placement;
  const byCentre = (a: number, b: number): number => x[a] + width[a] / 2 - (x[b] + width[b] / 2);
  cells.sort(byCentre);
  const cellsByRow = dropInOrder(die, cells, placement) ?? dropWidestFirst(die, cells, placement) ?? pack(die, cells);
  for (const [row, members] of cellsByRow) {
    const wishes = members.sort(byCentre).map((cell) => {
      const wish = Math.round(x[cell]);
      return { width: width[cell], x: wish, floors: [wish], ceilings: [wish] };
    });
    placeOrderedRow(wishes, rows).forEach((position, k) => {
      x[members[k]] = position;
      y[members[k]] = rows.y + row * rows.height;
    });
  }
}

/** The rows of one die as they fill. Only rows in use are stored, as a die may have far more rows than cells. */
class RowFill {
  readonly cells = new Map<number, number[]>();
  private readonly used = new Map<number, number>();

  constructor(private readonly die: DieView) {}

  /** Adds the cell to the row with room at least `(vertical distance)² + rowCost`, and returns it; -1 if none. */
  drop(cell: number, y: number, rowCost: (row: number) => number): number {
    const { rows, width } = this.die;
    const best = cheapestRow(rows, y, (row) =>
      (this.used.get(row) ?? 0) + width[cell] > rows.length ? Infinity : rowCost(row),
    );
    if (best >= 0) this.add(cell, best);
    return best;
  }

  add(cell: number, row: number): void {
    this.used.set(row, (this.used.get(row) ?? 0) + this.die.width[cell]);
    const members = this.cells.get(row) ?? [];
    members.push(cell);
    this.cells.set(row, members);
  }
}

type CellsByRow = ReadonlyMap<number, number[]>;

function dropInOrder(die: DieView, cells: readonly number[], { x, y }: Placement): CellsByRow | null {
  const { rows, width } = die;
  const lead = (LEAD * cells.reduce((sum, cell) => sum + width[cell], 0)) / cells.length;
  const fill = new RowFill(die);
  const frontier = new Map<number, number>();
  for (const cell of cells) {
    const earliest = x[cell] - lead;
    const offer = (row: number): number => Math.max(frontier.get(row) ?? rows.x, earliest);
    const row = fill.drop(cell, y[cell], (row) => PUSH_WEIGHT * (offer(row) - earliest) ** 2);
    if (row < 0) return null;
    frontier.set(row, offer(row) + width[cell]);
  }
  return fill.cells;
}

/** On a nearly full die, only narrow cells can use the last room of each row. */
function dropWidestFirst(die: DieView, cells: readonly number[], { y }: Placement): CellsByRow | null {
  const fill = new RowFill(die);
  const order = cells.toSorted((a, b) => die.width[b] - die.width[a]);
  return order.every((cell) => fill.drop(cell, y[cell], () => 0) >= 0) ? fill.cells : null;
}

function pack(die: DieView, cells: readonly number[]): CellsByRow {
  const order = cells.toSorted((a, b) => a - b);
  const rowOf = packCells(die, order);
  const fill = new RowFill(die);
  order.forEach((cell, k) => fill.add(cell, rowOf[k]));
  return fill.cells;
}
