/**
 * The netlist techniques of "Posicionamento Visando Redução do Comprimento das Conexões" on its own placer: nets weighted
 * by Logical Core scores, and the cells of low score merged for global placement.
 */
import { logicalCluster } from "../cluster/logical-cluster.js";
import { placeDl } from "../global/quadratic/placedl.js";
import { minCut } from "../partition/min-cut.js";
import type { Solver } from "../stage.js";
import { logicalCore } from "../weights/logical-core.js";
import { PLAIN_FINISH, PLAIN_MACROS } from "./plain-steps.js";

export const logicalCoreFlow: Solver = {
  name: "logical-core",
  description: "Min-cut dies, then PlaceDL on nets weighted by Logical Core scores, with cells of low score clustered",
  steps: [
    PLAIN_MACROS,
    // The thesis is about one die. Min-cut comes first, or it would take the clusters that are meant for the placer.
    { stage: minCut, timeShare: 10 },
    { stage: logicalCore, timeShare: 2 },
    { stage: logicalCluster, timeShare: 2 },
    { stage: placeDl, timeShare: 50 },
    ...PLAIN_FINISH,
  ],
};
