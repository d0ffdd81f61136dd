import type { StageContext } from "../stage.js";

/**
 * How far an anneal is at each of its rounds, from 0 to exactly 1. Short of time it skips ahead by the clock, so that
 * it still ends cold.
 */
export function* annealingSchedule(rounds: number, context: StageContext): Generator<number> {
  const start = performance.now();
  let fraction = 0;
  for (let round = 0; fraction < 1 && context.secondsLeft() > 0; round++) {
    const elapsed = (performance.now() - start) / 1000;
    // One round is kept in hand for the last, and one for what follows it.
    const usable = elapsed + context.secondsLeft() - (2 * elapsed) / Math.max(1, round);
    fraction = Math.min(1, Math.max(rounds > 1 ? round / (rounds - 1) : 1, usable > 0 ? elapsed / usable : 1));
    yield fraction;
  }
}
