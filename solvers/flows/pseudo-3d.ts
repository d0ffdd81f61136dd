/** The flows that make a 3D placement out of a 2D one. They differ only in how they come to dies and first positions. */
import { flat } from "../global/flat.js";
import { compact } from "../global/transformation/compact.js";
import { folding, windowedFolding } from "../global/transformation/folding.js";
import { SHEET_OVERFLOW } from "../global/transformation/sheet.js";
import { stacking } from "../global/transformation/stacking.js";
import { twoField } from "../global/two-field.js";
import { binFm } from "../partition/bin-fm/stage.js";
import type { FlowStep, Solver } from "../stage.js";
import { PLAIN_FINISH, PLAIN_MACROS } from "./plain-steps.js";

const BIN_FM: FlowStep = { stage: binFm, timeShare: 10 };

function flowFrom(...own: FlowStep[]): FlowStep[] {
  return [PLAIN_MACROS, ...own, { stage: twoField, timeShare: 15 }, ...PLAIN_FINISH];
}

export const compact2d: Solver = {
  name: "compact-2d",
  description: "Compact-2D: a 2D placement on twice the footprint, contracted, and split by bin-based min-cut",
  steps: flowFrom({ stage: compact, timeShare: 35 }, BIN_FM),
};

export const shrunk2d: Solver = {
  name: "shrunk-2d",
  description: "Shrunk-2D: a 2D placement of half-area cells on the footprint, split by bin-based min-cut",
  steps: flowFrom({ stage: flat, timeShare: 35, options: { targetOverflow: SHEET_OVERFLOW.default } }, BIN_FM),
};

export const foldingFlow: Solver = {
  name: "folding",
  description: "A 2D placement, folded onto the dies",
  steps: flowFrom({ stage: folding, timeShare: 45 }),
};

export const stackingFlow: Solver = {
  name: "stacking",
  description: "A 2D placement, contracted, with dies chosen by a Tetris sweep",
  steps: flowFrom({ stage: stacking, timeShare: 45 }),
};

export const windowedFlow: Solver = {
  name: "windowed-folding",
  description: "A 2D placement, folded onto the dies window by window",
  steps: flowFrom({ stage: windowedFolding, timeShare: 45 }),
};
