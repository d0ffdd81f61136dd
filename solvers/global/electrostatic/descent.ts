/**
 * Electrostatic placement: minimizes smoothed wirelength plus lambda times the field's energy, raising lambda and
 * sharpening the wirelength until the cells hardly overlap.
 */
import type { Placement } from "../../../suites/model.js";
import type { Problem } from "../../problem.js";
import type { StageContext } from "../../stage.js";
import { tune } from "../../tune.js";
import { type Layers, placeAtCharges, toCharges } from "./charges.js";
import { DensityField, gridFor } from "./density-field.js";
import { Optimizer } from "./optimizer.js";
import { Watchdog } from "./watchdog.js";
import { WirelengthModel } from "./wirelength-model.js";

export interface Schedule {
  readonly layers: Layers;
  readonly binsPerCharge: number;
  /** The first lambda, relative to the one at which the two gradients are equally large. */
  readonly firstLambda: number;
  /** The most that the logarithm of lambda rises in a step. */
  readonly growth: number;
  /** A warm start smooths the wirelength as if the overflow were at most this. */
  readonly smoothestOverflow: number;
  readonly targetOverflow: number;
}

/** Below this many charges a part, handing it to another thread costs more than it saves. */
const CHARGES_PER_PART = 1500;
/** Each part has its own maps and gradient, whose sum comes to dominate beyond this many. */
const MOST_PARTS = 16;
const FEWEST_STEPS = 30;
/** Lambda stops rising in a step that lengthens the wires by this share of `growth`. */
const TOLERANCE = tune("TOL", 0.1);
/** The usual number of steps, times `growth`. */
const USUAL_RISE = 16;

export async function descend(problem: Problem, placement: Placement, context: StageContext, schedule: Schedule): Promise<void> {
  if (problem.instanceCount === 0) return;
  const team = context.team();
  const charges = toCharges(problem, placement, schedule.layers, context.random);
  const parts = Math.max(1, Math.min(team.threads, MOST_PARTS, Math.floor(charges.count / CHARGES_PER_PART)));
  const wires = new WirelengthModel(team, parts, problem, charges);
  const field = new DensityField(team, parts, charges, gridFor(charges, (schedule.binsPerCharge * charges.count) / charges.layers));
  const optimizer = new Optimizer(team, parts, charges, wires.pinCharge.subarray(0, wires.netStart.at(-1)));
  const watchdog = new Watchdog(optimizer.solution);
  const binSide = Math.sqrt(field.grid.binWidth * field.grid.binHeight);

  const start = performance.now();
  const budget = context.secondsLeft();
  let lambda = 0;
  let lastLength = Infinity;
  for (let step = 0; context.secondsLeft() > 0; step++) {
    const overflow = field.update(optimizer.lookAhead);
    const gamma = tune("GAM", 8) * binSide * 10 ** (((Math.min(overflow, schedule.smoothestOverflow) - 0.1) * 20) / 9 - 1);
    const length = wires.addGradient(optimizer.lookAhead, gamma);
    if (step === 0) lambda = schedule.firstLambda * balancedLambda(wires, field);
    optimizer.step(wires.gradients, field.gradient, lambda, lambda * gamma * tune("PRE", 1));

    const verdict = watchdog.judge({ overflow, length, lambda }, schedule.growth);
    if (verdict !== "sound") {
      optimizer.restartFrom(watchdog.position);
      lambda = watchdog.lambda;
      if (verdict === "hopeless") break;
      continue;
    }
    await context.progress((1 - overflow) / (1 - schedule.targetOverflow), { wirelength: Math.round(length * charges.unit), overflow, step });
    if (overflow < schedule.targetOverflow && step >= FEWEST_STEPS) break;

    // Short of time, lambda rises faster.
    const affordableSteps = (1000 * budget * (step + 1)) / (performance.now() - start);
    const growth = Math.min(0.5, Math.max(schedule.growth * watchdog.caution, USUAL_RISE / affordableSteps));
    const lengthening = length > lastLength ? (length - lastLength) / length : 0;
    lambda *= Math.exp(Math.max(-growth, growth - lengthening / TOLERANCE));
    lastLength = length;
  }
  placeAtCharges(problem, charges, optimizer.solution, placement);
}

/** The lambda at which the density pushes the cells as hard as the wires pull them. */
function balancedLambda({ gradients, stride }: WirelengthModel, field: DensityField): number {
  let pull = 0;
  let push = 0;
  for (let i = 0; i < stride; i++) {
    let sum = 0;
    for (let at = i; at < gradients.length; at += stride) sum += gradients[at];
    pull += Math.abs(sum);
    push += Math.abs(field.gradient[i]);
  }
  return pull > 0 && push > 0 ? pull / push : 1;
}
