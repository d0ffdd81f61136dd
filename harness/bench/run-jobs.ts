import type { Run } from "../../reports/results.js";
import type { ResultsFolder } from "./folder.js";
import { runJob, type Job } from "./job.js";

/**
 * Runs jobs one after another, so that none disturbs another's time, until all are done or `interrupt` fires.
 *
 * The table on disk is brought up to date after each run: a bench that is killed keeps what it had finished.
 */
export async function runJobs(
  jobs: readonly Job[],
  folder: ResultsFolder,
  interrupt: AbortSignal,
  onRun: (run: Run, finished: number) => void,
): Promise<Run[]> {
  const runs: Run[] = [];
  for (const job of jobs) {
    const run = await runJob(job, folder, interrupt);
    if (run === null) break;
    runs.push(run);
    await folder.saveTable(runs);
    onRun(run, runs.length);
  }
  return runs;
}
