/**
 * Leakage feedback: heat raises leakage, and leakage makes heat.
 *
 * From a start without leakage, every round can only add power, and the rounds converge to the coolest steady state if
 * there is one. Leakage is convex in temperature, so once a round adds more than the last one did at every source, all
 * later ones do too. That proves a runaway, with no threshold on temperature.
 */
import type { Leakage } from "../../suites/thermal/model.js";
import type { ConductionSolver } from "./conduction.js";

export interface SteadyState {
  /** By node. After a runaway they are those of the last round, and mean nothing. */
  readonly power: Float64Array;
  readonly rise: Float64Array;
  readonly rounds: number;
  readonly runaway: boolean;
}

/** Of a source's power: what all further rounds together may still add. */
const TOLERANCE = 1e-6;
/** Only a stack within a hundredth of a percent of its critical power needs this many. It counts as running away. */
const MOST_ROUNDS = 1000;
/** Of the given power. One spot can overflow the arithmetic before the coolest source shows the proof. */
const HOPELESS = 1e6;

export function settleLeakage(
  solver: ConductionSolver,
  given: Float64Array,
  ambient: number,
  { share, reference, doubling }: Leakage,
): SteadyState {
  const sources = Int32Array.from(given.keys()).filter((node) => given[node] > 0);
  const power = given.slice();
  const rise = solver.solve(power);
  const added = new Float64Array(given.length);
  for (let rounds = 1; ; rounds++) {
    let [slowest, fastest, largest] = [Infinity, 0, 0];
    for (const node of sources) {
      const wanted = given[node] * (1 + share * 2 ** ((ambient + rise[node] - reference) / doubling));
      const growth = (wanted - power[node]) / added[node];
      added[node] = wanted - power[node];
      [slowest, fastest] = [Math.min(slowest, growth), Math.max(fastest, growth)];
      largest = Math.max(largest, added[node] / given[node]);
    }
    if (largest <= TOLERANCE * Math.max(TOLERANCE, 1 - (fastest || 0))) return { power, rise, rounds, runaway: false };
    if ((rounds > 1 && slowest >= 1) || largest > HOPELESS || rounds === MOST_ROUNDS)
      return { power, rise, rounds, runaway: true };
    // Solving for the addition alone keeps its small size accurate.
    solver.solve(added).forEach((more, node) => (rise[node] += more));
    for (const node of sources) power[node] += added[node];
  }
}
