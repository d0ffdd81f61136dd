/** Runs and standings for a terminal. */
import { formatRatio, formatScore, formatSeconds } from "./figures.js";
import type { Standing } from "./leaderboard.js";
import type { Run } from "./results.js";

export function describeRun(run: Run): string {
  const outcome = run.status === "legal" ? formatScore(run.score) : run.status;
  const reason = run.reason === null ? "" : `: ${run.reason}`;
  return `${run.case}, ${run.solver}, seed ${run.seed}: ${outcome} in ${formatSeconds(run.seconds)}${reason}`;
}

export function formatStandings(standings: readonly Standing[]): string {
  const headings = ["rank", "solver", "ratio to best", "legal runs", "total time"];
  const rows = standings.map(({ rank, solver, ratio, legalRuns, runs, seconds }) => [
    String(rank ?? "–"),
    solver,
    formatRatio(ratio),
    `${legalRuns} of ${runs}`,
    formatSeconds(seconds),
  ]);
  const widths = headings.map((heading, column) => Math.max(heading.length, ...rows.map((row) => row[column].length)));
  const align = (cell: string, column: number): string =>
    headings[column] === "solver" ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return [headings, ...rows].map((row) => row.map(align).join("  ")).join("\n");
}
