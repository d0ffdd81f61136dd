/** The tables of the leaderboard page. */
import { formatMemory, formatRatio, formatScore, formatSeconds } from "../figures.js";
import { ratioToBest, type CaseTable, type Entry, type Standing } from "../leaderboard.js";
import type { PublishedResult, Run } from "../results.js";
import { html, type Markup } from "./html.js";

export function standingsTable(standings: readonly Standing[]): Markup {
  const rows = standings.map(
    ({ rank, solver, ratio, legalRuns, runs, seconds, peakMb }) =>
      html`<tr>
        <th scope="row"><span class="rank" data-rank="${rank}">${rank ?? "–"}</span>${solver}</th>
        <td class="strong">${formatRatio(ratio)}</td>
        <td>${legalCount(legalRuns, runs)}</td>
        <td>${formatSeconds(seconds)}</td>
        <td>${formatMemory(peakMb)}</td>
      </tr>`,
  );
  return table("ranking", ["Solver", "Ratio to best", "Legal runs", "Total time", "Peak memory"], body(rows));
}

export function casesTable(cases: readonly CaseTable[]): Markup {
  const headings = [
    "Solver",
    "Best score",
    "Ratio to best",
    "Median score",
    "Legal runs",
    "Median time",
    "Peak memory",
  ];
  const groups = cases.map(({ name, bestKnown, entries, published }) =>
    body([
      html`<tr class="case">
        <th scope="rowgroup" colspan="${headings.length}">${name}</th>
      </tr>`,
      ...entries.map((entry) => entryRow(entry, bestKnown)),
      ...published.map((result) => publishedRow(result, bestKnown)),
    ]),
  );
  return table("cases", headings, groups);
}

export function failuresTable(failures: readonly Run[]): Markup {
  const rows = failures.map(
    (run) =>
      html`<tr>
        <th scope="row">${run.case}</th>
        <td>${run.solver}</td>
        <td>${run.seed}</td>
        <td><span class="tag failed">${run.status}</span></td>
        <td class="prose">${run.reason}</td>
      </tr>`,
  );
  return table("failures", ["Case", "Solver", "Seed", "Status", "Reason"], body(rows));
}

function entryRow(entry: Entry, bestKnown: number | null): Markup {
  return html`<tr>
    <th scope="row">${entry.solver}</th>
    ${scoreCell(entry.bestScore, bestKnown)}
    <td>${formatRatio(entry.ratio)}</td>
    <td>${formatScore(entry.medianScore)}</td>
    <td>${legalCount(entry.legalRuns, entry.runs.length)}</td>
    <td>${formatSeconds(entry.medianSeconds)}</td>
    <td>${formatMemory(entry.peakMb)}</td>
  </tr>`;
}

function publishedRow({ label, score, source }: PublishedResult, bestKnown: number | null): Markup {
  return html`<tr class="published">
    <th scope="row">${label} <span class="tag">published</span></th>
    ${scoreCell(score, bestKnown)}
    <td>${formatRatio(ratioToBest(score, bestKnown ?? score))}</td>
    <td colspan="4" class="prose">${source}</td>
  </tr>`;
}

function scoreCell(score: number | null, bestKnown: number | null): Markup {
  return html`<td class="${score !== null && score === bestKnown ? "strong" : null}">${formatScore(score)}</td>`;
}

function legalCount(legalRuns: number, runs: number): Markup {
  return html`<span class="${legalRuns < runs ? "tag failed" : null}">${legalRuns} of ${runs}</span>`;
}

function body(rows: readonly Markup[]): Markup {
  return html`<tbody>
    ${rows}
  </tbody>`;
}

function table(id: string, headings: readonly string[], bodies: Markup | readonly Markup[]): Markup {
  return html`<table id="${id}">
    <thead>
      <tr>
        ${headings.map((heading) => html`<th scope="col">${heading}</th>`)}
      </tr>
    </thead>
    ${bodies}
  </table>`;
}
