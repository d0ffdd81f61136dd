/** The flows that rest on the quadratic net model. */
import { placeDl } from "../global/quadratic/placedl.js";
import { simpl } from "../global/quadratic/simpl.js";
import { twoFieldScratch } from "../global/two-field.js";
import { minCut } from "../partition/min-cut.js";
import { quadraticOrder } from "../partition/quadratic-order.js";
import type { Solver } from "../stage.js";
import { PLAIN_FINISH, PLAIN_MACROS } from "./plain-steps.js";

/** "Posicionamento Visando Redução do Comprimento das Conexões" places one die, so min-cut gives the dies. */
export const placeDlFlow: Solver = {
  name: "placedl",
  description: "Min-cut dies, then quadratic placement spread by controlled diffusion",
  steps: [PLAIN_MACROS, { stage: minCut, timeShare: 10 }, { stage: placeDl, timeShare: 48 }, ...PLAIN_FINISH],
};

/** So does "Enhanced and Efficient DCT Based Thermal Model Construction and Its Application to Thermal-Aware Placement". */
export const simplFlow: Solver = {
  name: "simpl",
  description: "Min-cut dies, then bound-to-bound quadratic placement with look-ahead legalization",
  steps: [PLAIN_MACROS, { stage: minCut, timeShare: 10 }, { stage: simpl, timeShare: 48 }, ...PLAIN_FINISH],
};

/** "Multi-Tier 3D IC Physical Design with Analytical Quadratic Partitioning Algorithm Using 2D P&R Tool". */
export const quadraticPartitioning: Solver = {
  name: "quadratic-partitioning",
  description: "Dies filled in the order of a quadratic placement, then each die placed from scratch",
  steps: [
    PLAIN_MACROS,
    { stage: quadraticOrder, timeShare: 23 },
    { stage: twoFieldScratch, timeShare: 35 },
    ...PLAIN_FINISH,
  ],
};
