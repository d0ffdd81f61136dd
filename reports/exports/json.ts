/** The leaderboard for programs. Its fields are a promise, which a fixture holds: only additions keep the version. */
import type { Entry, Leaderboard } from "../leaderboard.js";
import type { Results, Run } from "../results.js";

const FORMAT = "stackplace-leaderboard";
const VERSION = 1;

export function formatJson({ runs, conditions }: Results, { rule, notes, standings, cases }: Leaderboard): string {
  const document = {
    format: FORMAT,
    version: VERSION,
    rule,
    notes,
    conditions,
    standings,
    cases: cases.map((table) => ({ ...table, entries: table.entries.map(entryJson) })),
    runs: runs.map(runJson),
  };
  return `${JSON.stringify(document, null, 2)}\n`;
}

function entryJson(entry: Entry): object {
  return { ...entry, runs: entry.runs.length };
}

/** Field by field, since a stored run may carry more than the format promises. */
function runJson(run: Run): object {
  const { solver, seed, status, score, seconds, cpuSeconds = null, peakMb, reason, output, metrics } = run;
  const stages = run.stages.map(({ name, seconds }) => ({ name, seconds }));
  return { case: run.case, solver, seed, status, score, seconds, cpuSeconds, peakMb, reason, output, metrics, stages };
}
