/** The default flow: position first, then die, then both together under annealing. */
import { rowAnnealing } from "../detail/row-annealing.js";
import { flat } from "../global/flat.js";
import { twoField } from "../global/two-field.js";
import { abacus } from "../legalize/abacus.js";
import { dieAnnealing } from "../partition/die-annealing.js";
import type { Solver } from "../stage.js";
import { terminalAssignment } from "../terminal/assignment.js";
import { jointAnnealing } from "../detail/joint-annealing.js";
import { tune } from "../tune.js";

export const electrostatic: Solver = {
  name: "electrostatic",
  description: "Electrostatic placement, annealed dies, and parallel annealing on legal rows",
  steps: [
    { stage: flat, timeShare: 15 },
    { stage: dieAnnealing, timeShare: 3 },
    ...Array.from({ length: tune("REP", 1) }, () => [
    { stage: twoField, timeShare: 6, options: { targetOverflow: tune("TO1", 0.12) } },
    { stage: dieAnnealing, timeShare: 3, options: { temperature: tune("DT2", 0.5) } }]).flat(),
    { stage: twoField, timeShare: 8 },
    { stage: abacus, timeShare: 2 },
    { stage: rowAnnealing, timeShare: 50 },
    { stage: terminalAssignment, timeShare: 3 },
{ stage: jointAnnealing, timeShare: 20 },
  ],
};
