/**
 * Abacus legalization: from left to right, each cell joins the row where it ends nearest to its position. Cells that
 * touch form a cluster, which moves as one to the least squared displacement of its members.
 *
 * A cell that no row has room for overfills its nearest. Rows then trade cells until all fit and, failing that, are
 * packed without regard to position.
 */
import type { Placement, Rows } from "../../suites/model.js";
import { packCells } from "../partition/row-packing.js";
import type { DieView } from "../problem.js";
import type { Stage } from "../stage.js";
import { cheapestRow } from "./cheapest-row.js";
import { relieveRows } from "./row-relief.js";

export const abacus: Stage<never> = {
  kind: "legalize",
  name: "abacus",
  description: "Fills rows from left to right, moving touching cells together to the least squared displacement",
  options: {},
  needs: ["dies", "positions"],
  gives: ["rows"],
  spoils: ["terminals"],
  async run(problem, placement, context) {
    for (const [index, die] of problem.dies.entries()) {
      const cells = [...placement.die.keys()].filter((cell) => placement.die[cell] === index);
      if (cells.length > 0) legalizeDie(die, cells, placement);
      await context.progress((index + 1) / problem.dies.length);
    }
    return placement;
  },
};

function legalizeDie(die: DieView, cells: number[], placement: Placement): void {
  const { rows, width } = die;
  const { x, y } = placement;
  const byCentre = (a: number, b: number): number => x[a] - x[b] + (width[a] - width[b]) / 2;
  let members = chooseRows(die, cells.toSorted(byCentre), placement);
  if (!relieveRows(members, rows, width, x)) {
    members = members.map(() => []);
    packCells(die, cells).forEach((row, k) => members[row].push(cells[k]));
  }
  members.forEach((own, index) => {
    const row = new AbacusRow(rows);
    for (const cell of own.sort(byCentre)) row.append(x[cell], width[cell]);
    row.place(own, width, x);
    for (const cell of own) y[cell] = rows.y + index * rows.height;
  });
}

/** The cells of each row. */
function chooseRows({ rows, width }: DieView, cells: readonly number[], { x, y }: Placement): number[][] {
  const filled = Array.from({ length: rows.count }, () => new AbacusRow(rows));
  const members = filled.map((): number[] => []);
  for (const cell of cells) {
    const best = cheapestRow(rows, y[cell], (row) => {
      return filled[row].used + width[cell] > rows.length
        ? Infinity
        : (filled[row].trial(x[cell], width[cell]) - x[cell]) ** 2;
    });
    if (best >= 0) filled[best].append(x[cell], width[cell]);
    members[best >= 0 ? best : cheapestRow(rows, y[cell], () => 0)].push(cell);
  }
  return members;
}

/** Cells that touch. The best start is `wish / count`. */
interface Cluster {
  start: number;
  width: number;
  count: number;
  wish: number;
}

class AbacusRow {
  used = 0;
  private readonly clusters: Cluster[] = [];
  /** What the last trial came to, and how many clusters before it stayed as they are. */
  private readonly merged: Cluster = { start: 0, width: 0, count: 0, wish: 0 };
  private untouched = 0;

  constructor(private readonly rows: Rows) {}

  /** Where a cell that wants x would start, if it came next. */
  trial(x: number, width: number): number {
    const { clusters, rows, merged } = this;
    merged.width = width;
    merged.count = 1;
    merged.wish = x;
    for (this.untouched = clusters.length; ; this.untouched--) {
      merged.start = Math.max(rows.x, Math.min(rows.x + rows.length - merged.width, merged.wish / merged.count));
      if (this.untouched === 0) break;
      const before = clusters[this.untouched - 1];
      if (before.start + before.width <= merged.start) break;
      merged.wish += before.wish - merged.count * before.width;
      merged.count += before.count;
      merged.width += before.width;
    }
    return merged.start + merged.width - width;
  }

  append(x: number, width: number): void {
    this.trial(x, width);
    this.clusters.length = this.untouched;
    this.clusters.push({ ...this.merged });
    this.used += width;
  }

  /** Sets x for the cells that were appended, in that order. */
  place(cells: readonly number[], width: Float64Array, x: Float64Array): void {
    let next = 0;
    for (const { start, count } of this.clusters) {
      for (let end = Math.floor(start), left = count; left > 0; left--, next++) {
        x[cells[next]] = end;
        end += width[cells[next]];
      }
    }
  }
}
