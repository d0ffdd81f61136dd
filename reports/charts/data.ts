/** What the charts show, as plain data: the page carries it as JSON, and the PNGs are drawn from the same. */
import { ratioToBest, type CaseTable, type Leaderboard } from "../leaderboard.js";
import type { Run } from "../results.js";
import { groupBy, sum } from "../statistics.js";

export interface Series {
  readonly label: string;
  readonly published?: boolean;
  readonly points: readonly { readonly row: number; readonly value: number }[];
}

/** Values along the horizontal axis, in named rows. */
export interface ChartData {
  /** Also the name of its PNG file. */
  readonly id: string;
  readonly title: string;
  readonly axis: string;
  readonly form: "ratio-dots" | "log-dots" | "stacked-bars";
  readonly rows: readonly string[];
  readonly series: readonly Series[];
}

export function leaderboardCharts(leaderboard: Leaderboard): ChartData[] {
  return [scoreChart(leaderboard), timeChart(leaderboard), stageChart(leaderboard)];
}

function scoreChart(leaderboard: Leaderboard): ChartData {
  const ratio = (score: number, { bestKnown }: CaseTable): number => ratioToBest(score, bestKnown ?? score);
  const series = seriesBySolver(leaderboard, (run, table) => ratio(run.score, table));
  const points = leaderboard.cases.flatMap((table, row) =>
    table.published.slice(0, 1).map(({ score }) => ({ row, value: ratio(score, table) })),
  );
  if (points.length > 0) series.push({ label: "lowest published", published: true, points });
  return {
    id: "score",
    title: "Score against the best known",
    axis: "Ratio to best, a mark for each legal run",
    form: "ratio-dots",
    rows: leaderboard.cases.map((table) => table.name),
    series,
  };
}

function timeChart(leaderboard: Leaderboard): ChartData {
  return {
    id: "time",
    title: "Run time",
    axis: "Seconds, a mark for each legal run",
    form: "log-dots",
    rows: leaderboard.cases.map((table) => table.name),
    series: seriesBySolver(leaderboard, (run) => run.seconds),
  };
}

function stageChart({ standings, cases }: Leaderboard): ChartData {
  const runs = cases.flatMap((table) => table.entries.flatMap((entry) => entry.runs));
  const runsBySolver = groupBy(runs.filter(isLegal), (run) => run.solver);
  const means = standings.flatMap(({ solver }, row) => {
    const own = runsBySolver.get(solver) ?? [];
    const stages = own.flatMap((run) => run.stages);
    return Array.from(
      groupBy(stages, (stage) => stage.name),
      ([name, times]) => ({ name, row, value: sum(times.map((time) => time.seconds)) / own.length }),
    );
  });
  return {
    id: "stages",
    title: "Time by stage",
    axis: "Seconds in the mean legal run",
    form: "stacked-bars",
    rows: standings.map((standing) => standing.solver),
    series: Array.from(
      groupBy(means, (mean) => mean.name),
      ([label, points]) => ({ label, points }),
    ),
  };
}

type LegalRun = Run & { readonly score: number };

function isLegal(run: Run): run is LegalRun {
  return run.score !== null;
}

/** In the order of the standings, so that a solver has one colour throughout. */
function seriesBySolver(
  { standings, cases }: Leaderboard,
  valueOf: (run: LegalRun, table: CaseTable) => number,
): Series[] {
  return standings.map(({ solver }) => ({
    label: solver,
    points: cases.flatMap((table, row) => {
      const runs = table.entries.find((entry) => entry.solver === solver)?.runs ?? [];
      return runs.filter(isLegal).map((run) => ({ row, value: valueOf(run, table) }));
    }),
  }));
}
