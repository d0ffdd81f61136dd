/** K-way hypergraph partitioning by recursive bisection: the least cut with each part within its capacity. */
import type { Random } from "../../suites/random.js";
import type { Effort } from "../stage.js";
import { FREE, indexHypergraph } from "./hypergraph.js";
import { bipartition } from "./multilevel.js";

export interface KWayHypergraph {
  readonly vertexWeight: Float64Array;
  readonly netStart: Int32Array;
  readonly pinVertex: Int32Array;
  readonly netWeight?: Float64Array;
  /** By vertex: its part, or FREE. */
  readonly fixedPart?: Int8Array;
}

/** Each vertex's part. Where no partition within the capacities is found, some are exceeded. */
export function partitionKWay(graph: KWayHypergraph, capacities: readonly number[], random: Random, _effort: Effort): Uint8Array {
  const part = new Uint8Array(graph.vertexWeight.length);
  for (let first = 0; first + 1 < capacities.length; first++) {
    const weight = graph.vertexWeight.map((value, vertex) => (part[vertex] === first ? value : 0));
    const fixedSide = Int8Array.from(part, (_, vertex) => {
      const fixed = graph.fixedPart?.[vertex] ?? FREE;
      return fixed === FREE ? FREE : Number(fixed > first);
    });
    const rest = capacities.slice(first + 1).reduce((sum, value) => sum + value, 0);
    const { side } = bipartition(indexHypergraph({ ...graph, weight: [weight, weight], fixedSide }), [capacities[first], rest], random);
    for (let vertex = 0; vertex < part.length; vertex++) if (part[vertex] === first) part[vertex] += side[vertex];
  }
  return part;
}
