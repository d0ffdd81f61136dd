/** A case with its cells gathered into square clusters, which is placed in a fraction of the time. Macros stay as they are. */
import { newPlacement, type Placement } from "../../../suites/model.js";
import type { Random } from "../../../suites/random.js";
import { firstChoiceClusters } from "../../partition/coarsening.js";
import { type Clustering, contract, FREE, indexHypergraph } from "../../partition/hypergraph.js";
import { type DieView, MOVABLE, netsByInstance, type Problem } from "../../problem.js";

export interface CoarseProblem {
  /** The macros come first, in their order. It has no library and no names of its own. */
  readonly problem: Problem;
  /** By instance of the case. */
  readonly coarseOf: Int32Array;
}

/** In mean clusters. Unequal charges spread poorly. */
const LARGEST_CLUSTER = 3;
/** A level that keeps more of its vertices than this is the last. */
const STALLED = 0.95;

export function coarsen(problem: Problem, clusters: number, random: Random): CoarseProblem {
  const { macros, cells, pinInstance, netStart } = problem;
  const { count, clusterOf } = clusterCells(problem, clusters, random);
  const instanceCount = macros.length + count;
  const coarseOf = clusterOf.map((cluster) => macros.length + cluster);
  macros.forEach((macro, index) => (coarseOf[macro] = index));

  // Each macro pin is a vertex of its own, so that only nets on the same pins merge.
  const macroPins = [...pinInstance.keys()].filter((pin) => coarseOf[pinInstance[pin]] < macros.length);
  const pinVertex = pinInstance.map((instance) => coarseOf[instance]);
  macroPins.forEach((pin, index) => (pinVertex[pin] = instanceCount + index));
  const weight = new Float64Array(instanceCount + macroPins.length);
  const graph = indexHypergraph({ weight: [weight, weight], netStart, pinVertex });
  const finePin = (vertex: number): number => macroPins[vertex - instanceCount];

  const dies = problem.dies.map((die): DieView => {
    const areas = new Float64Array(instanceCount);
    for (const cell of cells) areas[coarseOf[cell]] += die.width[cell] * die.height[cell];
    const sides = (own: Float64Array): Float64Array =>
      areas.map((area, index) => (index < macros.length ? own[macros[index]] : Math.sqrt(area)));
    const offsets = (own: Float64Array): Float64Array =>
      Float64Array.from(graph.pinVertex, (vertex) =>
        vertex < instanceCount ? Math.sqrt(areas[vertex]) / 2 : own[finePin(vertex)],
      );
    return {
      ...die,
      width: sides(die.width),
      height: sides(die.height),
      isMacro: Uint8Array.from(areas, (_, index) => (index < macros.length ? die.isMacro[macros[index]] : 0)),
      pinX: offsets(die.pinX),
      pinY: offsets(die.pinY),
    };
  });
  const instances = new Int32Array(instanceCount).map((_, index) => index);
  const netlist = {
    instanceMaster: instances,
    netStart: graph.netStart,
    pinInstance: graph.pinVertex.map((vertex) =>
      vertex < instanceCount ? vertex : coarseOf[pinInstance[finePin(vertex)]],
    ),
  };
  return {
    coarseOf,
    problem: {
      ...problem,
      ...netlist,
      ...netsByInstance(netlist),
      instanceCount,
      netCount: graph.netCount,
      netWeight: graph.netWeight,
      dies,
      macros: instances.subarray(0, macros.length),
      cells: instances.subarray(macros.length),
      fixedDie: new Int8Array(instanceCount).fill(MOVABLE),
    },
  };
}

/** Numbers the cells' clusters from 0. What it gives for a macro means nothing. */
function clusterCells(problem: Problem, clusters: number, random: Random): Clustering {
  const { dies, cells, macros, instanceCount, netStart, pinInstance } = problem;
  const [top, bottom] = dies.map(({ width, height }) => width.map((side, cell) => side * height[cell]));
  const fixedSide = new Int8Array(instanceCount).fill(FREE);
  // Macros weigh nothing here, and being fixed keeps them out of the cells' clusters.
  for (const macro of macros) {
    fixedSide[macro] = 0;
    top[macro] = bottom[macro] = Number.MIN_VALUE;
  }
  let graph = indexHypergraph({ weight: [top, bottom], fixedSide, netStart, pinVertex: pinInstance });
  let vertexOf = new Int32Array(instanceCount).map((_, instance) => instance);
  while (graph.vertexCount > clusters + macros.length) {
    const level = firstChoiceClusters(graph, LARGEST_CLUSTER / clusters, random);
    if (level.count > STALLED * graph.vertexCount) break;
    graph = contract(graph, level);
    vertexOf = vertexOf.map((vertex) => level.clusterOf[vertex]);
  }
  const number = new Int32Array(graph.vertexCount).fill(-1);
  let count = 0;
  for (const cell of cells) if (number[vertexOf[cell]] < 0) number[vertexOf[cell]] = count++;
  return { count, clusterOf: vertexOf.map((vertex) => number[vertex]) };
}

/** Puts each cluster at the mean centre of its cells, and each macro where it is. */
export function gather(fine: Problem, from: Placement, { problem, coarseOf }: CoarseProblem): Placement {
  const to = newPlacement(problem.instanceCount);
  const members = new Int32Array(problem.instanceCount);
  for (const cell of fine.cells) members[coarseOf[cell]]++;
  for (const cell of fine.cells) {
    const cluster = coarseOf[cell];
    const [own, coarse] = [fine.dies[from.die[cell]], problem.dies[0]];
    to.x[cluster] += (from.x[cell] + (own.width[cell] - coarse.width[cluster]) / 2) / members[cluster];
    to.y[cluster] += (from.y[cell] + (own.height[cell] - coarse.height[cluster]) / 2) / members[cluster];
  }
  copyMacros(fine, from, problem, to);
  return to;
}

/** Puts each cell at a random point of its cluster, and each macro where it is. */
export function scatter(
  { problem, coarseOf }: CoarseProblem,
  from: Placement,
  fine: Problem,
  to: Placement,
  random: Random,
): void {
  for (const cell of fine.cells) {
    const cluster = coarseOf[cell];
    const [own, coarse] = [fine.dies[to.die[cell]], problem.dies[0]];
    to.x[cell] = from.x[cluster] + random.float() * coarse.width[cluster] - own.width[cell] / 2;
    to.y[cell] = from.y[cluster] + random.float() * coarse.height[cluster] - own.height[cell] / 2;
  }
  copyMacros(problem, from, fine, to);
}

export function copyMacros(source: Problem, from: Placement, target: Problem, to: Placement): void {
  for (const column of ["die", "x", "y", "orientation"] as const)
    source.macros.forEach((macro, index) => (to[column][target.macros[index]] = from[column][macro]));
}
