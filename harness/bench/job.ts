/** One run from start to record: start the solver, then have the evaluator judge what it wrote. */
import { existsSync } from "node:fs";
import type { PublishedResult, Run } from "../../reports/results.js";
import { InputError } from "../../suites/errors.js";
import type { ResultsFolder } from "./folder.js";
import { runProcess, type Command, type ProcessOutcome } from "./process.js";

export type Judgement = Pick<Run, "status" | "score" | "metrics" | "reason">;

export interface BenchCase {
  readonly name: string;
  readonly path: string;
  readonly published: readonly PublishedResult[];
  judge(outputPath: string): Judgement;
}

/** What a solver says of its own run. Its word on the score is never taken. */
export interface SolverAccount extends Pick<Run, "peakMb" | "stages"> {
  /** Why it gave no result, where it ended in good order without one. */
  readonly refusal: string | null;
}

/** A program that takes part in a bench. */
export interface Contestant {
  readonly name: string;
  command(casePath: string, outputPath: string, seed: number): Command;
  readAccount(stdout: string): SolverAccount;
}

export interface Job {
  readonly case: BenchCase;
  readonly solver: Contestant;
  readonly seed: number;
}

/** Seeds count from 1, and go round last: a bench that is cut short has then compared the solvers on the most cases. */
export function planJobs(cases: readonly BenchCase[], solvers: readonly Contestant[], seeds: number): Job[] {
  return Array.from({ length: seeds }, (_, index) => index + 1).flatMap((seed) =>
    cases.flatMap((benchCase) => solvers.map((solver) => ({ case: benchCase, solver, seed }))),
  );
}

/** Whatever the solver does comes back as a record. Only an interrupted run has none. */
export async function runJob(job: Job, folder: ResultsFolder, interrupt: AbortSignal): Promise<Run | null> {
  const key = { case: job.case.name, solver: job.solver.name, seed: job.seed };
  const output = folder.clearOutput(key);
  const outputPath = folder.resolve(output);
  const outcome = await runProcess(job.solver.command(job.case.path, outputPath, job.seed), interrupt);
  if (interrupt.aborted) return null;
  const { peakMb, stages, refusal } = job.solver.readAccount(outcome.stdout);
  const written = existsSync(outputPath);
  const judgement = processFailure(outcome, refusal) ?? (written ? judge(job, outputPath) : NO_FILE);
  return { ...key, ...judgement, seconds: outcome.seconds, peakMb, stages, output: written ? output : null };
}

const NO_FILE = failure("no-output", "the solver wrote no file");

function processFailure({ ending, detail }: ProcessOutcome, refusal: string | null): Judgement | null {
  if (ending === "success") return null;
  if (ending === "timeout") return failure("timeout", detail);
  return refusal === null ? failure("crash", detail) : failure("no-output", refusal);
}

function judge(job: Job, outputPath: string): Judgement {
  try {
    return job.case.judge(outputPath);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return failure("malformed", error.message);
  }
}

function failure(status: Run["status"], reason: string): Judgement {
  return { status, score: null, metrics: {}, reason };
}
