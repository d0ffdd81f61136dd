/** Every stage and solver. Help, `--stage` and the tests all read these lists. */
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
  minCut,
  multilevel,
  diffusion,
  tetris,
  singleRow,
  gridTerminals,
  windowMatching,
];

export const SOLVERS: readonly Solver[] = [reference];

export const DEFAULT_SOLVER: Solver = reference;
