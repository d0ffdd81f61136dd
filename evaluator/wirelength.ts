import { NetBoxes } from "./net-boxes.js";
import type { Submission } from "./submission.js";

export interface Wirelength {
  /** By die: the half-perimeters of all nets, terminals included. */
  readonly hpwl: number[];
  /** How much shorter the nets would be if every terminal lay at its best point, spacing aside. */
  readonly terminalLoss: number;
  /** Whether some net's box on a die lies wholly at negative x or y. */
  readonly hasNegativeBox: boolean;
}

export function measureWirelength(submission: Submission): Wirelength {
  const { design, records, terminalOf } = submission;
  const boxes = new NetBoxes(submission);
  const hpwl = new Float64Array(design.dies.length);
  let terminalLoss = 0;
  let hasNegativeBox = false;
  for (let net = 0; net < terminalOf.length; net++) {
    boxes.measure(net);
    const terminal = terminalOf[net];
    if (terminal >= 0) terminalLoss -= bestLength(boxes);
    for (let die = 0; die < hpwl.length; die++) {
      if (terminal >= 0) boxes.include(die, records.terminals.x[terminal], records.terminals.y[terminal]);
      const length = boxes.halfPerimeter(die);
      hpwl[die] += length;
      if (terminal >= 0) terminalLoss += length;
      if (!boxes.isEmpty(die) && (boxes.x1[die] < 0 || boxes.y1[die] < 0)) hasNegativeBox = true;
    }
  }
  return { hpwl: [...hpwl], terminalLoss, hasNegativeBox };
}

/** With its terminal at the best point, a net costs its two boxes plus any gap between them. */
function bestLength(boxes: NetBoxes): number {
  const { x0, y0, x1, y1 } = boxes;
  const own = boxes.halfPerimeter(0) + boxes.halfPerimeter(1);
  if (boxes.isEmpty(0) || boxes.isEmpty(1)) return own;
  return own + Math.max(0, x0[0] - x1[1], x0[1] - x1[0]) + Math.max(0, y0[0] - y1[1], y0[1] - y1[0]);
}
