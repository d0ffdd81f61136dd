import type { Placement, Rows } from "../../suites/model.js";
import type { Problem } from "../problem.js";

/** The legally placed cells of one die, by row and from left to right. */
export class RowCells {
  readonly rows: Rows;
  readonly width: Float64Array;
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly meanWidth: number;
  /** Only the rows that were asked for: a die may declare millions. */
  private readonly byRow = new Map<number, number[]>();

  constructor(problem: Problem, placement: Placement, die: number) {
    ({ rows: this.rows, width: this.width } = problem.dies[die]);
    ({ x: this.x, y: this.y } = placement);
    const cells = [...placement.die.keys()].filter((cell) => placement.die[cell] === die);
    for (const cell of cells.sort((a, b) => this.x[a] - this.x[b])) this.cellsOf(this.rowOf(cell)).push(cell);
    this.meanWidth = cells.reduce((sum, cell) => sum + this.width[cell], 0) / (cells.length || 1);
  }

  usedRows(): number[] {
    return [...this.byRow.keys()].filter((row) => this.cellsOf(row).length > 0).sort((a, b) => a - b);
  }

  rowOf(cell: number): number {
    return (this.y[cell] - this.rows.y) / this.rows.height;
  }

  rowY(row: number): number {
    return this.rows.y + row * this.rows.height;
  }

  /** The live list: whoever moves cells within the row keeps it sorted. */
  cellsOf(row: number): number[] {
    let cells = this.byRow.get(row);
    if (cells === undefined) this.byRow.set(row, (cells = []));
    return cells;
  }

  /** The index of the first of a row's cells that starts at or after x. */
  indexAt(cells: readonly number[], x: number): number {
    let low = 0;
    let high = cells.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.x[cells[middle]] < x) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The least x, from the given one on, at which a cell of these rows starts; or Infinity. */
  nextCellX(firstRow: number, endRow: number, x: number): number {
    let next = Infinity;
    for (let row = firstRow; row < endRow; row++) {
      const cells = this.cellsOf(row);
      const index = this.indexAt(cells, x);
      if (index < cells.length) next = Math.min(next, this.x[cells[index]]);
    }
    return next;
  }

  /** Where the free space to the left of `cells[index]` begins. */
  gapStart(cells: readonly number[], index: number): number {
    return index > 0 ? this.x[cells[index - 1]] + this.width[cells[index - 1]] : this.rows.x;
  }

  /** Where that space ends. The index may be one past the last cell. */
  gapEnd(cells: readonly number[], index: number): number {
    return index < cells.length ? this.x[cells[index]] : this.rows.x + this.rows.length;
  }

  remove(cell: number): void {
    const cells = this.cellsOf(this.rowOf(cell));
    cells.splice(this.indexAt(cells, this.x[cell]), 1);
  }

  insert(cell: number, x: number, row: number): void {
    const cells = this.cellsOf(row);
    cells.splice(this.indexAt(cells, x), 0, cell);
    this.x[cell] = x;
    this.y[cell] = this.rowY(row);
  }
}
