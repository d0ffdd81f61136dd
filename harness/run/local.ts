import { execute } from "./execute.js";
import type { Executor } from "./execution.js";

/** Makes runs on this machine, `jobs` at a time. */
export function localExecutor(jobs: number): Executor {
  return { concurrency: jobs, execute, close: () => Promise.resolve() };
}
