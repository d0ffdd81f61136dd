import { join } from "node:path";
import { writeAtomically } from "../suites/atomic-write.js";
import { leaderboardCharts } from "./charts/data.js";
import { renderPng } from "./charts/png.js";
import { buildLeaderboard } from "./leaderboard.js";
import { renderPage } from "./page/page.js";
import type { Results } from "./results.js";

/** Writes the leaderboard page, and each of its charts as a PNG, into an existing folder. Returns the page's path. */
export function writeReport(results: Results, folder: string): string {
  const leaderboard = buildLeaderboard(results);
  const charts = leaderboardCharts(leaderboard);
  const page = join(folder, "index.html");
  writeAtomically(page, renderPage(results, leaderboard, charts));
  for (const chart of charts) writeAtomically(join(folder, `${chart.id}.png`), renderPng(chart));
  return page;
}
