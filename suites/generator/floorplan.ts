/**
 * Sizes the outline, the rows and the terminals around a planted die assignment, so that a legal placement exists.
 *
 * The assignment cuts the hierarchy's order of cells once, where both dies are equally full, so that few nets cross.
 * The outline is the near-square that leaves the requested slack, widened until each die's cells pack into its rows.
 */
import { UsageError } from "../errors.js";
import type { Case, Technology, TerminalRule } from "../model.js";
import { counted, grouped } from "../numerals.js";
import type { Netlist } from "./netlist.js";
import type { Settings } from "./options.js";

const DIE_NAMES = ["top", "bottom"];

/** 2022 case2 has 0.7 sites a cell, and case3 has 0.8. */
const SITES_PER_CELL = 0.8;

/** The step by which an outline widens when its cells do not pack. */
const WIDENING = 1.002;

/** By cell, the die: the top die takes a prefix of the cells. */
export function plantDies(technologies: readonly Technology[], cellMaster: Int32Array): Uint8Array {
  const area = [0, 0];
  let low = 0;
  let high = cellMaster.length;
  while (low < high) {
    const die = area[0] <= area[1] ? 0 : 1;
    const master = cellMaster[die === 0 ? low++ : --high];
    area[die] += technologies[die].width[master] * technologies[die].height[master];
  }
  return new Uint8Array(cellMaster.length).fill(1, low);
}

export function fitDies(
  technologies: readonly Technology[],
  cellMaster: Int32Array,
  cellDie: Uint8Array,
  { utilization, slack }: Settings,
): Pick<Case, "outline" | "dies"> {
  const loads = technologies.map((technology, die) => loadOf(technology, cellMaster, cellDie, die));
  const area = (Math.max(...loads.map((load) => load.area)) * 100 * 100) / (utilization * (100 - slack));
  const tallestRow = Math.max(...loads.map((load) => load.rowHeight));
  const height = tallestRow * Math.max(1, Math.round(Math.sqrt(area) / tallestRow));
  const rowCounts = loads.map((load) => Math.floor(height / load.rowHeight));
  let width = Math.ceil(area / height);
  while (!loads.every((load, die) => packs(load, rowCounts[die], width))) width = Math.ceil(width * WIDENING);
  return {
    outline: { x0: 0, y0: 0, x1: width, y1: height },
    dies: technologies.map((technology, die) => ({
      name: DIE_NAMES[die],
      technology,
      rows: { x: 0, y: 0, length: width, height: loads[die].rowHeight, count: rowCounts[die] },
      maxUtilization: utilization,
    })),
  };
}

/** The cells of one die. */
interface Load {
  readonly rowHeight: number;
  readonly area: number;
  /** The widest first. */
  readonly kinds: readonly { readonly width: number; readonly count: number }[];
}

function loadOf(technology: Technology, cellMaster: Int32Array, cellDie: Uint8Array, die: number): Load {
  const kinds = Array.from(technology.width, (width) => ({ width, count: 0 }));
  cellMaster.forEach((master, cell) => {
    if (cellDie[cell] === die) kinds[master].count++;
  });
  const rowHeight = technology.height[0];
  const area = kinds.reduce((sum, { width, count }) => sum + width * rowHeight * count, 0);
  return { rowHeight, area, kinds: kinds.sort((a, b) => b.width - a.width) };
}

/** Whether first-fit decreasing finds room for every cell. */
function packs(load: Load, rowCount: number, rowLength: number): boolean {
  const free = new Float64Array(rowCount).fill(rowLength);
  return load.kinds.every(({ width, count }) => {
    let left = count;
    for (let row = 0; row < rowCount && left > 0; row++) {
      const taken = Math.min(left, Math.floor(free[row] / width));
      free[row] -= taken * width;
      left -= taken;
    }
    return left === 0;
  });
}

/** The largest terminals that leave the requested number of sites, which must serve the planted assignment. */
export function fitTerminals(
  { x1: width, y1: height }: Case["outline"],
  netlist: Netlist,
  cellDie: Uint8Array,
  { cells, terminalSites }: Settings,
): TerminalRule {
  const crossingNets = countCrossingNets(netlist, cellDie);
  const sites = terminalSites ?? Math.max(crossingNets, Math.ceil(SITES_PER_CELL * cells));
  if (sites < crossingNets) {
    throw new UsageError(
      `with ${counted(sites, "terminal site")} this case may have no legal placement: ` +
        `ask for at least ${grouped(crossingNets)}`,
    );
  }
  // Size and spacing are equal, as in the contest. The size is even: the official evaluator rounds an odd one down.
  for (let size = 2 * Math.ceil(Math.sqrt((width * height) / sites) / 4); size > 0; size -= 2) {
    const along = (length: number): number => Math.max(0, Math.floor((length - size) / (2 * size)));
    if (along(width) * along(height) >= sites) return { width: size, height: size, spacing: size, cost: 0 };
  }
  throw new UsageError(`${counted(sites, "terminal site")} do not fit on a die of ${width} x ${height}`);
}

function countCrossingNets({ netStart, pinInstance }: Netlist, cellDie: Uint8Array): number {
  let count = 0;
  for (let net = 0; net + 1 < netStart.length; net++) {
    let dieMask = 0;
    for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) dieMask |= 1 << cellDie[pinInstance[pin]];
    if (dieMask === 0b11) count++;
  }
  return count;
}
