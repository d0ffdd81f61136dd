import type { Problem } from "../problem.js";
import { numberClusters } from "./coarsening.js";
import type { Clustering } from "./hypergraph.js";

/** The groups of instances that nets hold together, found by union-find. */
export function connectedComponents(problem: Problem, ignoredNets: ReadonlySet<number> = new Set()): Clustering {
  const { instanceCount, netCount, netStart, pinInstance } = problem;
  const parent = new Int32Array(instanceCount).map((_, instance) => instance);
  const rootOf = (instance: number): number => {
    while (parent[instance] !== instance) instance = parent[instance] = parent[parent[instance]];
    return instance;
  };
  for (let net = 0; net < netCount; net++) {
    if (ignoredNets.has(net)) continue;
    for (let pin = netStart[net] + 1; pin < netStart[net + 1]; pin++) {
      parent[rootOf(pinInstance[pin])] = rootOf(pinInstance[pin - 1]);
    }
  }
  return numberClusters(parent.map((_, instance) => rootOf(instance)));
}
