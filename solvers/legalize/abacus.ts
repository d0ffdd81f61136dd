/**
 * Abacus legalization: from left to right, each cell joins the row where it ends nearest to its position. Cells that
 * touch form a cluster, which moves as one to the least squared displacement of its members.
 */
import type { Placement, Rows } from "../../suites/model.js";
import type { DieView } from "../problem.js";
import type { Stage } from "../stage.js";
import { tune } from "../tune.js";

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
      const { x } = placement;
      const cells = [...placement.die.keys()].filter((cell) => placement.die[cell] === index);
      cells.sort((a, b) => x[a] - x[b] + (die.width[a] - die.width[b]) / 2);
      legalizeDie(die, cells, placement);
      await context.progress((index + 1) / problem.dies.length);
    }
    return placement;
  },
};

const WP = tune("WP", 0);
/** One row as it fills. A cluster's best start is `wish / weight`. */
class AbacusRow {
  readonly cells: number[] = [];
  used = 0;
  private readonly clusters: { start: number; width: number; weight: number; wish: number; count: number }[] = [];

  constructor(private readonly rows: Rows) {}

  /** Where a cell would start if it came next. */
  trial(x: number, width: number): number {
    return this.merge(x, width, -1);
  }

  append(cell: number, x: number, width: number): void {
    this.merge(x, width, cell);
  }

  /** Gives each cell its x. */
  finish(widths: Float64Array, x: Float64Array): void {
    let next = 0;
    let end = -Infinity;
    for (const { start, count } of this.clusters) {
      end = Math.max(end, Math.floor(start));
      for (const cell of this.cells.slice(next, (next += count))) {
        x[cell] = end;
        end += widths[cell];
      }
    }
  }

  private merge(x: number, cellWidth: number, cell: number): number {
    const { clusters, rows } = this;
    let weight = cellWidth ** WP;
    let [width, wish, count] = [cellWidth, x * weight, 1];
    let kept = clusters.length;
    for (;;) {
      const start = Math.max(rows.x, Math.min(rows.x + rows.length - width, wish / weight));
      const before = kept > 0 ? clusters[kept - 1] : undefined;
      if (!before || before.start + before.width <= start) {
        if (cell >= 0) {
          clusters.length = kept;
          clusters.push({ start, width, weight, wish, count });
          this.cells.push(cell);
          this.used += cellWidth;
        }
        return start + width - cellWidth;
      }
      wish += before.wish - weight * before.width;
      weight += before.weight;
      width += before.width;
      count += before.count;
      kept--;
    }
  }
}

function legalizeDie({ rows, width }: DieView, cells: readonly number[], { x, y }: Placement): void {
  const filled = Array.from({ length: rows.count }, () => new AbacusRow(rows));
  const XW = tune("XW", 1);
  for (const cell of cells) {
    const wanted = Math.max(0, Math.min(rows.count - 1, (y[cell] - rows.y) / rows.height));
    let best = -1;
    let bestCost = Infinity;
    for (let below = Math.floor(wanted), above = below + 1; below >= 0 || above < rows.count; ) {
      const row = above >= rows.count || (below >= 0 && wanted - below <= above - wanted) ? below-- : above++;
      const vertical = ((row - wanted) * rows.height) ** 2;
      if (vertical >= bestCost) break;
      if (filled[row].used + width[cell] > rows.length) continue;
      const cost = vertical + XW * (filled[row].trial(x[cell], width[cell]) - x[cell]) ** 2;
      if (cost < bestCost) [best, bestCost] = [row, cost];
    }
    filled[best].append(cell, x[cell], width[cell]);
    y[cell] = rows.y + best * rows.height;
  }
  for (const row of filled) row.finish(width, x);
}
