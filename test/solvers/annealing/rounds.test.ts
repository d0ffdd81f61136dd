import { describe, expect, it } from "vitest";
import { judgePlacement } from "../../../evaluator/check.js";
import { generateCase } from "../../../index.js";
import { Board } from "../../../solvers/annealing/board.js";
import { Bonds } from "../../../solvers/annealing/bonds.js";
import { Rounds } from "../../../solvers/annealing/rounds.js";
import { Slot } from "../../../solvers/kernels/slots.js";
import { abacus } from "../../../solvers/legalize/abacus.js";
import { minCut } from "../../../solvers/partition/min-cut.js";
import { toProblem } from "../../../solvers/problem.js";
import { terminalAssignment } from "../../../solvers/terminal/assignment.js";
import { estimateScore } from "../../../solvers/wirelength.js";
import { newTerminals } from "../../../suites/model.js";
import { Random } from "../../../suites/random.js";
import { runStage } from "../../support/stages.js";
import { scattered, testTeam } from "../../support/systems.js";

async function legalStart(cells: number) {
  const design = generateCase({ cells, slack: 3 });
  const problem = toProblem(design);
  let placement = scattered(problem);
  for (const stage of [minCut, abacus, terminalAssignment]) placement = await runStage(stage, problem, placement);
  return { design, problem, placement };
}

// So few cells are one tile, which sees every move: its running total must equal a plain recount.
describe("the gain that a tile reports", () => {
  const PRICE = 37;

  it.each([
    ["annealRows", "corner", 0],
    // Centres lie at half units, which the board rounds.
    ["annealDies", "centre", 0.02],
  ] as const)("in %s is the fall in two-die length and crossing price", async (kernel, anchor, tolerance) => {
    const { problem, placement: start } = await legalStart(90);
    const placement = { ...start, terminals: newTerminals(0) };
    const cost = () => {
      const { wirelength, crossingNets } = estimateScore(problem, placement);
      return wirelength + PRICE * crossingNets;
    };
    const board = new Board(testTeam(1), problem, placement, anchor);
    board.settings[Slot.BinSide] = 3 * board.unit;
    board.priceCrossings(PRICE);
    const before = cost();
    const { gain } = new Rounds(board, kernel, new Random(1)).run(20, 0.1);
    board.store(placement);
    expect(gain).toBeGreaterThan(0);
    expect(Math.abs(before - cost() - gain)).toBeLessThanOrEqual(tolerance * gain);
  });

  it("with real terminals is the fall in the evaluator's score", async () => {
    const { design, problem, placement } = await legalStart(90);
    const before = judgePlacement(design, placement).score!;
    const board = new Board(testTeam(1), problem, placement, "corner");
    const bonds = new Bonds(board, placement.terminals);
    const { gain } = new Rounds(board, "annealRows", new Random(1)).run(20, 0.1);
    board.store(placement);
    expect(bonds.toTerminals().x).not.toEqual(placement.terminals.x);
    expect(judgePlacement(design, { ...placement, terminals: bonds.toTerminals() }).score).toBe(before - gain);
  });
});

it("stays legal after every hot round over many tiles, with one result for any number of threads", async () => {
  const { design, problem, placement: start } = await legalStart(3000);
  const results = [1, 3].map((threads) => {
    const placement = structuredClone(start);
    const board = new Board(testTeam(threads), problem, placement, "corner");
    const bonds = new Bonds(board, placement.terminals);
    const rounds = new Rounds(board, "annealRows", new Random(1));
    for (let round = 0; round < 6; round++) {
      expect(rounds.run(3, 5).acceptance).toBeGreaterThan(0.3);
      board.store(placement);
      expect(judgePlacement(design, { ...placement, terminals: bonds.toTerminals() }).violationCounts).toEqual({});
    }
    return placement;
  });
  expect(results[0]).toEqual(results[1]);
});
