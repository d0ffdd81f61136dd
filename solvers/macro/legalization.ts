/** Makes the macros legal, as near as possible to where they are. */
import { NoPlacementError } from "../../suites/errors.js";
import type { Placement } from "../../suites/model.js";
import type { Random } from "../../suites/random.js";
import { repairDies } from "../partition/repair.js";
import type { Problem } from "../problem.js";
import type { Stage } from "../stage.js";
import { withFixedMacros } from "./fixed.js";
import { macroFits } from "./geometry.js";
import { separateMacros } from "./packing/separation.js";

export { separateMacros };

const ATTEMPTS = 2000;

export const macroLegalization: Stage<never> = {
  kind: "macro",
  name: "constraint-graph",
  description: "Moves the macros as little as makes them legal",
  options: {},
  needs: [],
  gives: ["macros"],
  spoils: ["dies", "rows", "terminals"],
  async run(problem, placement, { random }) {
    legalizeMacros(problem, placement, random);
    return placement;
  },
};

export function legalizeMacros(problem: Problem, placement: Placement, random: Random): void {
  const { macros, outline, dies } = problem;
  const { die, x, y, orientation } = placement;
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const fit = macros.every((macro) => macroFits(outline, dies[die[macro]], macro, orientation[macro]));
    if (fit && separateMacros(problem, placement) && cellsFit(problem, placement, random)) return;
    const macro = macros[random.below(macros.length)];
    die[macro] = random.below(dies.length);
    orientation[macro] = random.below(4);
    x[macro] = random.between(outline.x0, outline.x1);
    y[macro] = random.between(outline.y0, outline.y1);
  }
  throw new NoPlacementError("found no way to pack the macros, which does not prove that there is none");
}

function cellsFit(problem: Problem, placement: Placement, random: Random): boolean {
  const areaOn = (index: number): number => {
    const { width, height } = problem.dies[index];
    return problem.macros.reduce((sum, m) => sum + (placement.die[m] === index ? width[m] * height[m] : 0), 0);
  };
  if (problem.dies.some(({ areaLimit }, index) => areaOn(index) > areaLimit)) return false;
  try {
    repairDies(withFixedMacros(problem, placement), placement.die.slice(), random);
    return true;
  } catch (error) {
    if (error instanceof NoPlacementError) return false;
    throw error;
  }
}
