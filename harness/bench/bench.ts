/** A whole bench: check the request, run solvers x cases x seeds, and report. */
import { availableParallelism, cpus } from "node:os";
import { buildLeaderboard, type Standing } from "../../reports/leaderboard.js";
import type { Run } from "../../reports/results.js";
import { describeRun } from "../../reports/text.js";
import { findSolver } from "../../solvers/plan.js";
import { SOLVERS } from "../../solvers/registry.js";
import { counted } from "../../suites/numerals.js";
import { packageVersion } from "../version.js";
import { builtInContestant, type SolveSettings } from "./built-in.js";
import { gatherCases, type CaseSelection } from "./cases.js";
import { ResultsFolder } from "./folder.js";
import { planJobs } from "./job.js";
import { runJobs } from "./run-jobs.js";

export interface BenchOptions extends CaseSelection, SolveSettings {
  readonly solvers?: readonly string[];
  readonly seeds: number;
  readonly out: string;
}

/** What `bench --json` prints. */
export interface BenchOutcome {
  readonly standings: readonly Standing[];
  readonly runs: readonly Run[];
  /** The paths of the table and the page. */
  readonly csv: string;
  readonly report: string;
}

/** After an interrupt it reports the runs that had finished; if there are none, it returns null. */
export async function bench(
  options: BenchOptions,
  interrupt: AbortSignal,
  say: (message: string) => void,
): Promise<BenchOutcome | null> {
  const solvers = new Set(options.solvers?.map((name) => findSolver(name)) ?? SOLVERS);
  const contestants = Array.from(solvers, ({ name }) => builtInContestant(name, options));
  const folder = new ResultsFolder(options.out);
  const cases = gatherCases(options, folder, (warning) => say(`warning: ${warning}`));
  const jobs = planJobs(cases, contestants, options.seeds);

  say(
    `Running ${counted(solvers.size, "solver")} on ${counted(cases.length, "case")}, ${counted(options.seeds, "seed")} each`,
  );
  const runs = await runJobs(jobs, folder, interrupt, (run, count) =>
    say(`[${count}/${jobs.length}] ${describeRun(run)}`),
  );
  if (runs.length < jobs.length) say(`Interrupted after ${runs.length} of ${counted(jobs.length, "run")}`);
  if (runs.length === 0) return null;

  const published = cases.flatMap((benchCase) => benchCase.published);
  const results = { runs, published, conditions: describeConditions(options, jobs.length - runs.length) };
  return {
    standings: buildLeaderboard(results).standings,
    runs,
    csv: folder.tablePath,
    report: folder.saveReport(results),
  };
}

function describeConditions(
  { effort, seeds, threads, timeLimit }: BenchOptions,
  runsLeft: number,
): Record<string, string> {
  return {
    ...(runsLeft > 0 && { Interrupted: `${counted(runsLeft, "run")} not made` }),
    Effort: effort,
    Seeds: seeds === 1 ? "1" : `1 to ${seeds}`,
    ...(threads !== undefined && { Threads: String(threads) }),
    "Time limit": timeLimit === undefined ? "none" : `${timeLimit} s`,
    Machine: `${cpus().at(0)?.model.trim() ?? process.arch}, ${counted(availableParallelism(), "core")}`,
    Software: `Stackplace ${packageVersion()}, Node ${process.versions.node}`,
  };
}
