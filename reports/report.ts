import { rmSync } from "node:fs";
import { join } from "node:path";
import { writeAtomically } from "../suites/atomic-write.js";
import { leaderboardCharts } from "./charts/data.js";
import { CHART_IDS } from "./charts/model.js";
import { renderPng } from "./charts/png.js";
import { exportFiles } from "./exports/files.js";
import { buildLeaderboard, type Leaderboard } from "./leaderboard.js";
import { embedDetails } from "./page/details.js";
import { renderPage } from "./page/page.js";
import type { Results, Run, RunDetails } from "./results.js";

export interface ReportOptions {
  /** Of these results; by the default rule if not given. */
  readonly leaderboard?: Leaderboard;
  /** Asked only of the runs that the page has room for. */
  readonly detailsOf?: (run: Run) => RunDetails;
}

/** Writes the page, its charts as PNGs, and the exported tables into an existing folder. Returns the page's path. */
export async function writeReport(results: Results, folder: string, options: ReportOptions = {}): Promise<string> {
  const leaderboard = options.leaderboard ?? buildLeaderboard(results);
  const charts = leaderboardCharts(leaderboard);
  const details = options.detailsOf ? embedDetails(results.runs, options.detailsOf) : new Map();
  const page = join(folder, "index.html");
  writeAtomically(page, renderPage({ results, leaderboard, charts, details }));
  for (const id of CHART_IDS) {
    const [path, chart] = [join(folder, `${id}.png`), charts.find((candidate) => candidate.id === id)];
    // A chart left by an earlier report would pass for one of these results.
    if (chart) writeAtomically(path, renderPng(chart));
    else rmSync(path, { force: true });
  }
  for (const [name, text] of Object.entries(await exportFiles(results, leaderboard))) {
    writeAtomically(join(folder, name), text);
  }
  return page;
}
