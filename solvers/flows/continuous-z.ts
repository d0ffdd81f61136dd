/** The analytical flow of "Advances and Challenges in 3D Physical Design": one descent finds dies and positions. */
import { continuousZ as placer } from "../global/continuous-z/stage.js";
import type { Solver } from "../stage.js";
import { PLAIN_FINISH, PLAIN_MACROS } from "./plain-steps.js";

export const continuousZ: Solver = {
  name: "continuous-z",
  description: "Analytical placement in x, y and a continuous z with pseudo-tiers, then plain legalization",
  steps: [PLAIN_MACROS, { stage: placer, timeShare: 58 }, ...PLAIN_FINISH],
};
