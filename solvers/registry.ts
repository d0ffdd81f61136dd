/** Every stage and solver. Help, `--stage` and the tests all read these lists. */
import { rowAnnealing } from "./detail/row-annealing.js";
import { electrostatic } from "./flows/electrostatic.js";
import { flat } from "./global/flat.js";
import { twoField } from "./global/two-field.js";
import { abacus } from "./legalize/abacus.js";
import { dieAnnealing } from "./partition/die-annealing.js";
import { terminalAssignment } from "./terminal/assignment.js";
import { jointAnnealing } from "./detail/joint-annealing.js";
import { windowMatching } from "./detail/window-matching.js";
import { reference } from "./flows/reference.js";
import { multilevel } from "./global/multilevel.js";
import { diffusion } from "./legalize/diffusion.js";
import { singleRow } from "./legalize/single-row.js";
import { tetris } from "./legalize/tetris.js";
import { minCut } from "./partition/min-cut.js";
import type { Solver, Stage } from "./stage.js";
import { gridTerminals } from "./terminal/grid.js";

export const STAGES: readonly Stage[] = [
  minCut, dieAnnealing, flat, twoField, abacus, rowAnnealing, jointAnnealing, terminalAssignment, multilevel,
  diffusion,
  tetris,
  singleRow,
  gridTerminals,
  windowMatching,
];

export const SOLVERS: readonly Solver[] = [electrostatic, reference];

export const DEFAULT_SOLVER: Solver = electrostatic;
