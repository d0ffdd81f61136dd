/** Makes the macros legal, as near as possible to where they are. */
import { NoPlacementError } from "../../suites/errors.js";
import type { Stage } from "../stage.js";

export const macroLegalization: Stage<never> = {
  kind: "macro",
  name: "constraint-graph",
  description: "Moves the macros as little as makes them legal",
  options: {},
  needs: [],
  gives: ["macros"],
  spoils: ["dies", "rows", "terminals"],
  async run() {
    throw new NoPlacementError("the case has macros, and the solvers place only standard cells");
  },
};
