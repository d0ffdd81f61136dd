import type { Box } from "../suites/model.js";
import { evaluatorKernels } from "./kernels.js";
import type { Submission } from "./submission.js";

export interface Wirelength {
  /** By die: the half-perimeters of all nets, terminals included. */
  readonly hpwl: number[];
  /** How much shorter the nets would be if every terminal lay at its best point, spacing aside. */
  readonly terminalLoss: number;
  /** Whether some net's box on a die lies wholly at negative x or y. */
  readonly hasNegativeBox: boolean;
  /** The nets that have pins on both dies and no terminal. */
  readonly unbonded: Int32Array;
  /** The box around the pins of one of those nets. */
  boxOf(net: number): Box;
}

/** Measures the nets over the instances that are placed. `assembly/wirelength.ts` has the arithmetic. */
export function measureWirelength({ design, records, placement, outlines, terminalOf }: Submission): Wirelength {
  return evaluatorKernels.call(({ measureDie, sumWirelength }, scratch) => {
    const put = (...columns: ArrayBufferView[]): number[] => columns.map((column) => scratch.put(column));
    const netCount = terminalOf.length;
    const netlist = put(design.netStart, design.pinInstance, design.pinMasterPin);
    const instances = put(placement.die, placement.orientation, outlines.x0, outlines.y0, outlines.x1, outlines.y1);
    const boxesByDie = design.dies.map(({ technology }, die) => {
      const boxes = scratch.reserve(4 * 8 * netCount);
      measureDie(die, ...put(technology.pinX, technology.pinY), boxes, netCount, ...netlist, ...instances);
      return boxes;
    });
    const [totals, list] = [scratch.reserve(4 * 8), scratch.reserve(4 * netCount)];
    const terminals = put(terminalOf, records.terminals.x, records.terminals.y);
    const unbonded = scratch.take(Int32Array, list, sumWirelength(...boxesByDie, netCount, ...terminals, totals, list));
    const [top, bottom, terminalLoss, leastUpperEdge] = scratch.take(Float64Array, totals, 4);
    const [a, b] = boxesByDie.map((boxes) => scratch.take(Float64Array, boxes, unbonded.length > 0 ? 4 * netCount : 0));
    const boxOf = (net: number): Box => {
      const [x0, y0, x1, y1] = [Math.min, Math.min, Math.max, Math.max].map((outer, k) =>
        outer(a[4 * net + k], b[4 * net + k]),
      );
      return { x0, y0, x1, y1 };
    };
    return { hpwl: [top, bottom], terminalLoss, hasNegativeBox: leastUpperEdge < 0, unbonded, boxOf };
  });
}
