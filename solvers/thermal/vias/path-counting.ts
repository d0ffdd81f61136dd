/**
 * Heat propagation by path counting, from "Thermal Via Planning for 3-D ICs": an estimate of the heat through each tile
 * that needs no temperatures. The next tier is taken as isothermal. A tile's heat goes there along a few short paths,
 * each sideways to some tile and then across, in inverse proportion to their resistances.
 *
 * The paths end in the tile itself and in the nearest ones with whitespace. Were they the least resistant ones instead,
 * a tile that is ahead in vias would take all its neighbours' heat, and the vias would clump.
 */
import type { Crossing, Tiles } from "./tiles.js";

/** The paper's M; it found that more bring nothing. Paths as short as the last count too, so no direction is favoured. */
const PATHS = 10;
/** In tiles. Heat that must go farther for a via is seen on a coarser scale. */
const REACH = 3;

interface Path {
  /** Where it crosses. */
  readonly slot: number;
  /** Of its part along the tier, in K/W. */
  readonly resistance: number;
}

/** In tiles, and the squares of a sheet that it passes. */
interface Step {
  readonly right: number;
  readonly up: number;
  readonly squares: number;
}

export class PathCounter {
  /** By the slot that they start from. */
  private readonly paths: readonly Path[][];

  constructor(private readonly tiles: Tiles) {
    const steps = stepsOf(tiles.aspect);
    this.paths = tiles.crossings
      .toSorted((a, b) => a.level - b.level)
      .flatMap((crossing) =>
        Array.from({ length: tiles.columns * tiles.rows }, (_, tile) => pathsFrom(tiles, crossing, tile, steps)),
      );
  }

  /** Sets `flow` in the slots of one crossing, from `flow` in those of the crossing before it. */
  propagate({ level, from, viaResistance }: Crossing, vias: Float64Array, flow: Float64Array): void {
    const { columns, rows, crossings, power, native } = this.tiles;
    const count = columns * rows;
    const before = crossings.find(({ to }) => to === from);
    const conductanceOf = ({ slot, resistance }: Path): number =>
      1 / (resistance + viaResistance / (native[slot] + vias[slot]));
    flow.fill(0, level * count, (level + 1) * count);
    for (let tile = 0, start = level * count; tile < count; tile++, start++) {
      const heat = power[start] + (before ? flow[before.level * count + tile] : 0);
      let conductance = 0;
      for (const path of this.paths[start]) conductance += conductanceOf(path);
      for (const path of this.paths[start]) flow[path.slot] += (heat * conductanceOf(path)) / conductance;
    }
  }
}

function pathsFrom(
  { columns, rows, capacity }: Tiles,
  { level, sheet }: Crossing,
  tile: number,
  steps: Step[],
): Path[] {
  const paths: Path[] = [];
  for (const { right, up, squares } of steps) {
    const resistance = squares / sheet;
    if (paths.length >= PATHS && resistance > paths[PATHS - 1].resistance) break;
    const [column, row] = [(tile % columns) + right, Math.floor(tile / columns) + up];
    if (column < 0 || column >= columns || row < 0 || row >= rows) continue;
    const slot = (level * rows + row) * columns + column;
    if (squares === 0 || capacity[slot] > 0) paths.push({ slot, resistance });
  }
  return paths;
}

/** The steps to the tiles within reach, the nearest first. A path follows the grid, as the resistors do. */
function stepsOf(aspect: number): Step[] {
  const offsets = Array.from({ length: 2 * REACH + 1 }, (_, i) => i - REACH);
  return offsets
    .flatMap((up) => offsets.map((right) => ({ right, up, squares: Math.abs(right) * aspect + Math.abs(up) / aspect })))
    .sort((a, b) => a.squares - b.squares);
}
