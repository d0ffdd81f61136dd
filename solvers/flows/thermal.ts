/** The default flow, with a temperature term. */
import type { FlowStep, Solver } from "../stage.js";
import { temperature } from "../weights/temperature.js";
import { electrostatic } from "./electrostatic.js";

/** Before the first stage that places cells. */
function withTemperature(steps: readonly FlowStep[]): FlowStep[] {
  const first = steps.findIndex(({ stage }) => stage.kind !== "macro");
  return steps.toSpliced(first, 0, { stage: temperature, timeShare: 0.1 });
}

export const thermal: Solver = {
  ...electrostatic,
  name: "thermal",
  description: "The electrostatic solver, trading score for a lower peak temperature",
  steps: withTemperature(electrostatic.steps),
  improving: {
    fromPositions: withTemperature(electrostatic.improving.fromPositions),
    fromLegal: withTemperature(electrostatic.improving.fromLegal),
  },
};
