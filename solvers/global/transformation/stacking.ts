/**
 * The stacking transformation of "Advances and Challenges in 3D Physical Design".
 *
 * A 2D placement is contracted onto the footprint, and a Tetris sweep over the rows of both dies gives each cell the
 * die that displaces it least. Nets play no part: wires stay short, and most of them cross.
 */
import { TetrisRows } from "../../legalize/tetris.js";
import { FREE } from "../../partition/hypergraph.js";
import { fixedDiesOf, type Overlay, overlayOf, settleOverlay } from "../../partition/overlay.js";
import type { Problem } from "../../problem.js";
import type { Stage } from "../../stage.js";
import { EVEN_STRETCH, placeAndContract, SHEET_OVERFLOW } from "./sheet.js";

export const stacking: Stage<"targetOverflow"> = {
  kind: "global",
  name: "stacking",
  description: "Contracts a 2D placement, and lets a Tetris sweep over both dies choose each cell's die",
  options: { targetOverflow: SHEET_OVERFLOW },
  needs: [],
  gives: ["dies", "positions"],
  spoils: ["rows", "terminals"],
  follows: ["netWeight"],
  async run(problem, placement, context, { targetOverflow }) {
    await placeAndContract(problem, placement, context, EVEN_STRETCH, targetOverflow);
    const overlay = overlayOf(problem, placement);
    return settleOverlay(problem, overlay, stackCells(problem, overlay), placement, context);
  },
};

/** Returns the dies. The cells keep their centres, for a legalizer that sees each die whole. */
export function stackCells({ dies, cells }: Problem, overlay: Overlay): Uint8Array {
  const { x, y, graph } = overlay;
  const order = [...cells].sort((a, b) => x[a] - x[b]);
  const rows = dies.map((die) => new TetrisRows(die, order));
  const quota = new Quota(overlay);
  const die = fixedDiesOf(overlay);
  for (const cell of order) {
    const isFree = graph.fixedSide[cell] === FREE;
    const offers = (isFree ? quota.openDies(cell) : [die[cell]]).map((index) => {
      const left = x[cell] - dies[index].width[cell] / 2;
      return { index, left, landing: rows[index].landing(cell, left, y[cell] - dies[index].height[cell] / 2) };
    });
    const { index, left, landing } = offers.reduce((best, offer) =>
      (offer.landing?.cost ?? Infinity) < (best.landing?.cost ?? Infinity) ? offer : best,
    );
    die[cell] = index;
    if (landing) rows[index].drop(cell, left, landing);
    if (isFree) quota.take(cell, index);
  }
  return die;
}

/** Holds the dies to their shares all along the sweep. One that reached its limit early would heap the rest on the other. */
class Quota {
  /** How much more than its share the top die has had. */
  private tilt = 0;
  private sizeLeft: number;
  private readonly tolerance: number;

  constructor(private readonly overlay: Overlay) {
    const { free, size } = overlay;
    this.sizeLeft = free.reduce((sum, cell) => sum + size[cell], 0);
    // About one column of cells.
    this.tolerance = this.sizeLeft / Math.sqrt(free.length);
  }

  openDies(cell: number): number[] {
    const { size, topShare } = this.overlay;
    // Towards the end, no more than the cells still to come can make up for.
    const allowed = Math.min(this.tolerance, (this.sizeLeft - size[cell]) * Math.min(topShare, 1 - topShare));
    const [ifTop, ifBottom] = [0, 1].map((die) => Math.abs(this.tiltAfter(cell, die)));
    return Math.max(ifTop, ifBottom) <= allowed ? [0, 1] : [Number(ifBottom < ifTop)];
  }

  take(cell: number, die: number): void {
    this.tilt = this.tiltAfter(cell, die);
    this.sizeLeft -= this.overlay.size[cell];
  }

  private tiltAfter(cell: number, die: number): number {
    return this.tilt + this.overlay.size[cell] * (1 - die - this.overlay.topShare);
  }
}
