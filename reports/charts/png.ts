/** Draws a chart without a browser, through the build's bundle of chartjs-node-canvas. */
import { createRequire } from "node:module";
import { GlobalFonts } from "@napi-rs/canvas";
import type * as NodeCanvas from "chartjs-node-canvas";
import { assetPath } from "../../suites/assets.js";
import { chartConfig, chartHeight, type ChartTheme } from "./config.js";
import type { ChartData } from "./data.js";
import { CHART_FONT_FILES } from "./font.js";

const WIDTH = 800;
const TITLE_HEIGHT = 64;
/** Sharp in print and on dense screens. */
const PIXEL_RATIO = 2;
const THEME: ChartTheme = { text: "#3d4654", grid: "#e4e7ec" };

const { ChartJSNodeCanvas } = createRequire(import.meta.url)(assetPath("chartjs-node-canvas.cjs")) as typeof NodeCanvas;

// Each subset is a family of its own, so that a letter missing from one is looked up in the next.
const families = CHART_FONT_FILES.map((file, index) => {
  GlobalFonts.registerFromPath(assetPath(file), `Inter${index}`);
  return `Inter${index}`;
});

export function renderPng(chart: ChartData): Buffer {
  const canvas = new ChartJSNodeCanvas({
    width: WIDTH,
    height: chartHeight(chart) + TITLE_HEIGHT,
    backgroundColour: "white",
    chartCallback: ({ defaults }) => {
      defaults.font.family = [...families, "sans-serif"].join(", ");
    },
  });
  const { options, ...config } = chartConfig(chart, THEME);
  const title = { display: true, text: chart.title, color: "#151a22", font: { size: 17, weight: "normal" } } as const;
  return canvas.renderToBufferSync({
    ...config,
    options: {
      ...options,
      devicePixelRatio: PIXEL_RATIO,
      layout: { padding: { top: 10, right: 28, bottom: 8, left: 20 } },
      plugins: { ...options?.plugins, title },
    },
  });
}
