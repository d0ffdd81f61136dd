/** Turns runs into a leaderboard: a table a case, the standings under a rule, and the data of the summary charts. */
import { tabulateCases } from "./ranking/cases.js";
import { explain } from "./ranking/notes.js";
import { performanceProfile } from "./ranking/profile.js";
import { gatherRecords } from "./ranking/records.js";
import { RULES } from "./ranking/rules.js";
import { rankSolvers } from "./ranking/standings.js";
import { findTradeOffs } from "./ranking/trade-offs.js";
import type { Leaderboard, RankingRule } from "./ranking/types.js";
import type { Results } from "./results.js";

export { ratioToBest } from "./ranking/cases.js";
export * from "./ranking/types.js";

export function buildLeaderboard(results: Results, rule: RankingRule = "ratio"): Leaderboard {
  const cases = tabulateCases(results);
  const records = gatherRecords(cases);
  const standings = rankSolvers(records, cases, RULES[rule]);
  const position = new Map(standings.map(({ solver }, index) => [solver, index]));
  const inOrder = records.toSorted((a, b) => (position.get(a.solver) ?? 0) - (position.get(b.solver) ?? 0));
  return {
    rule,
    standings,
    cases,
    profiles: inOrder.map(performanceProfile),
    tradeOffs: findTradeOffs(inOrder),
    notes: explain(rule, records, standings),
  };
}
