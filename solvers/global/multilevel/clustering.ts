/**
 * Builds the hierarchy of levels by the partitioner's first-choice clustering, with every block held to its die.
 *
 * A cluster is a square of its members' area, with every pin at the centre.
 */
import type { Random } from "../../../suites/random.js";
import { firstChoiceClusters } from "../../partition/coarsening.js";
import { contract, indexHypergraph, type IndexedHypergraph } from "../../partition/hypergraph.js";
import { blockArea, type Level } from "./level.js";

export interface Tier {
  readonly level: Level;
  /** By block, its cluster in the next coarser level. The coarsest has none. */
  readonly clusterOf?: Int32Array;
}

/** Few enough blocks to pass each other freely. */
const COARSEST_BLOCKS = 150;
/** A level that keeps more of its blocks than this is not worth placing. */
const MAX_KEPT_SHARE = 0.8;
/** In mean block areas. Clusters of like size spread evenly. */
const MAX_CLUSTER_AREA = 6;

/** From the coarsest level to the cells. */
export function buildHierarchy(cells: Level, random: Random): Tier[] {
  const area = Float64Array.from(cells.die, (_, cell) => blockArea(cells, cell));
  const { netStart, pinBlock: pinVertex, die } = cells;
  let graph = indexHypergraph({ weight: [area, area], fixedSide: Int8Array.from(die), netStart, pinVertex });
  let level = cells;
  const tiers: Tier[] = [];
  while (graph.vertexCount > COARSEST_BLOCKS) {
    const clustering = firstChoiceClusters(graph, MAX_CLUSTER_AREA / graph.vertexCount, random);
    if (clustering.count > MAX_KEPT_SHARE * graph.vertexCount) break;
    tiers.push({ level, clusterOf: clustering.clusterOf });
    graph = contract(graph, clustering);
    level = toLevel(graph);
  }
  return [...tiers, { level }].reverse();
}

function toLevel({ vertexCount, fixedSide, weight, netStart, netWeight, pinVertex }: IndexedHypergraph): Level {
  return {
    die: Uint8Array.from(fixedSide),
    size: Float64Array.from({ length: 2 * vertexCount }, (_, k) => Math.sqrt(weight[0][k >> 1])),
    netStart,
    netWeight,
    pinBlock: pinVertex,
    pinOffset: new Float64Array(2 * pinVertex.length),
  };
}
