import type { Rows } from "../../suites/model.js";

/**
 * The row with the least squared distance from y plus `rowCost`, or -1 if all costs are infinite. The search widens
 * from the nearest row, and stops where distance alone costs more than the best.
 */
export function cheapestRow(rows: Rows, y: number, rowCost: (row: number) => number): number {
  const wanted = Math.max(0, Math.min(rows.count - 1, (y - rows.y) / rows.height));
  let best = -1;
  let bestCost = Infinity;
  let below = Math.floor(wanted);
  let above = below + 1;
  while (below >= 0 || above < rows.count) {
    const row = above >= rows.count || (below >= 0 && wanted - below <= above - wanted) ? below-- : above++;
    const verticalCost = ((row - wanted) * rows.height) ** 2;
    if (verticalCost >= bestCost) break;
    const cost = verticalCost + rowCost(row);
    if (cost < bestCost) {
      best = row;
      bestCost = cost;
    }
  }
  return best;
}
