/** Runs a flow's stages one after another, sharing out the time and recording what each did. */
import { setImmediate } from "node:timers/promises";
import { NoPlacementError } from "../suites/errors.js";
import { type Case, newPlacement, newTerminals, type Placement } from "../suites/model.js";
import { counted } from "../suites/numerals.js";
import { Random } from "../suites/random.js";
import { assertPlaceable } from "./feasibility.js";
import { Team } from "./kernels/team.js";
import { milestonesAfter, type Plan } from "./plan.js";
import { type Problem, toProblem } from "./problem.js";
import type { Effort, Milestone, StageContext, StageKind } from "./stage.js";
import { estimateScore } from "./wirelength.js";

/** A stage's state at one moment: its `seconds` so far, and figures of its own such as `overflow`. */
export type Figures = Readonly<Record<string, number>>;

/** What one stage did. */
export interface StageReport {
  readonly kind: StageKind;
  readonly name: string;
  readonly seconds: number;
  /** The score afterwards, terminals not yet placed counting at their best points; null before there are positions. */
  readonly wirelength: number | null;
  /** Null before there are dies. */
  readonly crossingNets: number | null;
  /** Evenly thinned samples of the stage's progress. */
  readonly convergence: readonly Figures[];
}

/** Where a run is. */
export interface Progress {
  readonly kind: StageKind;
  readonly name: string;
  /** From 0. */
  readonly step: number;
  readonly stepCount: number;
  /** Of this step, from 0 to 1. */
  readonly fraction: number;
  readonly figures: Figures;
}

export interface RunSettings {
  readonly seed: number;
  readonly effort: Effort;
  readonly threads: number;
  /** In seconds; Infinity for none. */
  readonly timeLimit: number;
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  readonly onStage?: (report: StageReport) => void;
}

/** Often enough for a display and for Ctrl-C, and rarely enough to cost nothing. */
const YIELD_EVERY_MS = 50;
const CONVERGENCE_SAMPLES = 40;

export async function runFlow(
  design: Case,
  plan: Plan,
  settings: RunSettings,
): Promise<{ placement: Placement; stages: StageReport[] }> {
  const end = performance.now() + 1000 * settings.timeLimit;
  const problem = toProblem(design);
  assertNoMacros(problem);
  assertPlaceable(problem);

  const random = new Random(settings.seed);
  const stages: StageReport[] = [];
let team: Team | undefined;
  let placement = newPlacement(problem.instanceCount);
  let reached: readonly Milestone[] = [];
  for (const [step, { stage, options, timeShare }] of plan.steps.entries()) {
    const { kind, name } = stage;
    const start = performance.now();
    const sharesLeft = plan.steps.slice(step).reduce((sum, later) => sum + later.timeShare, 0);
    const deadline = Number.isFinite(end) ? start + ((end - start) * timeShare) / sharesLeft : Infinity;
    const samples: Figures[] = [];
    let lastYield = -Infinity;
    const context: StageContext = {
      random: random.fork(),
      effort: settings.effort,
      team: () => { team ??= new Team(settings.threads); team.clear(); return team; },
      secondsLeft: () => (settings.signal?.aborted ? 0 : Math.max(0, deadline - performance.now()) / 1000),
      async progress(fraction, figures) {
        const now = performance.now();
        if (figures) samples.push({ seconds: Math.round(now - start) / 1000, ...figures });
        if (now - lastYield < YIELD_EVERY_MS) return;
        lastYield = now;
        settings.onProgress?.({ kind, name, step, stepCount: plan.steps.length, fraction, figures: figures ?? {} });
        await setImmediate();
      },
    };
    await context.progress(0);
    placement = await stage.run(problem, placement, context, options);
    reached = milestonesAfter(stage, reached);
    if (!reached.includes("terminals")) placement = { ...placement, terminals: newTerminals(0) };

    const { wirelength, crossingNets } = estimateScore(problem, placement);
    stages.push({
      kind,
      name,
      seconds: Math.round(performance.now() - start) / 1000,
      wirelength: reached.includes("positions") ? Math.round(wirelength) : null,
      crossingNets: reached.includes("dies") ? crossingNets : null,
      convergence: thinned(samples),
    });
    settings.onStage?.(stages[step]);
  }
  return { placement, stages };
}

function thinned(samples: readonly Figures[]): Figures[] {
  const stride = Math.ceil(samples.length / CONVERGENCE_SAMPLES);
  return samples.filter((_, index) => (samples.length - 1 - index) % stride === 0);
}

function assertNoMacros({ dies, instanceNames, instanceMaster }: Problem): void {
  const macros = [...instanceMaster.keys()].filter((instance) => dies.some(({ isMacro }) => isMacro[instance]));
  if (macros.length === 0) return;
  const names = macros.slice(0, 3).map((instance) => instanceNames.at(instance));
  throw new NoPlacementError(
    `the case has ${counted(macros.length, "macro")} (${names.join(", ")}${macros.length > 3 ? ", ..." : ""}), ` +
      "and the solvers place only standard cells. `stackplace check` does judge placements with macros.",
  );
}
