/** Every stage and solver. Help, `--stage` and the tests all read these lists. */
import { geometric } from "./cluster/geometric.js";
import { kMeansClustering } from "./cluster/k-means.js";
import { logicalCluster } from "./cluster/logical-cluster.js";
import { progressive } from "./cluster/progressive.js";
import { jointAnnealing } from "./detail/joint-annealing.js";
import { rowAnnealing } from "./detail/row-annealing.js";
import { timberwolf } from "./detail/timberwolf.js";
import { windowMatching } from "./detail/window-matching.js";
import { bondLegalization } from "./flows/bond-legalization.js";
import { continuousZ as continuousZFlow } from "./flows/continuous-z.js";
import { electrostatic } from "./flows/electrostatic.js";
import { gateClustering } from "./flows/gate-clustering.js";
import { incremacro as incremacroFlow } from "./flows/incremacro.js";
import { logicalCoreFlow } from "./flows/logical-core.js";
import { compact2d, foldingFlow, shrunk2d, stackingFlow, windowedFlow } from "./flows/pseudo-3d.js";
import { placeDlFlow, quadraticPartitioning, simplFlow } from "./flows/quadratic.js";
import { reference } from "./flows/reference.js";
import { thermal } from "./flows/thermal.js";
import { tpGnnFlow } from "./flows/tp-gnn.js";
import { viaDrivenFlow } from "./flows/via-driven.js";
import { whitespaceMinCut } from "./flows/whitespace-min-cut.js";
import { continuousZ } from "./global/continuous-z/stage.js";
import { flat } from "./global/flat.js";
import { multilevel } from "./global/multilevel.js";
import { placeDl } from "./global/quadratic/placedl.js";
import { simpl } from "./global/quadratic/simpl.js";
import { recursiveMinCut } from "./global/recursive-min-cut.js";
import { hotWindow } from "./global/thermal/hot-window.js";
import { thermalForces } from "./global/thermal/thermal-forces.js";
import { compact } from "./global/transformation/compact.js";
import { folding, windowedFolding } from "./global/transformation/folding.js";
import { stacking } from "./global/transformation/stacking.js";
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
import { binFm } from "./partition/bin-fm/stage.js";
import { cutRelief } from "./partition/cut-relief.js";
import { dieAnnealing, dieRefinement } from "./partition/die-annealing.js";
import { minCut } from "./partition/min-cut.js";
import { quadraticOrder } from "./partition/quadratic-order.js";
import { tpGnn } from "./partition/tp-gnn/stage.js";
import { viaDriven } from "./partition/via-driven/stage.js";
import { weightedMinCut } from "./partition/weighted-min-cut.js";
import { tierAnnealing } from "./partition/tier-annealing.js";
import { multiTierFm } from "./partition/tiers/multi-tier-fm.js";
import { tierOrdering } from "./partition/tiers/ordering.js";
import { padsFirst } from "./partition/tiers/pads-first.js";
import type { Solver, Stage } from "./stage.js";
import { terminalAssignment } from "./terminal/assignment.js";
import { minCostFlow } from "./terminal/flow/stage.js";
import { forceTerminals } from "./terminal/force.js";
import { gridTerminals } from "./terminal/grid.js";
import { windowedMatching } from "./terminal/matching/stage.js";
import { logicalCore } from "./weights/logical-core.js";
import { temperature } from "./weights/temperature.js";
import { thermalNets } from "./weights/thermal-nets.js";

export const STAGES: readonly Stage[] = [
  macroSearch,
  macroRefinement,
  macroLegalization,
  prototype,
  incremacro,
  logicalCore,
  temperature,
  thermalNets,
  geometric,
  kMeansClustering,
  progressive,
  logicalCluster,
  minCut,
  dieAnnealing,
  dieRefinement,
  tierAnnealing,
  cutRelief,
  binFm,
  tpGnn,
  quadraticOrder,
  weightedMinCut,
  viaDriven,
  padsFirst,
  tierOrdering,
  multiTierFm,
  multilevel,
  flat,
  twoField,
  twoFieldScratch,
  continuousZ,
  compact,
  folding,
  stacking,
  windowedFolding,
  recursiveMinCut,
  placeDl,
  simpl,
  hotWindow,
  thermalForces,
  diffusion,
  tetris,
  singleRow,
  abacus,
  gridTerminals,
  terminalAssignment,
  forceTerminals,
  windowedMatching,
  minCostFlow,
  windowMatching,
  rowAnnealing,
  jointAnnealing,
  timberwolf,
];

export const SOLVERS: readonly Solver[] = [
  electrostatic,
  reference,
  incremacroFlow,
  tpGnnFlow,
  quadraticPartitioning,
  placeDlFlow,
  simplFlow,
  viaDrivenFlow,
  gateClustering,
  logicalCoreFlow,
  whitespaceMinCut,
  compact2d,
  shrunk2d,
  foldingFlow,
  stackingFlow,
  windowedFlow,
  bondLegalization,
  continuousZFlow,
  thermal,
];

export const DEFAULT_SOLVER: Solver = electrostatic;
