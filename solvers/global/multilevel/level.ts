/**
 * One level of the hierarchy: blocks (cells, or clusters of them) on their dies, and the nets between them.
 *
 * Positions go beside a level as `centres`: x and y of block b at 2b and 2b + 1. Sizes and offsets are paired alike.
 */
import type { Placement, Rows } from "../../../suites/model.js";
import type { Problem } from "../../problem.js";

export interface Blocks {
  readonly die: Uint8Array;
  /** Width and height. */
  readonly size: Float64Array;
}

export interface Nets {
  readonly netStart: Int32Array;
  /** How many nets of the case each stands for. */
  readonly netWeight: Float64Array;
  readonly pinBlock: Int32Array;
  /** From the block's centre. */
  readonly pinOffset: Float64Array;
}

export interface Level extends Blocks, Nets {}

export function blockArea({ size }: Blocks, block: number): number {
  return size[2 * block] * size[2 * block + 1];
}

/** A block per instance, in the technology of its die. */
export function finestLevel(problem: Problem, die: Uint8Array): Level {
  const { dies, netStart, pinInstance } = problem;
  const size = new Float64Array(2 * die.length);
  for (let i = 0; i < die.length; i++) {
    size[2 * i] = dies[die[i]].width[i];
    // A cell that is lower than its row still takes all of the row's height.
    size[2 * i + 1] = Math.max(dies[die[i]].height[i], dies[die[i]].rows.height);
  }
  const pinOffset = new Float64Array(2 * pinInstance.length);
  pinInstance.forEach((i, pin) => {
    pinOffset[2 * pin] = dies[die[i]].pinX[pin] - size[2 * i] / 2;
    pinOffset[2 * pin + 1] = dies[die[i]].pinY[pin] - size[2 * i + 1] / 2;
  });
  const netWeight = new Float64Array(problem.netCount).fill(1);
  return { die, size, netStart, netWeight, pinBlock: pinInstance, pinOffset };
}

export interface Bounds {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** The centres at which each block lies within its die's rows. A block too large for them is held in their middle. */
export function centreBounds({ die, size }: Blocks, rowsByDie: readonly Rows[]): Bounds {
  const lower = new Float64Array(size.length);
  const upper = new Float64Array(size.length);
  for (let k = 0; k < size.length; k++) {
    const rows = rowsByDie[die[k >> 1]];
    const start = k % 2 === 0 ? rows.x : rows.y;
    const extent = k % 2 === 0 ? rows.length : rows.count * rows.height;
    const margin = Math.min(size[k], extent) / 2;
    lower[k] = start + margin;
    upper[k] = start + extent - margin;
  }
  return { lower, upper };
}

export function clampCentres(centres: Float64Array, { lower, upper }: Bounds): void {
  for (let k = 0; k < centres.length; k++) centres[k] = Math.max(lower[k], Math.min(upper[k], centres[k]));
}

export function readCentres({ size }: Blocks, { x, y }: Placement): Float64Array {
  return size.map((extent, k) => (k % 2 === 0 ? x : y)[k >> 1] + extent / 2);
}

export function writeCentres({ size }: Blocks, centres: Float64Array, { x, y }: Placement): void {
  for (let i = 0; i < x.length; i++) {
    x[i] = centres[2 * i] - size[2 * i] / 2;
    y[i] = centres[2 * i + 1] - size[2 * i + 1] / 2;
  }
}
