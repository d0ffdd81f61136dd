/**
 * Anneals a legal placement: cells slide, pass each other, and change rows and dies, and it stays legal throughout.
 * Terminals are imagined at their best points. `kernels/assembly/row-annealing.ts` has the moves.
 */
import { Board } from "../annealing/board.js";
import { CrossingPrice } from "../annealing/crossing-price.js";
import { Rounds } from "../annealing/rounds.js";
import { annealingSchedule } from "../annealing/schedule.js";
import { Slot } from "../kernels/slots.js";
import type { Stage } from "../stage.js";
import { tune } from "../tune.js";

export function setKnobs(board: Board): void {
  board.settings.set([tune("RX", 3), tune("RY", 2.6), tune("PZ", 0.3), tune("HOPE", 0.5), tune("PUSH", 4), tune("RUN", 4), tune("BAT", 2), tune("TP", 6)], Slot.P0);
}

export const rowAnnealing: Stage<"crossingPrice"> = {
  kind: "detail",
  name: "row-annealing",
  description: "Anneals cells on legal rows and across dies, before there are terminals",
  options: {
    crossingPrice: { description: "What a crossing net costs, in terminal pitches", type: "number", default: tune("RP", 0.8), min: 0, max: 100 },
  },
  needs: ["dies", "rows"],
  gives: [],
  spoils: ["terminals"],
  async run(problem, placement, context, { crossingPrice }) {
    if (problem.instanceCount === 0) return placement;
    const board = new Board(context.team(), problem, placement, "corner");
    const rounds = new Rounds(board, "annealRows", context.random);
    const price = new CrossingPrice(problem, crossingPrice);
    setKnobs(board);
    const sweeps = tune("SR", 5);
    for (const fraction of annealingSchedule(tune("SW", 200) / sweeps, context)) {
      const crossingNets = board.priceCrossings(price.value);
      price.adapt(crossingNets);
      const temperature = tune("T0", 0.4) + (tune("T1", 0.02) - tune("T0", 0.4)) * fraction;
      const { acceptance } = rounds.run(sweeps, temperature);
      await context.progress(fraction, { temperature, acceptance });
    }
    board.store(placement);
    return placement;
  },
};
