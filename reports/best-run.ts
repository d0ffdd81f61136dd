import type { Run } from "./results.js";

/** The legal run with the lowest score, or the first run if none is legal. */
export function bestRun(runs: readonly Run[]): Run {
  return runs.reduce((best, run) => ((run.score ?? Infinity) < (best.score ?? Infinity) ? run : best));
}
