/**
 * The folding transformations of "Advances and Challenges in 3D Physical Design".
 *
 * A 2D placement twice as wide as the dies is folded like paper, so only the nets across the crease change die. Folding
 * each of many windows by itself keeps cells nearer to where contraction would put them, and cuts more nets.
 */
import { groupBy } from "../../numeric/group-by.js";
import { Dealer, fixedDiesOf, type Overlay, overlayOf, settleOverlay } from "../../partition/overlay.js";
import type { Stage } from "../../stage.js";
import { placeAndContract, SHEET_OVERFLOW, type Stretch } from "./sheet.js";

const UNFOLDED: Stretch = [2, 1];

export const windowedFolding: Stage<"targetOverflow" | "windows"> = {
  kind: "global",
  name: "windowed-folding",
  description: "Places the cells in 2D, and folds each window of that placement onto the two dies",
  options: {
    targetOverflow: SHEET_OVERFLOW,
    windows: { description: "The number of windows along each side", type: "integer", default: 8, min: 1, max: 1000 },
  },
  needs: [],
  gives: ["dies", "positions"],
  spoils: ["rows", "terminals"],
  follows: ["netWeight"],
  async run(problem, placement, context, { targetOverflow, windows }) {
    await placeAndContract(problem, placement, context, UNFOLDED, targetOverflow);
    const overlay = overlayOf(problem, placement);
    return settleOverlay(problem, overlay, foldWindows(overlay, windows), placement, context);
  },
};

export const folding: Stage<"targetOverflow"> = {
  ...windowedFolding,
  name: "folding",
  description: "Places the cells in 2D on twice the width, and folds that placement once",
  options: { targetOverflow: SHEET_OVERFLOW },
  run: (problem, placement, context, options) =>
    windowedFolding.run(problem, placement, context, { ...options, windows: 1 }),
};

/**
 * Returns the dies, and moves the overlay's free cells to their folded places. The windows cover those cells rather than
 * the core, and a crease lies where it gives each die its share.
 */
export function foldWindows(overlay: Overlay, windows: number): Uint8Array {
  const { x, y, free } = overlay;
  const [columns, rows] = [divide(x, free, windows), divide(y, free, windows)];
  const windowOf = new Int32Array(x.length).fill(-1);
  for (const cell of free) windowOf[cell] = columns.indexOf(cell) * windows + rows.indexOf(cell);
  const { start, order } = groupBy(windowOf, windows ** 2);
  const die = fixedDiesOf(overlay);
  const dealer = new Dealer(overlay, die);
  for (let window = 0; window < windows ** 2; window++) {
    const cells = order.subarray(start[window], start[window + 1]).sort((a, b) => x[a] - x[b]);
    const column = Math.floor(window / windows);
    // A window starts on the die where its left neighbour ends, so the nets between them need no terminal.
    const leading = dealer.split(cells, column % 2);
    if (leading === 0 || leading === cells.length) continue;
    const left = columns.low + column * columns.step;
    const crease = (x[cells[leading - 1]] + x[cells[leading]]) / 2;
    cells.forEach((cell, rank) => {
      const edge = rank < leading ? left : left + columns.step;
      x[cell] = left + columns.step * Math.min(1, (x[cell] - edge) / (crease - edge) || 0);
    });
  }
  return die;
}

interface Division {
  readonly low: number;
  readonly step: number;
  indexOf(cell: number): number;
}

/** Divides the range of the cells along one axis into equal parts. */
function divide(position: Float64Array, cells: Int32Array, parts: number): Division {
  const low = cells.reduce((least, cell) => Math.min(least, position[cell]), Infinity);
  const step = cells.reduce((most, cell) => Math.max(most, position[cell] - low), 1) / parts;
  return { low, step, indexOf: (cell) => Math.min(parts - 1, Math.floor((position[cell] - low) / step)) };
}
