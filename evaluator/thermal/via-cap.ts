import type { ThermalStack } from "../../suites/thermal/model.js";
import type { Heat } from "./analysis.js";

/** Whether no device is hotter than `cap`, in degrees Celsius. A runaway meets no cap. */
export function meetsCap({ steady }: Heat, { ambient }: ThermalStack, cap: number): boolean {
  return steady !== null && ambient + steady.figures.peakRise <= cap;
}
