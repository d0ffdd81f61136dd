/** What the quadratic placers begin with: the cells by die, in a layout that has their rough order. */
import type { Placement } from "../../../suites/model.js";
import type { Problem } from "../../problem.js";
import { type ByEffort, coreOf } from "../../scales.js";
import type { OptionSpec, StageContext } from "../../stage.js";
import { type Bounds, centreBounds, clampCentres, type FinestLevel, floorsOf } from "../multilevel/level.js";
import { cellsByDie, type DieCells } from "./bins.js";
import { weightedLevel } from "./net-model.js";
import { unfold } from "./unfolding.js";

export interface Layout {
  readonly level: FinestLevel;
  readonly dies: readonly DieCells[];
  readonly bounds: Bounds;
  readonly centres: Float64Array;
}

const UNFOLDING_ROUNDS: ByEffort = { fast: 8, normal: 20, max: 40 };
/** Each solve starts from the last, so loose ones add up to an exact one. */
const UNFOLDING_PRECISION = { tolerance: 1e-2, maxIterations: 150 };

export function densityOption(value: number): OptionSpec {
  return { description: "The share of a bin that cells may fill", type: "number", default: value, min: 0.1, max: 1 };
}

export const LENGTH: OptionSpec = {
  description: "Multiplies the number of iterations",
  type: "number",
  default: 1,
  min: 0.01,
  max: 100,
};

export async function startingLayout(
  problem: Problem,
  placement: Placement,
  context: StageContext,
  { targetDensity, length }: Readonly<Record<"targetDensity" | "length", number>>,
): Promise<Layout> {
  const level = weightedLevel(problem, placement);
  const floors = floorsOf(problem);
  const dies = cellsByDie(level, floors, targetDensity);
  const groups = dies.map(({ members }) => members);
  const centres = await unfold(
    level,
    {
      axes: 2,
      groups,
      box: coreOf(problem),
      rounds: Math.ceil(length * UNFOLDING_ROUNDS[context.effort]),
      precision: UNFOLDING_PRECISION,
    },
    context,
    () => context.progress(0),
  );
  const bounds = centreBounds(level, floors);
  clampCentres(centres, bounds);
  return { level, dies, bounds, centres };
}

/** Fewer cells need fewer iterations; from this many on, a case gets them all. */
const FULL_SCHEDULE_CELLS = 2000;

export function iterationsFor({ level }: Layout, full: number): number {
  return Math.ceil(full * Math.min(1, Math.sqrt(level.cellCount / FULL_SCHEDULE_CELLS)));
}
