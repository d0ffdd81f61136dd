/** How figures are printed, the same on the page and in the terminal. A missing one is a dash. */
import { grouped } from "../suites/numerals.js";

const MISSING = "–";

export function formatScore(score: number | null): string {
  return score === null ? MISSING : grouped(score);
}

export function formatRatio(ratio: number | null): string {
  return ratio === null ? MISSING : ratio.toFixed(3);
}

export function formatSeconds(seconds: number | null): string {
  if (seconds === null) return MISSING;
  return `${seconds < 100 ? seconds.toFixed(seconds < 10 ? 2 : 1) : grouped(Math.round(seconds))} s`;
}

export function formatMemory(megabytes: number | null): string {
  return megabytes === null ? MISSING : `${grouped(Math.round(megabytes))} MB`;
}
