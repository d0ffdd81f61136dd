/**
 * Anneals cells and terminals together, on the true score. Terminals leave their lattice, and cells close up to them.
 * No further net may cross, and a net that stops crossing gives up its terminal.
 */
import { Board } from "../annealing/board.js";
import { Rounds } from "../annealing/rounds.js";
import { annealingSchedule } from "../annealing/schedule.js";
import type { Stage } from "../stage.js";
import { tune } from "../tune.js";
import { setKnobs } from "./row-annealing.js";

export const jointAnnealing: Stage<never> = {
  kind: "detail",
  name: "joint-annealing",
  description: "Anneals cells and terminals together, on the true score",
  options: {},
  needs: ["dies", "rows", "terminals"],
  gives: [],
  spoils: [],
  async run(problem, placement, context) {
    if (problem.instanceCount === 0) return placement;
    const board = new Board(context.team(), problem, placement, "corner");
    board.bond(placement.terminals);
    const rounds = new Rounds(board, "annealRows", context.random);
    setKnobs(board);
    const sweeps = tune("SR", 5);
    for (const fraction of annealingSchedule(tune("JW", 60) / sweeps, context)) {
      const temperature = tune("J0", 0.15) + (tune("J1", 0) - tune("J0", 0.15)) * fraction;
      const { acceptance } = rounds.run(sweeps, temperature);
      board.dropIdleTerminals();
      await context.progress(fraction, { temperature, acceptance });
    }
    board.store(placement);
    return { ...placement, terminals: board.placedTerminals() };
  },
};
