/** A table for each case, with the published scores below those that were run. */
import { bestRun } from "../best-run.js";
import { formatInterval, formatMemory, formatPercent, formatRatio, formatScore, formatSeconds } from "../figures.js";
import type { CaseTable, Entry, PublishedRow } from "../leaderboard.js";
import type { Run } from "../results.js";
import { sum } from "../statistics.js";
import { html, type Markup } from "./html.js";

const HEADINGS = ["Best score", "Ratio to best", "Median score", "Spread", "Legal runs", "Median time", "Peak memory"];
/** With more rows in all, the tables start folded. */
const MAX_OPEN_ROWS = 60;

export function caseTables(cases: readonly CaseTable[], runs: readonly Run[]): Markup {
  const indices = new Map(runs.map((run, index) => [run, index]));
  const open = sum(cases.map(({ entries }) => entries.length)) <= MAX_OPEN_ROWS;
  const tables = cases.map(
    ({ name, bestKnown, entries, published }) =>
      html`<details ${open ? "open" : null}>
        <summary>${name} <span class="faint">best known ${formatScore(bestKnown)}</span></summary>
        <div>
          <table>
            <thead>
              <tr>
                <th scope="col" class="name">Solver</th>
                ${HEADINGS.map((heading) => html`<th scope="col">${heading}</th>`)}
              </tr>
            </thead>
            <tbody>
              ${entries.map((entry) => entryRow(entry, bestKnown, indices.get(bestRun(entry.runs)) ?? 0))}
              ${published.map((row) => publishedRow(row, bestKnown))}
            </tbody>
          </table>
        </div>
      </details>`,
  );
  return html`<div id="case-tables" class="card">${tables}</div>`;
}

function entryRow(entry: Entry, bestKnown: number | null, runIndex: number): Markup {
  const { solver, runs, legalRuns, interval } = entry;
  return html`<tr data-run="${runIndex}">
    <th scope="row" class="name"><button class="link">${solver}</button></th>
    ${scoreCell(entry.bestScore, bestKnown)}
    <td title="${interval && `95% interval: ${formatInterval(interval, "ratio")}`}">${formatRatio(entry.ratio)}</td>
    <td>${formatScore(entry.medianScore && Math.round(entry.medianScore))}</td>
    <td>${formatPercent(entry.spread)}</td>
    <td><span class="${legalRuns < runs.length ? "tag failed" : null}">${legalRuns} of ${runs.length}</span></td>
    <td>${formatSeconds(entry.medianSeconds)}</td>
    <td>${formatMemory(entry.peakMb)}</td>
  </tr>`;
}

function publishedRow({ label, score, ratio, source }: PublishedRow, bestKnown: number | null): Markup {
  return html`<tr class="published">
    <th scope="row" class="name">${label} <span class="tag">published</span></th>
    ${scoreCell(score, bestKnown)}
    <td>${formatRatio(ratio)}</td>
    <td colspan="5" class="prose">${source}</td>
  </tr>`;
}

function scoreCell(score: number | null, bestKnown: number | null): Markup {
  return html`<td class="${score !== null && score === bestKnown ? "strong" : null}">${formatScore(score)}</td>`;
}
