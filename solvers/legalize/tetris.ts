/**
 * Tetris legalization: from left to right, each cell drops into the row piece where it is displaced least.
 *
 * A piece offers the place after its last cell. The range of pieces tried widens until no farther one can be better, so
 * a cell fails only if every piece is full. Then the widest cells choose first, and as a last resort the pieces are
 * packed without regard to position. At the end each piece is shifted to the least total displacement.
 */

import type { Placement } from "../../suites/model.js";
import type { DieView } from "../problem.js";
import type { Stage } from "../stage.js";
import { placeOrderedRow } from "./ordered-row.js";
import { FilledPiece, packedPieces, PieceFill } from "./piece-fill.js";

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
  stacks: "whole",
  async run(problem, placement, context) {
    for (const [d, die] of problem.dies.entries()) {
      const cells = [...problem.cells].filter((i) => placement.die[i] === d);
      if (cells.length > 0) legalizeDie(die, cells, placement);
      await context.progress((d + 1) / problem.dies.length);
    }
    return placement;
  },
};

function legalizeDie(die: DieView, cells: readonly number[], placement: Placement): void {
  const { width } = die;
  const { x, y } = placement;
  const byCentre = (a: number, b: number): number => x[a] + width[a] / 2 - (x[b] + width[b] / 2);
  const order = cells.toSorted(byCentre);
  const pieces =
    dropInOrder(die, order, placement) ?? dropWidestFirst(die, order, placement) ?? packedPieces(die, cells);
  for (const piece of pieces) {
    const wishes = piece.cells.sort(byCentre).map((cell) => {
      const wish = Math.round(x[cell]);
      return { width: width[cell], x: wish, floors: [wish], ceilings: [wish] };
    });
    placeOrderedRow(wishes, piece).forEach((position, k) => {
      x[piece.cells[k]] = position;
      y[piece.cells[k]] = piece.y;
    });
  }
}

class TetrisPiece extends FilledPiece {
  /** Where the last cell ends. */
  frontier: number = this.x;
}

/** Where a cell would land, and its squared displacement there. */
export interface Landing {
  readonly piece: TetrisPiece;
  readonly cost: number;
}

/** The rows of one die, as cells drop into them from left to right. */
export class TetrisRows {
  readonly fill: PieceFill<TetrisPiece>;
  private readonly lead: number;

  constructor(
    private readonly die: DieView,
    cells: readonly number[],
  ) {
    this.lead = (LEAD * cells.reduce((sum, cell) => sum + die.width[cell], 0)) / cells.length;
    this.fill = new PieceFill(die, TetrisPiece);
  }

  /** Null if no piece has room for the cell. */
  landing(cell: number, x: number, y: number): Landing | null {
    const width = this.die.width[cell];
    const costAlongRow = ({ room, frontier }: TetrisPiece, shift: number): number => {
      const push = Math.max(0, frontier - (x + shift - this.lead));
      return room < width ? Infinity : shift ** 2 + PUSH_WEIGHT * push ** 2;
    };
    const piece = this.fill.cheapest(x, y, width, costAlongRow);
    if (piece === null) return null;
    const shift = Math.max(piece.x, Math.min(x, piece.x + piece.length - width)) - x;
    return { piece, cost: costAlongRow(piece, shift) + (piece.y - y) ** 2 };
  }

  drop(cell: number, x: number, { piece }: Landing): void {
    const width = this.die.width[cell];
    piece.add(cell, width);
    // A cell that came from beyond a macro starts at the piece's end, not where it came from.
    const start = piece.endsAtMacro ? Math.min(x, piece.x + piece.length - width) : x;
    piece.frontier = Math.max(piece.frontier, start - this.lead) + width;
  }
}

function dropInOrder(die: DieView, cells: readonly number[], { x, y }: Placement): FilledPiece[] | null {
  const rows = new TetrisRows(die, cells);
  for (const cell of cells) {
    const landing = rows.landing(cell, x[cell], y[cell]);
    if (landing === null) return null;
    rows.drop(cell, x[cell], landing);
  }
  return rows.fill.occupied();
}

/** On a nearly full die, only narrow cells can use the last room of each piece. */
function dropWidestFirst(die: DieView, cells: readonly number[], { x, y }: Placement): FilledPiece[] | null {
  const { width } = die;
  const fill = new PieceFill(die, FilledPiece);
  for (const cell of cells.toSorted((a, b) => width[b] - width[a])) {
    const best = fill.cheapest(x[cell], y[cell], width[cell], ({ room }, shift) =>
      room < width[cell] ? Infinity : shift ** 2,
    );
    if (best === null) return null;
    best.add(cell, width[cell]);
  }
  return fill.occupied();
}
