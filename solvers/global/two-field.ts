/** Spreads the cells of each die in a field of its own, from where they are, on the smoothed two-die length. */
import type { Stage } from "../stage.js";
import { tune } from "../tune.js";
import { descend } from "./electrostatic/descent.js";

export const twoField: Stage<"targetOverflow"> = {
  kind: "global",
  name: "two-field",
  description: "Electrostatic placement with one field a die, from the positions so far",
  options: {
    targetOverflow: { description: "The share of cell area that may still overlap", type: "number", default: tune("TO", 0.07), min: 0.01, max: 1 },
  },
  needs: ["dies", "positions"],
  gives: ["positions"],
  spoils: ["rows", "terminals"],
  async run(problem, placement, context, { targetOverflow }) {
    await descend(problem, placement, context, {
      layers: 2,
      binsPerCharge: tune("TB", 2.2),
      firstLambda: tune("TL", 0.05),
      growth: tune("TG", 0.03),
      smoothestOverflow: tune("TS", 0.5),
      targetOverflow,
    });
    return placement;
  },
};
