/** Places all cells on one layer that stands for both dies, so that the choice of die can follow from position. */
import type { Placement } from "../../suites/model.js";
import { MOVABLE, type Problem } from "../problem.js";
import { type ByEffort, coreOf } from "../scales.js";
import type { Stage, StageContext } from "../stage.js";
import { descend, overflowOption } from "./electrostatic/descent.js";

/** Of the core's sides. The cells start at its centre, just far enough apart to feel different forces. */
const JITTER = 0.001;

/** The early steps settle the global order, and rushing them costs more than anything later can win back. */
const GROWTH: ByEffort = { fast: 0.04, normal: 0.03, max: 0.025 };

export const flat: Stage<"targetOverflow"> = {
  kind: "global",
  name: "flat",
  description: "Electrostatic placement of both dies as one layer, from scratch",
  options: { targetOverflow: overflowOption(0.25) },
  needs: [],
  gives: ["positions"],
  spoils: ["rows", "terminals"],
  async run(problem, placement, context, { targetOverflow }) {
    if (problem.cells.length > 0) await placeFlat(problem, placement, context, GROWTH[context.effort], targetOverflow);
    return placement;
  },
};

/** Places every movable instance from scratch, and returns the length. */
export function placeFlat(
  problem: Problem,
  placement: Placement,
  context: StageContext,
  growth: number,
  targetOverflow: number,
): Promise<number> {
  const { x0, y0, x1, y1 } = coreOf(problem);
  const { random } = context;
  for (let cell = 0; cell < problem.instanceCount; cell++) {
    if (problem.fixedDie[cell] !== MOVABLE) continue;
    const { width, height } = problem.dies[placement.die[cell]];
    placement.x[cell] = (x0 + x1 - width[cell]) / 2 + (x1 - x0) * random.between(-JITTER, JITTER);
    placement.y[cell] = (y0 + y1 - height[cell]) / 2 + (y1 - y0) * random.between(-JITTER, JITTER);
  }
  return descend(problem, placement, context, {
    layers: 1,
    // Finer bins only add detail that the two fields will undo.
    binsPerCharge: 0.4,
    firstLambda: 0.001,
    growth,
    usualRise: 38,
    smoothestOverflow: 1,
    mustFinish: true,
    // When the cells have found their order in the heap, and when it begins to open.
    reorderAt: [50, 400],
    targetOverflow,
  });
}
