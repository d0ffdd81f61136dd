/**
 * SimPL, as used in "Enhanced and Efficient DCT Based Thermal Model Construction and Its Application to Thermal-Aware
 * Placement": two placements that close in on each other.
 *
 * The lower bound is the rest of the bound-to-bound springs: short, but overlapping. The upper bound is its look-ahead
 * legalization. Each cell of the lower is anchored to its place in the upper, more firmly with every iteration.
 */
import { placedAsClusters } from "../../cluster/placed-as-clusters.js";
import { type ByEffort, cellUnit } from "../../scales.js";
import type { Stage } from "../../stage.js";
import { clampCentres, writeCentres } from "../multilevel/level.js";
import { Bins } from "./bins.js";
import { BoundToBound } from "./bound-to-bound.js";
import { LookAhead } from "./look-ahead.js";
import { wirelengthOf } from "./net-bounds.js";
import type { Anchors } from "./net-model.js";
import { densityOption, iterationsFor, type Layout, LENGTH, startingLayout } from "./start.js";

const ITERATIONS: ByEffort = { fast: 40, normal: 100, max: 300 };
const PRECISION = { tolerance: 0.05, maxIterations: 25 };
const CELLS_PER_BIN = 4;
/** In cell sides. Nearer pins are joined as if this far apart. */
const MIN_DISTANCE = 2;
/** An anchor's pull, where a two-pin net's is 2. Without pads, a weaker start shrinks the layout and loses its order. */
const FIRST_PULL = 0.2;
/** Over the usual iterations. A longer run goes on at the same rate, and so closes the gap further. */
const PULL_GROWTH = 1.4;

export const simpl: Stage<"targetDensity" | "gap" | "length"> = placedAsClusters({
  kind: "global",
  name: "simpl",
  description: "Bound-to-bound quadratic placement, anchored to its own look-ahead legalization",
  options: {
    targetDensity: densityOption(1),
    gap: {
      description: "The gap between the bounds, as a share of the upper one, at which they have converged",
      type: "number",
      default: 0.05,
      min: 0,
      max: 1,
    },
    length: LENGTH,
  },
  needs: ["dies"],
  gives: ["positions"],
  spoils: ["rows", "terminals"],
  follows: ["netWeight"],
  async run(problem, placement, context, options) {
    if (problem.cells.length === 0) return placement;
    const layout = await startingLayout(problem, placement, context, options);
    const bounds = new BoundingPlacements(layout, MIN_DISTANCE * cellUnit(problem));
    const iterations = iterationsFor(layout, options.length * ITERATIONS[context.effort]);
    let shortest = Infinity;
    writeCentres(layout.level, bounds.upper, placement);
    for (let iteration = 1; iteration <= iterations && context.secondsLeft() > 0; iteration++) {
      const done = iteration / iterations;
      bounds.step([bounds.anchorsTo(bounds.upper, FIRST_PULL + PULL_GROWTH * options.length * done)]);
      const [lowerBound, upperBound] = [bounds.lower, bounds.upper].map((each) => wirelengthOf(layout.level, each));
      if (upperBound < shortest) writeCentres(layout.level, bounds.upper, placement);
      shortest = Math.min(shortest, upperBound);
      await context.progress(done, { lowerBound, upperBound });
      if (upperBound - lowerBound <= options.gap * upperBound) break;
    }
    return placement;
  },
});

class BoundingPlacements {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  private readonly model: BoundToBound;
  private readonly lookAheads: readonly LookAhead[];

  constructor(
    private readonly layout: Layout,
    private readonly minDistance: number,
  ) {
    this.lower = layout.centres;
    this.upper = layout.centres.slice();
    this.model = new BoundToBound(layout.level, minDistance);
    this.lookAheads = layout.dies.map((cells) => new LookAhead(new Bins(cells, CELLS_PER_BIN)));
    this.legalize();
  }

  /** Like the nets, these pull on the lower bound with a force that does not depend on the distance. */
  anchorsTo(target: Float64Array, pull: number): Anchors {
    return {
      target,
      stiffness: target.map((at, k) => pull / Math.max(this.minDistance, Math.abs(at - this.lower[k]))),
    };
  }

  /** Any number of anchor sets may pull at once. */
  step(anchors: readonly Anchors[]): void {
    this.model.relax(this.lower, anchors, PRECISION);
    this.legalize();
  }

  private legalize(): void {
    this.upper.set(this.lower);
    for (const lookAhead of this.lookAheads) lookAhead.spread(this.upper);
    clampCentres(this.upper, this.layout.bounds);
  }
}
