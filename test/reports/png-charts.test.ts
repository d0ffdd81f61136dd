import { createCanvas, GlobalFonts, loadImage } from "@napi-rs/canvas";
import { expect, test } from "vitest";
import { leaderboardCharts } from "../../reports/charts/data.js";
import { renderPng } from "../../reports/charts/png.js";
import { buildLeaderboard } from "../../reports/leaderboard.js";
import type { Run } from "../../reports/results.js";
import { results, run } from "./sample-results.js";

const charts = (runs: Run[]) => leaderboardCharts(buildLeaderboard(results(runs)));

async function colourfulPixels(png: Buffer) {
  const image = await loadImage(png);
  const context = createCanvas(image.width, image.height).getContext("2d");
  context.drawImage(image, 0, 0);
  const { data } = context.getImageData(0, 0, image.width, image.height);
  let count = 0;
  for (let i = 0; i < data.length; i += 4) if (Math.abs(data[i] - data[i + 2]) > 80) count++;
  return count;
}

test("the charts hold the legal runs' ratios, times and mean stage times", () => {
  const [score, time, stages] = charts([run("c", "a", 10), run("c", "a", 15, { seconds: 3 }), run("c", "a", null)]);
  expect(score.series[0].points.map(({ value }) => value)).toEqual([1, 1.5]);
  expect(time.series[0].points.map(({ value }) => value)).toEqual([2, 3]);
  expect(stages.series).toMatchObject([
    { label: "global", points: [{ row: 0, value: 1.5 }] },
    { label: "detail", points: [{ row: 0, value: 0.5 }] },
  ]);
});

test("every chart draws marks for legal runs, and still renders without any", async () => {
  const [drawn, empty] = [10, null].map((score) => charts([run("c", "a", score)]).map(renderPng));
  for (const [index, png] of drawn.entries()) {
    expect(await colourfulPixels(png)).toBeGreaterThan(await colourfulPixels(empty[index]));
  }
});

test("the packaged font is registered", () => {
  expect(GlobalFonts.has("Inter0")).toBe(true);
});
