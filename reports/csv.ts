/** Runs, standings and per-case summaries as CSV, with figures unrounded and unknown ones empty. */
import { writeToString } from "fast-csv";
import type { Leaderboard } from "./leaderboard.js";
import type { Run } from "./results.js";

type Cell = string | number | null | undefined;

const RUN_COLUMNS = "case,solver,seed,status,score,seconds,peak_mb,reason,output,cpu_seconds";
const STANDING_COLUMNS =
  "rank,solver,rule,value,low,high,ratio,solved_cases,legal_runs,runs,missing_runs,seconds,peak_mb,versus_next,p_value";
const CASE_COLUMNS = "case,solver,kind,best,ratio,median,worst,spread,legal_runs,runs,median_seconds,peak_mb,source";

/** The fixed columns, then one for each metric that any run has. */
export function formatCsv(runs: readonly Run[]): Promise<string> {
  const metrics = [...new Set(runs.flatMap((run) => Object.keys(run.metrics)))];
  const rows = runs.map((run) => [
    ...[run.case, run.solver, run.seed, run.status, run.score, run.seconds, run.peakMb, run.reason, run.output],
    run.cpuSeconds,
    ...metrics.map((metric) => run.metrics[metric]),
  ]);
  return write([...RUN_COLUMNS.split(","), ...metrics], rows);
}

export function formatStandingsCsv({ rule, standings }: Leaderboard): Promise<string> {
  const rows = standings.map((row) => [
    ...[row.rank, row.solver, rule, row.value, row.interval?.low, row.interval?.high, row.ratio],
    ...[row.solvedCases, row.legalRuns, row.runs, row.missingRuns, row.seconds, row.peakMb],
    ...[row.versusNext?.verdict, row.versusNext?.pValue],
  ]);
  return write(STANDING_COLUMNS.split(","), rows);
}

export function formatCasesCsv({ cases }: Leaderboard): Promise<string> {
  const unmeasured = Array<Cell>(7).fill(null);
  const rows = cases.flatMap(({ name, entries, published }) => [
    ...entries.map((row) => [
      ...[name, row.solver, "measured", row.bestScore, row.ratio],
      ...[row.medianScore, row.worstScore, row.spread, row.legalRuns, row.runs.length, row.medianSeconds, row.peakMb],
      null,
    ]),
    ...published.map((row) => [name, row.label, "published", row.score, row.ratio, ...unmeasured, row.source]),
  ]);
  return write(CASE_COLUMNS.split(","), rows);
}

function write(headings: readonly string[], rows: readonly (readonly Cell[])[]): Promise<string> {
  const table = [headings, ...rows].map((row) => row.map(defuseFormula));
  return writeToString(table, { includeEndRowDelimiter: true });
}

/**
 * A spreadsheet evaluates text that starts like a formula, quoted or not, unless an apostrophe comes first. Some take
 * the full-width signs too, and the writer drops NUL, which could uncover a sign behind it.
 */
function defuseFormula(cell: Cell): Cell {
  return typeof cell === "string" && /^[\s\p{Cc}]*[=+\-@＝＋－＠]|^[\t\r]/u.test(cell) ? `'${cell}` : cell;
}
