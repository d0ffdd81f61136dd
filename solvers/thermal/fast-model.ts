/**
 * Temperatures in about a millisecond: transform each tier's power, multiply by the stack's Green function, and transform
 * back. It takes every layer as uniform, so it knows nothing of terminals, vias or leakage.
 */
import type { ThermalStack } from "../../suites/thermal/model.js";
import { CosineTransform } from "../numeric/cosine-transform.js";
import { GreenFunction } from "./green-function.js";
import type { HeatGrid } from "./heat-grid.js";

export class FastModel {
  private readonly transform: CosineTransform;
  /** At `source * tiers + tier`, by mode: kelvins for a watt. */
  private readonly kernels: Float32Array[];

  constructor(
    stack: ThermalStack,
    readonly grid: HeatGrid,
  ) {
    const { columns, rows } = grid;
    const [binWidth, binHeight] = [grid.binWidth * stack.metresPerUnit, grid.binHeight * stack.metresPerUnit];
    const green = new GreenFunction(stack);
    const kernels = (this.kernels = Array.from(green.response, () => grid.newMap()));
    this.transform = new CosineTransform(columns, rows);
    const [blurX, blurY] = [binBlur(columns), binBlur(rows)];
    for (let i = 0, mode = 0; i < columns; i++) {
      for (let j = 0; j < rows; j++, mode++) {
        green.evaluate(Math.PI * Math.sqrt((i / (columns * binWidth)) ** 2 + (j / (rows * binHeight)) ** 2));
        const scale = (blurX[i] * blurY[j]) / (binWidth * binHeight);
        for (let pair = 0; pair < kernels.length; pair++) kernels[pair][mode] = scale * green.response[pair];
      }
    }
  }

  /**
   * By tier, the rise in kelvins for watts a bin. The response is symmetric, so the same call turns weights on
   * temperatures into the weighted temperature's derivative by the power in each bin.
   */
  rise(power: readonly Float32Array[]): Float32Array[] {
    const spectra = power.map((map) => this.transform.forward(map));
    return power.map((_, tier) => {
      const sum = this.grid.newMap();
      spectra.forEach((spectrum, source) => {
        const kernel = this.kernels[source * power.length + tier];
        for (let mode = 0; mode < sum.length; mode++) sum[mode] += kernel[mode] * spectrum[mode];
      });
      return this.transform.inverse(sum);
    });
  }
}

/** By frequency: power is spread over its bin, and the rise averaged over its own, and each costs a factor of sinc. */
function binBlur(bins: number): Float64Array {
  return new Float64Array(bins).map((_, k) => {
    const angle = (Math.PI * k) / (2 * bins);
    return k === 0 ? 1 : (Math.sin(angle) / angle) ** 2;
  });
}

/** The largest value on any tier. */
export function peakOf(maps: readonly Float32Array[]): number {
  let peak = -Infinity;
  for (const map of maps) for (let bin = 0; bin < map.length; bin++) peak = Math.max(peak, map[bin]);
  return peak;
}
