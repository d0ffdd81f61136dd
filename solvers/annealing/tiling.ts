/** Cuts the board into tiles, at a new random offset each time, so that no boundary stays in one place. */
import { NoPlacementError } from "../../suites/errors.js";
import { grouped } from "../../suites/numerals.js";
import type { Random } from "../../suites/random.js";
import { Slot } from "../kernels/slots.js";
import { type Groups, groupBy } from "../numeric/group-by.js";
import type { Board } from "./board.js";

/** A tile of this many cells fits a core's second-level cache, and leaves few of them at its edges. */
const MOST_CELLS_PER_TILE = 1200;
/** A case is cut into this many tiles, to give the threads even work, while each keeps the cells below. */
const FEWEST_TILES = 8;
const FEWEST_CELLS_PER_TILE = 200;
/** In mean cell widths. A narrower tile would freeze too many cells at its sides. */
const NARROWEST_TILE = 12;
/** In pitches, for the same reason. */
const PITCHES_PER_TILE = 6;
const MOST_ROWS = 1 << 20;

/** Tile k along an axis spans `offset + k * size` up to the next, clipped to the board. */
class Axis {
  offset = 0;
  readonly count: number;

  constructor(
    readonly extent: number,
    readonly size: number,
  ) {
    this.count = size >= extent ? 1 : Math.ceil(extent / size) + 1;
  }

  shift(random: Random): void {
    this.offset = this.count === 1 ? 0 : -random.below(this.size);
  }

  tileAt(position: number): number {
    return Math.floor((position - this.offset) / this.size);
  }

  start(tile: number): number {
    return Math.max(0, Math.min(this.extent, this.offset + tile * this.size));
  }
}

export class Tiling {
  readonly x: Axis;
  readonly y: Axis;
  private readonly tileOf: Int32Array;
  private readonly members: Int32Array;
  private readonly terminalMembers: Int32Array;
  /** Four values a die, as `Slot.Rows` says. */
  private readonly rows: Int32Array;
  private readonly stretches: Int32Array;

  constructor(private readonly board: Board) {
    const { instanceCount, outline, dies } = board.problem;
    const [width, height] = [outline.x1 - outline.x0, outline.y1 - outline.y0];
    const cellsPerTile = Math.max(FEWEST_CELLS_PER_TILE, Math.min(MOST_CELLS_PER_TILE, instanceCount / FEWEST_TILES));
    // On a nearly empty die, tiles grow so that there are no more of them than cells.
    const area = Math.max((cellsPerTile * board.unit ** 2) / dies.length, (width * height) / instanceCount);
    const meanWidth = dies[0].width.reduce((sum, cellWidth) => sum + cellWidth, 0) / instanceCount;
    const { terminal } = board.problem;
    const forTerminals = board.hasRealTerminals
      ? PITCHES_PER_TILE * (Math.max(terminal.width, terminal.height) + terminal.spacing)
      : 0;
    const tileWidth = Math.min(
      width,
      Math.ceil(Math.max(Math.sqrt(area), area / height, NARROWEST_TILE * meanWidth, forTerminals)),
    );
    this.x = new Axis(width, tileWidth);
    this.y = new Axis(
      height,
      Math.ceil(Math.max(area / tileWidth, forTerminals, ...dies.map(({ rows }) => 4 * rows.height))),
    );

    this.tileOf = new Int32Array(instanceCount);
    this.members = board.share(Slot.Members, instanceCount);
    this.terminalMembers = board.share(Slot.TerminalMembers, 4 * board.problem.netCount);
    this.rows = board.share(Slot.Rows, 4 * dies.length);
    let rowCount = 0;
    dies.forEach(({ rows }, die) => {
      if (board.anchor === "corner" && rows.count > 0)
        this.rows.set([rows.y - outline.y0, rows.height, rows.count, rowCount], 4 * die);
      else this.rows.set([0, 1, 0, rowCount], 4 * die);
      rowCount += this.rows[4 * die + 2];
    });
    if (rowCount > MOST_ROWS)
      throw new NoPlacementError(`annealing takes up to ${grouped(MOST_ROWS)} rows. Try --solver reference.`);
    this.stretches = board.share(Slot.Stretches, 2 * rowCount * this.x.count);
    board.settings[Slot.TileColumns] = this.x.count;
  }

