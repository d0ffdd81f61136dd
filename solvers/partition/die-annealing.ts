/** Chooses dies for cells that already have positions, by annealing. `kernels/assembly/die-annealing.ts` has the cost. */
import type { Placement } from "../../suites/model.js";
import type { Random } from "../../suites/random.js";
import { Board } from "../annealing/board.js";
import { CrossingPrice } from "../annealing/crossing-price.js";
import { Rounds } from "../annealing/rounds.js";
import { annealingSchedule } from "../annealing/schedule.js";
import { Slot } from "../kernels/slots.js";
import type { Problem } from "../problem.js";
import type { Stage } from "../stage.js";
import { tune } from "../tune.js";
import { fitsDie } from "./die-hypergraph.js";
import { repairDies } from "./repair.js";

const SWEEPS_PER_ROUND = tune("DSR", 10);
const LAST_TEMPERATURE = 0.05;

export const dieAnnealing: Stage<"temperature" | "crossingPrice"> = {
  kind: "partition",
  name: "die-annealing",
  description: "Anneals each cell's die at a fixed position, on two-die length and local balance",
  options: {
    temperature: { description: "The first temperature, in cell units", type: "number", default: tune("DT", 2), min: 0.05, max: 100 },
    crossingPrice: { description: "What a crossing net costs, in terminal pitches", type: "number", default: tune("DP", 0.5), min: 0, max: 100 },
  },
  needs: ["positions"],
  gives: ["dies"],
  spoils: ["rows", "terminals"],
  async run(problem, placement, context, { temperature, crossingPrice }) {
    if (problem.instanceCount === 0) return placement;
    const board = new Board(context.team(), problem, placement, "centre");
    if (!placement.die.includes(1)) dealDies(problem, board.cells, context.random);
    const rounds = new Rounds(board, "annealDies", context.random);
    const price = new CrossingPrice(problem, crossingPrice);
    board.settings[Slot.BinSide] = tune("DB", 4.4) * board.unit;
    board.settings[Slot.BinPenalty] = tune("DK", 10) / board.unit;
    for (const fraction of annealingSchedule(tune("DR", 20), context)) {
      const crossingNets = board.priceCrossings(price.value);
      price.adapt(crossingNets);
      board.settings[Slot.AreaPenalty] = (fraction === 1 ? 1000 : 2 + 8 * fraction) / board.unit;
      rounds.run(SWEEPS_PER_ROUND, temperature * (LAST_TEMPERATURE / temperature) ** fraction);
      await context.progress(fraction);
    }
    board.store(placement);
    const before = placement.die.slice();
    repairDies(problem, placement.die, context.random);
    keepCentres(problem, before, placement);
    return placement;
  },
};

/** A random start that fills both dies equally. */
function dealDies({ dies: [top, bottom], instanceCount }: Problem, cells: Int32Array, random: Random): void {
  for (let cell = 0; cell < instanceCount; cell++) {
    const onTop = top.width[cell] * top.height[cell];
    const wish = random.float() < onTop / (onTop + bottom.width[cell] * bottom.height[cell]);
    cells[4 * cell + 2] = Number(fitsDie(bottom, cell) && (wish || !fitsDie(top, cell)));
  }
}

function keepCentres({ dies }: Problem, before: Uint8Array, { die, x, y }: Placement): void {
  die.forEach((after, cell) => {
    x[cell] += (dies[before[cell]].width[cell] - dies[after].width[cell]) / 2;
    y[cell] += (dies[before[cell]].height[cell] - dies[after].height[cell]) / 2;
  });
}
