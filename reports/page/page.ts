/** The leaderboard as one HTML file that needs no network. Its tables are plain markup; only the charts need script. */
import { readFileSync } from "node:fs";
import { counted } from "../../suites/numerals.js";
import { assetPath } from "../../suites/assets.js";
import { chartHeight } from "../charts/config.js";
import type { ChartData } from "../charts/data.js";
import type { Leaderboard } from "../leaderboard.js";
import type { Results } from "../results.js";
import { html, jsonElement, Markup } from "./html.js";
import { casesTable, failuresTable, standingsTable } from "./tables.js";

export function renderPage(results: Results, leaderboard: Leaderboard, charts: readonly ChartData[]): string {
  const asset = (name: string): string => readFileSync(assetPath(name), "utf8");
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>Stackplace leaderboard</title>
        <link rel="icon" href="data:," />
        ${new Markup(`<style>${asset("leaderboard.css")}</style>`)}
      </head>
      <body>
        ${header(results, leaderboard)}
        <main>${sections(results, leaderboard, charts)}</main>
        ${footer(results)} ${jsonElement("chart-data", charts)}
        ${new Markup(`<script>${asset("leaderboard.js")}</script>`)}
      </body>
    </html>`.source;
}

function header({ runs }: Results, { standings, cases }: Leaderboard): Markup {
  const legal = runs.filter((run) => run.status === "legal").length;
  return html`<header>
    <p class="brand">Stackplace</p>
    <h1>Leaderboard</h1>
    <p>
      ${counted(standings.length, "solver")} on ${counted(cases.length, "case")}: ${legal} of
      ${counted(runs.length, "run")} legal. Each score is the evaluator's, from the file as written. Lower is better.
    </p>
  </header>`;
}

function sections({ runs }: Results, { standings, cases }: Leaderboard, charts: readonly ChartData[]): Markup {
  const failures = runs.filter((run) => run.status !== "legal");
  const ranking =
    "By the count of legal runs, then by the geometric mean of the ratio to each case's best known score.";
  const byCase = "Over the seeds. Published scores are quoted from their sources, and were not run here.";
  return html`${section("Ranking", ranking, standingsTable(standings))}
    <section class="charts" aria-label="Charts">${charts.map(figure)}</section>
    ${section("Scores by case", byCase, casesTable(cases))}
    ${failures.length === 0 ? null : section("Failed runs", "These have no score.", failuresTable(failures))}`;
}

function section(title: string, note: string, table: Markup): Markup {
  return html`<section>
    <h2>${title}</h2>
    <p class="note">${note}</p>
    <div class="card" tabindex="0">${table}</div>
  </section>`;
}

function figure(chart: ChartData): Markup {
  return html`<figure class="card ${chart.form}">
    <figcaption>${chart.title}</figcaption>
    <div style="height: ${chartHeight(chart)}px">
      <canvas id="${chart.id}" role="img" aria-label="${chart.title}. ${chart.axis}."></canvas>
    </div>
  </figure>`;
}

function footer({ conditions }: Results): Markup {
  const items = Object.entries(conditions).map(
    ([caption, value]) =>
      html`<div>
        <dt>${caption}</dt>
        <dd>${value}</dd>
      </div>`,
  );
  return html`<footer><dl>${items}</dl></footer>`;
}
