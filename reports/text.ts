/** Runs, standings and tables for a terminal. */
import { formatScore, formatSeconds } from "./figures.js";
import type { Leaderboard } from "./leaderboard.js";
import type { Run } from "./results.js";
import { maximum } from "./statistics.js";
import { casesTable, oneLine, standingsTable, type Table } from "./table.js";

export function describeRun(run: Run): string {
  const outcome = run.status === "legal" ? formatScore(run.score) : run.status;
  const time = run.seconds === null ? "" : ` in ${formatSeconds(run.seconds)}`;
  const reason = run.reason === null ? "" : `: ${run.reason}`;
  return oneLine(`${run.case}, ${run.solver}, seed ${run.seed}: ${outcome}${time}${reason}`);
}

/** The standings, the published scores beside the best solver on their cases, and the notes. */
export function formatStandings(leaderboard: Leaderboard): string {
  const withPublished = leaderboard.cases
    .filter((table) => table.published.length > 0)
    .map((table) => ({ ...table, entries: table.entries.slice(0, 1) }));
  return [
    formatTable(standingsTable(leaderboard)),
    leaderboard.notes.join("\n"),
    ...(withPublished.length > 0 ? [formatTable(casesTable(withPublished))] : []),
  ].join("\n\n");
}

export function formatTable({ headings, alignments, rows }: Table): string {
  const lines = [headings, ...rows].map((row) => row.map(oneLine));
  const widths = headings.map((_, column) => maximum(lines.map((line) => line[column].length)) ?? 0);
  const align = (cell: string, column: number): string =>
    alignments[column] === "left" ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return lines.map((line) => line.map(align).join("  ").trimEnd()).join("\n");
}
