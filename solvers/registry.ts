/** Every stage and solver. Help, `--stage` and the tests all read these lists. */
import { jointAnnealing } from "./detail/joint-annealing.js";
import { rowAnnealing } from "./detail/row-annealing.js";
import { windowMatching } from "./detail/window-matching.js";
import { electrostatic } from "./flows/electrostatic.js";
import { incremacro as incremacroFlow } from "./flows/incremacro.js";
import { reference } from "./flows/reference.js";
import { flat } from "./global/flat.js";
import { multilevel } from "./global/multilevel.js";
import { twoField, twoFieldScratch } from "./global/two-field.js";
import { abacus } from "./legalize/abacus.js";
import { diffusion } from "./legalize/diffusion.js";
import { singleRow } from "./legalize/single-row.js";
import { tetris } from "./legalize/tetris.js";
import { incremacro } from "./macro/incremacro/stage.js";
import { macroLegalization } from "./macro/legalization.js";
import { prototype } from "./macro/prototype.js";
import { macroRefinement } from "./macro/search/refinement.js";
import { macroSearch } from "./macro/search/search.js";
import { cutRelief } from "./partition/cut-relief.js";
import { dieAnnealing, dieRefinement } from "./partition/die-annealing.js";
import { minCut } from "./partition/min-cut.js";
import type { Solver, Stage } from "./stage.js";
import { terminalAssignment } from "./terminal/assignment.js";
import { gridTerminals } from "./terminal/grid.js";

export const STAGES: readonly Stage[] = [
  macroSearch,
  macroRefinement,
  macroLegalization,
  prototype,
  incremacro,
  minCut,
  dieAnnealing,
  dieRefinement,
  cutRelief,
  multilevel,
  flat,
  twoField,
  twoFieldScratch,
  diffusion,
  tetris,
  singleRow,
  abacus,
  gridTerminals,
  terminalAssignment,
  windowMatching,
  rowAnnealing,
  jointAnnealing,
];

export const SOLVERS: readonly Solver[] = [electrostatic, reference, incremacroFlow];

export const DEFAULT_SOLVER: Solver = electrostatic;
