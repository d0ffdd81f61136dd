/**
 * One multilevel cycle that carries several bipartitions at once.
 *
 * Many starts are made on the coarsest level, where they are cheap, and the worse half is dropped on each level back:
 * a coarse cut tells only roughly how good a start will become. Given parents, no cluster straddles a cut of theirs, so
 * each of them exists on every level, and the result is at least as good as the best. With one parent this is a V-cycle;
 * with more, the recombination of "Memetic Multilevel Hypergraph Partitioning".
 */
import type { Random } from "../../../suites/random.js";
import { firstChoiceClusters } from "../coarsening.js";
import { type Bipartition, Refiner } from "../fiduccia-mattheyses.js";
import { type BySide, type Clustering, contract, FREE, type IndexedHypergraph } from "../hypergraph.js";

export const T = { coarsest: 200, share: 0.015, starts: 16, restarts: 4, surplus: 20, pmin: 30, pmax: 400, pshare: 0.1, mode: -1, parents: 3 };
/** A level that keeps more of its vertices than this is not worth having. */
const STALLED_COARSENING = 0.9;
const MAX_PASSES = 8;

export function cycle(
  graph: IndexedHypergraph,
  capacity: BySide<number>,
  parents: readonly Uint8Array[],
  random: Random,
): Bipartition {
  return candidates(graph, capacity, parents, random)[0];
}

/** Best first, and one of each quality: those that tie are nearly always the same bipartition. */
export function ranked(all: readonly Bipartition[]): Bipartition[] {
  const order = (a: Bipartition, b: Bipartition): number => a.overload - b.overload || a.cut - b.cut;
  return all.toSorted(order).filter((next, k, sorted) => k === 0 || order(sorted[k - 1], next) !== 0);
}

function candidates(
  graph: IndexedHypergraph,
  capacity: BySide<number>,
  parents: readonly Uint8Array[],
  random: Random,
): Bipartition[] {
  const clustering = coarsen(graph, parents, random);
  if (!clustering) {
    const count = parents.length > 0 ? T.restarts : T.starts;
    const starts = Array.from({ length: count }, (_, k) => start(graph, capacity, k, random));
    return ranked([...parents.map((side) => improve(graph, capacity, side.slice())), ...starts]);
  }
  const coarseParents = parents.map((side) => toClusters(side, clustering));
  const coarse = candidates(contract(graph, clustering), capacity, coarseParents, random);
  const kept = coarse.slice(0, Math.ceil(coarse.length / 2));
  return ranked(kept.map(({ side }) => improve(graph, capacity, toVertices(side, clustering))));
}

/** Null on the coarsest level. */
function coarsen(graph: IndexedHypergraph, parents: readonly Uint8Array[], random: Random): Clustering | null {
  if (graph.vertexCount <= T.coarsest) return null;
  const group = graph.fixedSide.slice();
  for (const side of parents) for (let vertex = 0; vertex < side.length; vertex++) group[vertex] = 2 * group[vertex] + side[vertex];
  const clustering = firstChoiceClusters(graph, T.share, random, group);
  return clustering.count > STALLED_COARSENING * graph.vertexCount ? null : clustering;
}

function start(graph: IndexedHypergraph, capacity: BySide<number>, attempt: number, random: Random): Bipartition {
  const mode = T.mode < 0 ? attempt % 3 : T.mode;
  const seed = random.below(graph.vertexCount);
  const seedSide = random.below(2);
  const huge = T.share * totalWeight(graph);
  const fixedSide = graph.fixedSide.map((fixed, vertex) => fixed === FREE && mode === 2 && graph.weight[0][vertex] > huge ? random.below(2) : fixed);
  const side = Uint8Array.from(fixedSide, (fixed, vertex) => {
    if (fixed !== FREE) return fixed;
    if (mode === 0) return random.below(2);
    return vertex === seed ? seedSide : 1 - seedSide;
  });
  if (mode === 2) new Refiner({ ...graph, fixedSide }, capacity, side).pass(T.pmin);
  return improve(graph, capacity, side);
}

function improve(graph: IndexedHypergraph, capacity: BySide<number>, side: Uint8Array): Bipartition {
  const refiner = new Refiner(graph, capacity, side);
  const patience = Math.min(T.pmax, T.pmin + T.pshare * graph.vertexCount);
  const maxSurplus = (T.surplus * totalWeight(graph)) / graph.vertexCount;
  for (let pass = 0; pass < MAX_PASSES; pass++) if (!refiner.pass(patience, maxSurplus)) break;
  return { side, ...refiner.quality() };
}

function totalWeight({ weight }: IndexedHypergraph): number {
  let total = 0;
  for (let vertex = 0; vertex < weight[0].length; vertex++) total += weight[0][vertex];
  return total;
}

function toClusters(side: Uint8Array, { count, clusterOf }: Clustering): Uint8Array {
  const coarse = new Uint8Array(count);
  for (let vertex = 0; vertex < side.length; vertex++) coarse[clusterOf[vertex]] = side[vertex];
  return coarse;
}

function toVertices(coarse: Uint8Array, { clusterOf }: Clustering): Uint8Array {
  const side = new Uint8Array(clusterOf.length);
  for (let vertex = 0; vertex < side.length; vertex++) side[vertex] = coarse[clusterOf[vertex]];
  return side;
}
