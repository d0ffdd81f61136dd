/** Joins the solvers to their judge: a result is handed out only once the evaluator has found it legal. */
import { availableParallelism } from "node:os";
import { type CheckResult, checkPlacement } from "../evaluator/check.js";
import { type FlowChoice, planFlow } from "../solvers/plan.js";
import { type Progress, runFlow, type RunSettings, type StageReport } from "../solvers/run.js";
import { type Effort, EFFORTS } from "../solvers/stage.js";
import { NoPlacementError, UsageError } from "../suites/errors.js";
import { formatPlacement } from "../suites/formats/placement-writer.js";
import type { Case } from "../suites/model.js";

export interface SolveOptions extends FlowChoice {
  /** `normal` by default. */
  readonly effort?: Effort;
  /** 1 by default. Without a time limit, the same seed, effort and thread count give the same bytes. */
  readonly seed?: number;
  /** All cores by default. */
  readonly threads?: number;
  /** In seconds. The stages shorten their schedules to fit. */
  readonly timeLimit?: number;
  /** When aborted, the run stops improving and resolves to a legal placement as soon as it has one. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  readonly onStage?: (report: StageReport) => void;
}

export interface SolveResult {
  /** The placement file's content. */
  readonly placement: Uint8Array;
  /** The evaluator's judgement of that content. */
  readonly check: CheckResult;
  readonly solver: string;
  readonly effort: Effort;
  readonly seed: number;
  readonly threads: number;
  readonly stages: readonly StageReport[];
}

/**
 * Places a case.
 * @throws UsageError if the options make no sense, and NoPlacementError if there is no legal placement to give.
 */
export async function solve(design: Case, options: SolveOptions = {}): Promise<SolveResult> {
  const plan = planFlow(options);
  const settings = settingsOf(options);
  const run = await runFlow(design, plan, settings);
  const placement = formatPlacement(design, run.placement);
  const check = checkPlacement(design, placement, { strict: true });
  if (check.verdict !== "legal") {
    const [{ rule, message }] = check.violations;
    throw new NoPlacementError(
      `the ${plan.solver} solver's result is not legal (${rule}: ${message}). This is a bug in the solver.`,
    );
  }
  const { effort, seed, threads } = settings;
  return { placement, check, solver: plan.solver, effort, seed, threads, stages: run.stages };
}

function settingsOf(options: SolveOptions): RunSettings {
  const { effort = "normal", seed = 1, threads = availableParallelism(), timeLimit = Infinity } = options;
  if (!EFFORTS.includes(effort))
    throw new UsageError(`the effort is "${effort}", but must be one of ${EFFORTS.join(", ")}`);
  if (!Number.isSafeInteger(seed) || seed < 0) throw new UsageError(`the seed is ${seed}, but must be a whole number`);
  if (!Number.isInteger(threads) || threads < 1) throw new UsageError(`threads is ${threads}, but must be 1 or more`);
  if (!(timeLimit >= 0)) throw new UsageError(`the time limit is ${timeLimit}, but must be a number of seconds`);
  return { ...options, effort, seed, threads, timeLimit };
}