  /** The most rows that a tile has, over both dies. */
  get rowsPerTile(): number {
    return [0, 4].reduce((sum, at) => sum + Math.min(this.rows[at + 2], Math.ceil(this.y.size / this.rows[at + 1])), 0);
  }

  /** Lays the tiles anew, and returns their cells. A cell that straddles two tiles belongs to neither, and stays put. */
  deal(random: Random): Groups {
    const { x, y, tileOf } = this;
    const { cells, sizes, anchor } = this.board;
    x.shift(random);
    y.shift(random);
    this.openStretches();
    for (let cell = 0; cell < tileOf.length; cell++) {
      const left = cells[4 * cell];
      const right = left + sizes[4 * cell + 2 * cells[4 * cell + 2]];
      const column = x.tileAt(left);
      const straddles = anchor === "corner" && right > x.start(column + 1);
      if (straddles) this.block(cell, left, right);
      cells[4 * cell + 3] = tileOf[cell] = straddles ? -1 : y.tileAt(cells[4 * cell + 1]) * x.count + column;
    }
    const groups = groupBy(tileOf, x.count * y.count);
    this.members.set(groups.order);
    return groups;
  }

  /** After `deal`: the nets whose terminals reach into each tile. One that reaches into several stays put. */
  dealTerminals(): Groups {
    const { x, y } = this;
    const { bonded, terminals, problem } = this.board;
    const [pitchX, pitchY] = [problem.terminal.width, problem.terminal.height].map(
      (size) => size + problem.terminal.spacing,
    );
    const tiles = new Int32Array(4 * bonded.length).fill(-1);
    for (let t = 0; t < bonded.length; t++) {
      const left = terminals[4 * bonded[t]] - (pitchX >> 1);
      const low = terminals[4 * bonded[t] + 1] - (pitchY >> 1);
      let count = 0;
      for (let row = y.tileAt(low); row <= y.tileAt(low + pitchY - 1); row++) {
        for (let column = x.tileAt(left); column <= x.tileAt(left + pitchX - 1); column++)
          tiles[4 * t + count++] = row * x.count + column;
      }
      terminals[4 * bonded[t] + 2] = count === 1 ? tiles[4 * t] : -1;
    }
    const { start, order } = groupBy(tiles, x.count * y.count);
    for (let i = 0; i < order.length; i++) this.terminalMembers[i] = order[i] = bonded[order[i] >> 2];
    return { start, order };
  }

  private openStretches(): void {
    const { x, stretches } = this;
    const { dies, outline } = this.board.problem;
    let at = 0;
    dies.forEach(({ rows }, die) => {
      for (let row = 0; row < this.rows[4 * die + 2]; row++) {
        for (let column = 0; column < x.count; column++) {
          stretches[at++] = Math.max(x.start(column), rows.x - outline.x0);
          stretches[at++] = Math.min(x.start(column + 1), rows.x + rows.length - outline.x0);
        }
      }
    });
  }

  /** Takes a straddling cell out of the stretches of the tiles that it touches. */
  private block(cell: number, left: number, right: number): void {
    const { x, rows, stretches } = this;
    const { cells } = this.board;
    const die = cells[4 * cell + 2];
    const first = (rows[4 * die + 3] + (cells[4 * cell + 1] - rows[4 * die]) / rows[4 * die + 1]) * x.count;
    stretches[2 * (first + x.tileAt(left)) + 1] = left;
    for (let column = x.tileAt(left) + 1; column <= x.tileAt(right - 1); column++)
      stretches[2 * (first + column)] = right;
  }
}
