/** Runs as CSV: the fixed columns, then one for each metric that any run has. */
import { writeToString } from "fast-csv";
import type { Run } from "./results.js";

const COLUMNS = ["case", "solver", "seed", "status", "score", "seconds", "peak_mb", "reason", "output"];

export function formatCsv(runs: readonly Run[]): Promise<string> {
  const metrics = [...new Set(runs.flatMap((run) => Object.keys(run.metrics)))];
  const rows = runs.map((run) => [
    ...[run.case, run.solver, run.seed, run.status, run.score, run.seconds, run.peakMb, run.reason, run.output],
    ...metrics.map((metric) => run.metrics[metric]),
  ]);
  const table = [[...COLUMNS, ...metrics], ...rows].map((row) => row.map(defuseFormula));
  return writeToString(table, { includeEndRowDelimiter: true });
}

/** A spreadsheet evaluates text that starts like a formula, quoted or not, unless an apostrophe comes first. */
function defuseFormula(cell: string | number | null): string | number | null {
  return typeof cell === "string" && /^\s*[=+\-@]|^[\t\r]/.test(cell) ? `'${cell}` : cell;
}
