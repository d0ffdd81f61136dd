/** The lengths and budgets that the electrostatic flow derives from a case. */
import type { Box } from "../suites/model.js";
import type { Problem } from "./problem.js";
import type { Effort } from "./stage.js";

/** The side of a square of the mean cell area: the natural unit of every length and temperature. */
export function cellUnit({ dies, cells, macros }: Problem): number {
  const measured = cells.length > 0 ? cells : macros;
  let area = 0;
  for (const { width, height } of dies) for (const cell of measured) area += width[cell] * height[cell];
  return measured.length === 0 ? 1 : Math.sqrt(area / (dies.length * measured.length));
}

/** By die: its part of the cells that a stretch of both dies holds. The die with the smaller cells has more. */
export function footprintShares({ dies, cells }: Problem): number[] {
  const held = dies.map(({ width, height }) => 1 / cells.reduce((sum, cell) => sum + width[cell] * height[cell], 1));
  const total = held.reduce((sum, part) => sum + part);
  return held.map((part) => part / total);
}

/** The box around all rows. */
export function coreOf({ dies, outline }: Problem): Box {
  const used = dies.map(({ rows }) => rows).filter(({ count, length }) => count > 0 && length > 0);
  if (used.length === 0) return outline;
  return {
    x0: Math.min(...used.map(({ x }) => x)),
    y0: Math.min(...used.map(({ y }) => y)),
    x1: Math.max(...used.map(({ x, length }) => x + length)),
    y1: Math.max(...used.map(({ y, count, height }) => y + count * height)),
  };
}

/** The side of the square that one terminal takes. */
export function terminalPitch({ terminal: { width, height, spacing } }: Problem): number {
  return Math.sqrt((width + spacing) * (height + spacing));
}

export type ByEffort = Readonly<Record<Effort, number>>;
