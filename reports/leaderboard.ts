/**
 * Ranks solvers by the geometric mean of their ratio to the best known score.
 *
 * The mean is taken over a case's seeds and then over the cases, so that every case weighs the same. Only legal runs
 * have a ratio, and leaving out a hard case would flatter the mean; so solvers are ordered by their count of legal runs
 * first. A failure can then only lower a solver's rank.
 */
import type { PublishedResult, Results, Run } from "./results.js";
import { geometricMean, groupBy, maximum, median, minimum, sum } from "./statistics.js";

/** One solver's runs on one case. */
export interface Entry {
  readonly solver: string;
  readonly runs: readonly Run[];
  readonly legalRuns: number;
  readonly bestScore: number | null;
  readonly medianScore: number | null;
  readonly ratio: number | null;
  readonly medianSeconds: number | null;
  readonly peakMb: number | null;
}

export interface CaseTable {
  readonly name: string;
  /** The lowest score, whether of a legal run or published. */
  readonly bestKnown: number | null;
  /** Best first, as are the published scores. */
  readonly entries: readonly Entry[];
  readonly published: readonly PublishedResult[];
}

export interface Standing {
  /** From 1, shared by solvers that tie; null without a legal run. */
  readonly rank: number | null;
  readonly solver: string;
  readonly ratio: number | null;
  readonly legalRuns: number;
  readonly runs: number;
  /** Of all runs together. */
  readonly seconds: number;
  readonly peakMb: number | null;
}

export interface Leaderboard {
  readonly standings: readonly Standing[];
  readonly cases: readonly CaseTable[];
}

type Merit = Pick<Standing, "legalRuns" | "ratio">;

export function buildLeaderboard({ runs, published }: Results): Leaderboard {
  const publishedByCase = groupBy(published, (result) => result.case);
  const cases = Array.from(
    groupBy(runs, (run) => run.case),
    ([name, caseRuns]) => tabulateCase(name, caseRuns, publishedByCase.get(name) ?? []),
  );
  return { standings: rank(cases.flatMap((table) => table.entries)), cases };
}

/** A best score of 0 admits no ratio, so there both scores are counted from 1. */
export function ratioToBest(score: number, best: number): number {
  return best > 0 ? score / best : score + 1;
}

function tabulateCase(name: string, runs: readonly Run[], published: readonly PublishedResult[]): CaseTable {
  const bestKnown = minimum([...runs, ...published].flatMap(({ score }) => score ?? []));
  const entries = Array.from(
    groupBy(runs, (run) => run.solver),
    ([solver, solverRuns]) => summarize(solver, solverRuns, bestKnown),
  );
  return {
    name,
    bestKnown,
    entries: entries.sort(byMerit),
    published: published.toSorted((a, b) => a.score - b.score),
  };
}

function summarize(solver: string, runs: readonly Run[], bestKnown: number | null): Entry {
  const scores = runs.flatMap((run) => run.score ?? []);
  return {
    solver,
    runs,
    legalRuns: scores.length,
    bestScore: minimum(scores),
    medianScore: median(scores),
    ratio: bestKnown === null ? null : geometricMean(scores.map((score) => ratioToBest(score, bestKnown))),
    medianSeconds: median(runs.map((run) => run.seconds)),
    peakMb: maximum(runs.flatMap((run) => run.peakMb ?? [])),
  };
}

function rank(entries: readonly Entry[]): Standing[] {
  const totals = Array.from(
    groupBy(entries, (entry) => entry.solver),
    ([solver, own]) => ({
      solver,
      ratio: geometricMean(own.flatMap((entry) => entry.ratio ?? [])),
      legalRuns: sum(own.map((entry) => entry.legalRuns)),
      runs: sum(own.map((entry) => entry.runs.length)),
      seconds: sum(own.flatMap((entry) => entry.runs.map((run) => run.seconds))),
      peakMb: maximum(own.flatMap((entry) => entry.peakMb ?? [])),
    }),
  ).sort(byMerit);
  return totals.map((total) => ({
    rank: total.ratio === null ? null : 1 + totals.findIndex((other) => byMerit(other, total) === 0),
    ...total,
  }));
}

function byMerit(a: Merit, b: Merit): number {
  return b.legalRuns - a.legalRuns || (a.ratio ?? 0) - (b.ratio ?? 0);
}
