/** The three-stage flow of IncreMacro-3D: a prototype, its macros refined, and the cells placed around them. */
import { incremacro as refinement } from "../macro/incremacro/stage.js";
import { prototype } from "../macro/prototype.js";
import type { Solver } from "../stage.js";
import { electrostatic } from "./electrostatic.js";

export const incremacro: Solver = {
  name: "incremacro",
  description: "A mixed-size prototype, macros refined by IncreMacro-3D, then the electrostatic solver's cell stages",
  steps: [
    { stage: prototype, timeShare: 25 },
    { stage: refinement, timeShare: 15 },
    ...electrostatic.steps.filter(({ stage }) => stage.kind !== "macro"),
  ],
  attempts: electrostatic.attempts,
};
