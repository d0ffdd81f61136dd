/** The temperature term in a descent: each charge is pushed, by its power, to where a watt adds less to the peak. */
import type { ThermalModel } from "../../../suites/thermal/model.js";
import { MOVABLE, type Problem } from "../../problem.js";
import { footprintOf } from "../../scales.js";
import type { FastModel } from "../../thermal/fast-model.js";
import { coarseModel, peakSensitivity } from "../../thermal/sensitivity.js";
import { type Charges, FILLER } from "./charges.js";

/** The temperatures change slowly, and solving for them costs as much as a step. */
const STEPS_PER_SOLVE = 10;

export class HeatForce {
  private readonly model: FastModel;
  /** By tier: its part of a cell's power, while one layer stands for all tiers. */
  private readonly shares: readonly number[];
  /** Two values a charge, in the order of `solvedFor`. */
  private gradient = new Float32Array(0);
  private solvedFor: Charges | undefined;
  private age = 0;

  constructor(
    private readonly problem: Problem,
    private readonly thermal: ThermalModel,
    private readonly weight: number,
  ) {
    this.model = coarseModel(thermal.stack, problem.outline);
    this.shares = footprintOf(problem).shares;
  }

  /** Adds the term's gradient to that of the wires, whose length gives the price of a percent of temperature. */
  addGradient(charges: Charges, position: Float32Array, length: number, gradients: Float32Array): void {
    if (charges !== this.solvedFor || ++this.age === STEPS_PER_SOLVE) this.solve(charges, position);
    const { gradient } = this;
    const price = this.weight * length;
    for (let i = 0; i < gradient.length; i++) gradients[i] += price * gradient[i];
  }

  private solve(charges: Charges, position: Float32Array): void {
    const { model, shares } = this;
    const { grid } = model;
    const { cellOf, count, layer, layers, size, core, unit } = charges;
    const { power } = this.thermal;
    const { fixedDie } = this.problem;
    const xOf = (charge: number): number => core.x0 + position[2 * charge] * unit;
    const yOf = (charge: number): number => core.y0 + position[2 * charge + 1] * unit;

    const maps = shares.map(() => grid.newMap());
    const shared = grid.newMap();
    for (let charge = 0; charge < count; charge++) {
      const cell = cellOf[charge];
      if (cell === FILLER) continue;
      const map = layers > 1 ? maps[layer[charge]] : fixedDie[cell] === MOVABLE ? shared : maps[fixedDie[cell]];
      grid.spread(map, power[cell], xOf(charge), yOf(charge), size[2 * charge] * unit, size[2 * charge + 1] * unit);
    }
    maps.forEach((map, tier) => shared.forEach((watts, bin) => (map[bin] += shares[tier] * watts)));

    const byTier = peakSensitivity(model, maps);
    const mean = shared.map((_, bin) => byTier.reduce((sum, map, tier) => sum + shares[tier] * map[bin], 0));
    const slopes = (layers > 1 ? byTier : [mean]).map((map) => grid.slopesOf(map));
    this.gradient = new Float32Array(2 * count);
    for (let charge = 0; charge < count; charge++) {
      if (cellOf[charge] === FILLER) continue;
      for (let axis = 0; axis < 2; axis++) {
        const slope = grid.valueAt(slopes[layer[charge]][axis], xOf(charge), yOf(charge));
        this.gradient[2 * charge + axis] = power[cellOf[charge]] * slope * unit;
      }
    }
    this.solvedFor = charges;
    this.age = 0;
  }
}
