/** Makes and stores runs, several at a time. */
import { setMaxListeners } from "node:events";
import { setImmediate } from "node:timers/promises";
import type { ResultsFolder } from "../store/folder.js";
import type { RunRecord } from "../store/format.js";
import { CaseShelf } from "../store/judge.js";
import { finishRun, type Job } from "./job.js";

export interface Schedule {
  readonly concurrency: number;
  readonly interrupt: AbortSignal;
  /** Asked as a job's turn comes: another bench on the same folder may have made the run by then. */
  storedResult(job: Job): RunRecord | null;
  onRun(record: RunRecord): Promise<void>;
}

/**
 * Resolves when all jobs are done or `interrupt` has fired. A solver's failure is a result like any other; a failure
 * of our own, such as a full disk, ends the runs under way and is thrown once they have stopped.
 */
export async function runJobs(jobs: readonly Job[], folder: ResultsFolder, schedule: Schedule): Promise<void> {
  const failed = new AbortController();
  const stop = AbortSignal.any([schedule.interrupt, failed.signal]);
  setMaxListeners(0, stop);
  const shelf = new CaseShelf();
  const waiting = jobs.values();

  const makeRun = async (job: Job): Promise<RunRecord | null> => {
    const delivery = await job.entrant.deliver(job.case, job.seed, stop);
    if (delivery === null) return null;
    return folder.saveRun(finishRun(job, delivery, shelf.get(folder, job.case), shelf.thermalModel(folder, job.case)));
  };
  const lane = async (): Promise<void> => {
    for (const job of waiting) {
      if (stop.aborted) return;
      const record = schedule.storedResult(job) ?? (await makeRun(job));
      if (record !== null) await schedule.onRun(record);
      // Handed-in files wait for nothing, and Ctrl-C is heard only when the event loop turns.
      await setImmediate();
    }
  };
  const length = Math.min(schedule.concurrency, jobs.length);
  await Promise.all(Array.from({ length }, () => lane().catch((error: unknown) => failed.abort(error))));
  failed.signal.throwIfAborted();
}
