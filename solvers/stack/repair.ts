/** Repairs a tier assignment until it meets every limit, as `repairDies` does for two dies. */
import { NoPlacementError } from "../../suites/errors.js";
import type { Placement } from "../../suites/model.js";
import type { Random } from "../../suites/random.js";
import { fitsDie, usableLength } from "../partition/die-hypergraph.js";
import { repairDies } from "../partition/repair.js";
import { isContestShaped, MOVABLE, type Problem } from "../problem.js";
import { pairCount, pairOf } from "./pair.js";
import { TierSpans } from "./tier-spans.js";

/**
 * Changes `placement.die` in place; the problem must have its macros fixed. Overfull tiers first shed the cells that
 * add the fewest vias. Each pair of tiers is then repaired in turn, which settles rows and terminals.
 * Throws NoPlacementError if it finds no way.
 */
export function repairTiers(problem: Problem, placement: Placement, random: Random): void {
  if (isContestShaped(problem)) return repairDies(problem, placement.die, random);
  const spans = new TierSpans(problem, placement.die);
  shedOverload(problem, spans);
  seatPads(problem, spans);
  // A pair that is too tight on its own may have room once the next one has been repaired.
  let failure: NoPlacementError | undefined;
  for (let sweep = 0; sweep < pairCount(problem); sweep++) {
    failure = undefined;
    for (let upper = 0; upper < pairCount(problem); upper++) {
      const pair = pairOf(problem, placement, upper);
      try {
        repairDies(pair.problem, pair.placement.die, random);
        pair.merge(pair.placement);
      } catch (error) {
        if (!(error instanceof NoPlacementError)) throw error;
        failure = error;
      }
    }
    if (failure === undefined) return;
  }
  throw failure;
}

/** Puts each pad that may lie on any tier where its nets need the fewest vias. */
function seatPads({ pads, fixedDie, dies }: Problem, spans: TierSpans): void {
  for (const pad of pads.instance) {
    if (fixedDie[pad] !== MOVABLE) continue;
    for (let tier = 0; tier < dies.length; tier++) if (spans.addedVias(pad, tier) < 0) spans.move(pad, tier);
  }
}

function shedOverload(problem: Problem, spans: TierSpans): void {
  const { dies, cells, macros } = problem;
  const { tier } = spans;
  const area = dies.map(({ areaLimit }) => areaLimit);
  const length = dies.map((die) => usableLength(problem, die));
  const areaOf = (instance: number, on: number): number => dies[on].width[instance] * dies[on].height[instance];
  const book = (cell: number, sign: number): void => {
    area[tier[cell]] -= sign * areaOf(cell, tier[cell]);
    length[tier[cell]] -= sign * dies[tier[cell]].width[cell];
  };
  for (const macro of macros) area[tier[macro]] -= areaOf(macro, tier[macro]);
  for (const cell of cells) book(cell, 1);

  /** Of the other tiers that the cell fits, the one with room that adds the fewest vias; -1 if there is none. */
  const refuge = (cell: number, needsRoom: boolean): number => {
    let best = -1;
    dies.forEach((die, to) => {
      if (to === tier[cell] || !fitsDie(die, cell)) return;
      if (needsRoom && (areaOf(cell, to) > area[to] || die.width[cell] > length[to])) return;
      if (best < 0 || spans.addedVias(cell, to) < spans.addedVias(cell, best)) best = to;
    });
    return best;
  };
  const move = (cell: number, to: number): void => {
    if (to < 0) return;
    book(cell, -1);
    spans.move(cell, to);
    book(cell, 1);
  };

  for (const cell of cells) {
    if (fitsDie(dies[tier[cell]], cell)) continue;
    const to = refuge(cell, true) >= 0 ? refuge(cell, true) : refuge(cell, false);
    if (to < 0) throw new NoPlacementError(`found no tier with a row for ${problem.instanceNames.at(cell)}`);
    move(cell, to);
  }
  dies.forEach((_, from) => {
    const isOverfull = (): boolean => area[from] < 0 || length[from] < 0;
    if (!isOverfull()) return;
    const priced = [...cells.filter((cell) => tier[cell] === from)].map((cell) => {
      const to = refuge(cell, true);
      return { cell, price: to < 0 ? Number.MAX_VALUE : spans.addedVias(cell, to) / areaOf(cell, from) };
    });
    for (const { cell } of priced.sort((a, b) => a.price - b.price)) if (isOverfull()) move(cell, refuge(cell, true));
  });
}
