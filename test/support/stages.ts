import { Team } from "../../solvers/kernels/team.js";
import type { Problem } from "../../solvers/problem.js";
import type { Stage, StageContext } from "../../solvers/stage.js";
import type { Placement } from "../../suites/model.js";
import { Random } from "../../suites/random.js";

export function stageContext(overrides: Partial<StageContext> = {}): StageContext {
  return {
    random: new Random(1),
    effort: "normal",
    team: () => new Team(1),
    secondsLeft: () => Infinity,
    progress: async () => {},
    ...overrides,
  };
}

/** Runs one stage with its default options. */
export function runStage(stage: Stage, problem: Problem, placement: Placement, context = stageContext(), options = {}) {
  const defaults = Object.fromEntries(Object.entries(stage.options).map(([name, spec]) => [name, spec.default]));
  return stage.run(problem, placement, context, { ...defaults, ...options });
}
