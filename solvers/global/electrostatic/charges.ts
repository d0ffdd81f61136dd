/**
 * Cells and fillers as charges, measured in cell units from the core's lower-left corner.
 *
 * Fillers are unconnected charges that take up the free area, so that even density lets the cells stay together.
 */
import type { Box, Placement } from "../../../suites/model.js";
import type { Random } from "../../../suites/random.js";

import { fitsDie } from "../../partition/die-hypergraph.js";
import type { Problem } from "../../problem.js";
import { cellUnit, coreOf } from "../../scales.js";

/** One layer for both dies together, or one a die. */
export type Layers = 1 | 2;

export interface Charges {
  readonly layers: Layers;
  readonly core: Box;
  readonly unit: number;
  /** Of the core. */
  readonly width: number;
  readonly height: number;
  /** By charge: its cell, or FILLER. */
  readonly cellOf: Int32Array;
  readonly count: number;
  /** Two values a charge: x and y of its centre, its width and its height. */
  readonly centre: Float32Array;
  readonly size: Float32Array;
  readonly layer: Uint8Array;
  readonly cellArea: number;
}

/** Beyond this many a cell, as on a nearly empty die, fillers grow instead. */
const MOST_FILLERS_PER_CELL = 1;
export const FILLER = -1;
/** The blocks by which free area is found. */
const CELLS_PER_BLOCK = 48;

export function toCharges(problem: Problem, placement: Placement, layers: Layers, random: Random): Charges {
  const { instanceCount, dies } = problem;
  const core = coreOf(problem);
  const unit = cellUnit(problem);
  const [width, height] = [(core.x1 - core.x0) / unit, (core.y1 - core.y0) / unit];
  const capacity = instanceCount + layers * (1 + MOST_FILLERS_PER_CELL * instanceCount);
  const [centre, size] = [new Float32Array(2 * capacity), new Float32Array(2 * capacity)];
  const layer = new Uint8Array(capacity);
  const blocks = new Blocks(width, height, instanceCount, layers);

  const areas = [0, 0];
  for (let cell = 0; cell < instanceCount; cell++) {
    const own = dies[placement.die[cell]];
    const die = dies[layers === 1 ? Number(!fitsDie(dies[0], cell)) : placement.die[cell]];
    const scale = (layers === 1 ? flatScale(problem, cell) : 1) / unit;
    size[2 * cell] = Math.min(width, die.width[cell] * scale);
    size[2 * cell + 1] = Math.min(height, die.height[cell] * scale);
    centre[2 * cell] = (placement.x[cell] + own.width[cell] / 2 - core.x0) / unit;
    centre[2 * cell + 1] = (placement.y[cell] + own.height[cell] / 2 - core.y0) / unit;
    layer[cell] = layers === 1 ? 0 : placement.die[cell];
    areas[layer[cell]] += size[2 * cell] * size[2 * cell + 1];
    blocks.fill[blocks.at(layer[cell], centre[2 * cell], centre[2 * cell + 1])] += size[2 * cell] * size[2 * cell + 1];
  }

  const cellArea = areas[0] + areas[1];
  let count = instanceCount;
  for (let index = 0; index < layers; index++) {
    const free = Math.max(0, width * height - areas[index]);
    const fillers = Math.ceil(instanceCount * Math.min(MOST_FILLERS_PER_CELL, free / cellArea));
    const fillerHeight = Math.min(height, Math.max(Math.sqrt(free / fillers), free / fillers / width));
    for (const [x, y] of blocks.freePoints(index, fillers, random)) {
      centre.set([x, y], 2 * count);
      size.set([free / fillers / fillerHeight, fillerHeight], 2 * count);
      layer[count++] = index;
    }
  }
  const cellOf = new Int32Array(count).map((_, charge) => (charge < instanceCount ? charge : FILLER));
  return { layers, core, unit, width, height, cellOf, count, centre, size, layer: layer.subarray(0, count), cellArea };
}

/**
 * A cell with the areas a and b on the two dies takes ab / (a + b) of their shared footprint, when both are full.
 * This scales its sides on the top die to that.
 */
function flatScale({ dies: [top, bottom] }: Problem, cell: number): number {
  if (!fitsDie(top, cell) || !fitsDie(bottom, cell)) return 1;
  const onBottom = bottom.width[cell] * bottom.height[cell];
  return Math.sqrt(onBottom / (top.width[cell] * top.height[cell] + onBottom));
}

/** Moves each cell to the centre that its charge has reached. */
export function placeAtCharges(
  { dies }: Problem,
  { cellOf, core, unit }: Charges,
  centre: Float32Array,
  placement: Placement,
): void {
  cellOf.forEach((cell, charge) => {
    if (cell === FILLER) return;
    const die = dies[placement.die[cell]];
    placement.x[cell] = core.x0 + centre[2 * charge] * unit - die.width[cell] / 2;
    placement.y[cell] = core.y0 + centre[2 * charge + 1] * unit - die.height[cell] / 2;
  });
}

class Blocks {
  /** Cell area, by layer, row and column. */
  readonly fill: Float64Array;
  private readonly columns: number;
  private readonly rows: number;

  constructor(
    private readonly width: number,
    private readonly height: number,
    cellCount: number,
    layers: number,
  ) {
    const count = Math.ceil(cellCount / CELLS_PER_BLOCK / layers);
    this.columns = Math.max(1, Math.min(count, Math.round(Math.sqrt((count * width) / height))));
    this.rows = Math.max(1, Math.round(count / this.columns));
    this.fill = new Float64Array(layers * this.rows * this.columns);
  }

  at(layer: number, x: number, y: number): number {
    const column = Math.max(0, Math.min(this.columns - 1, Math.floor((x / this.width) * this.columns)));
    const row = Math.max(0, Math.min(this.rows - 1, Math.floor((y / this.height) * this.rows)));
    return (layer * this.rows + row) * this.columns + column;
  }

  /** Random points, dealt to the layer's blocks in proportion to their free area. */
  *freePoints(layer: number, count: number, random: Random): Generator<[x: number, y: number]> {
    const { columns, rows } = this;
    const [width, height] = [this.width / columns, this.height / rows];
    const free = this.fill
      .subarray(layer * rows * columns, (layer + 1) * rows * columns)
      .map((fill) => Math.max(0, width * height - fill));
    const total = free.reduce((sum, area) => sum + area);
    for (let point = 0, block = 0, reached = free[0]; point < count; point++) {
      while (block + 1 < free.length && reached < (total * (point + 0.5)) / count) reached += free[++block];
      yield [((block % columns) + random.float()) * width, (Math.floor(block / columns) + random.float()) * height];
    }
  }
}
