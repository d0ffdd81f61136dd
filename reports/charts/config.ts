/** Turns chart data into a chart.js configuration. Runs in the browser and in Node alike. */
import type { ChartConfiguration, ChartDataset, ChartOptions, PointStyle } from "chart.js";
import type { ChartData, Series } from "./data.js";

export interface ChartTheme {
  readonly text: string;
  readonly grid: string;
}

/** Okabe and Ito's colours, which colour-blind readers can tell apart. */
const COLOURS = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#f0e442"];
/** Coprime in number with the colours, so that 28 series pass before a pair repeats. */
const SHAPES: readonly PointStyle[] = ["circle", "rectRot", "triangle", "rect"];
/** The part of a row's height over which the series fan out, so that equal values do not hide each other. */
const FAN = 0.6;
const MAX_LABEL_LENGTH = 28;
/** In pixels. Past this a canvas costs too much memory, and rows get thinner instead. */
const MAX_HEIGHT = 4000;

export function chartHeight({ form, rows, series }: ChartData): number {
  const rowHeight = form === "stacked-bars" ? 44 : Math.max(44, 10 * series.length);
  const legendHeight = 24 * Math.ceil(series.length / 3);
  return Math.min(MAX_HEIGHT, 80 + legendHeight + rowHeight * rows.length);
}

export function chartConfig(chart: ChartData, theme: ChartTheme): ChartConfiguration {
  return chart.form === "stacked-bars" ? barConfig(chart, theme) : dotConfig(chart, theme);
}

function barConfig(chart: ChartData, theme: ChartTheme): ChartConfiguration {
  const datasets = chart.series.map(({ label, points }, index) => ({
    label,
    data: chart.rows.map((_, row) => points.find((point) => point.row === row)?.value ?? null),
    backgroundColor: COLOURS[index % COLOURS.length],
    pointStyle: "rectRounded",
    maxBarThickness: 24,
  }));
  const options: ChartOptions = {
    ...sharedOptions(theme),
    indexAxis: "y",
    scales: {
      x: { stacked: true, ...valueAxis(chart, theme) },
      y: { stacked: true, grid: { display: false }, border: { display: false }, ticks: { color: theme.text } },
    },
  };
  return { type: "bar", data: { labels: chart.rows.map(shorten), datasets }, options };
}

function dotConfig(chart: ChartData, theme: ChartTheme): ChartConfiguration {
  const options: ChartOptions = {
    ...sharedOptions(theme, chart.rows),
    scales: {
      x: chart.form === "log-dots" ? logAxis(chart, theme) : ratioAxis(chart, theme),
      // Linear rather than by category, which has no places between its rows for the series to fan out to.
      y: {
        type: "linear",
        reverse: true,
        min: -0.5,
        max: chart.rows.length - 0.5,
        afterBuildTicks: (axis) => (axis.ticks = chart.rows.map((_, value) => ({ value }))),
        ticks: { color: theme.text, padding: 6, callback: (row) => shorten(chart.rows[Number(row)]) },
        grid: { color: theme.grid, tickColor: "transparent" },
        border: { display: false },
      },
    },
  };
  const datasets = chart.series.map((series, index) => dots(series, index, chart.series.length, theme));
  return { type: "scatter", data: { datasets }, options };
}

function dots({ label, published, points }: Series, index: number, count: number, theme: ChartTheme): ChartDataset {
  const offset = FAN * ((index + 0.5) / count - 0.5);
  const colour = published ? theme.text : COLOURS[index % COLOURS.length];
  return {
    label: shorten(label),
    data: points.map(({ row, value }) => ({ x: value, y: row + offset })),
    pointStyle: published ? "crossRot" : SHAPES[index % SHAPES.length],
    pointRadius: 5.5,
    pointHoverRadius: 7,
    borderWidth: 1.5,
    borderColor: colour,
    backgroundColor: `${colour}b0`,
    clip: false,
  };
}

function valueAxis(chart: ChartData, theme: ChartTheme): object {
  return {
    title: { display: true, text: chart.axis, color: theme.text },
    ticks: { color: theme.text, maxTicksLimit: 7, maxRotation: 0 },
    grid: { color: theme.grid },
    border: { display: false },
  };
}

/** From the best, and wide enough that a trifling difference looks like one. */
function ratioAxis(chart: ChartData, theme: ChartTheme): object {
  return { ...valueAxis(chart, theme), type: "linear", min: 1, suggestedMax: 1.05 };
}

/** Whole decades, with a tick at each. */
function logAxis(chart: ChartData, theme: ChartTheme): object {
  const exponents = chart.series.flatMap(({ points }) => points.map(({ value }) => Math.log10(value)));
  const low = Math.floor(exponents.reduce((a, b) => Math.min(a, b), exponents[0] ?? 0));
  const high = Math.floor(exponents.reduce((a, b) => Math.max(a, b), low)) + 1;
  const decades = Array.from({ length: high - low + 1 }, (_, step) => ({ value: Number(`1e${low + step}`) }));
  return {
    ...valueAxis(chart, theme),
    type: "logarithmic",
    min: 10 ** low,
    max: 10 ** high,
    afterBuildTicks: (axis: { ticks: object[] }) => (axis.ticks = decades),
    ticks: { color: theme.text, callback: String },
  };
}

function sharedOptions(theme: ChartTheme, dotRows?: readonly string[]): ChartOptions {
  return {
    animation: false,
    maintainAspectRatio: false,
    locale: "en-US",
    layout: { padding: { right: 8 } },
    plugins: {
      legend: {
        position: "bottom",
        labels: { color: theme.text, usePointStyle: true, boxHeight: 8, boxWidth: 8, padding: 14 },
      },
      tooltip: {
        callbacks: {
          title: ([{ parsed, label }]) => dotRows?.[Math.abs(Math.round(parsed.y ?? 0))] ?? label,
          label: ({ dataset, parsed }) => `${dataset.label}: ${parsed.x?.toFixed(3)}`,
        },
      },
    },
  };
}

/** Keeps both ends: names of cases and solvers tend to differ at either. */
function shorten(label: string): string {
  const letters = Array.from(label);
  if (letters.length <= MAX_LABEL_LENGTH) return label;
  return `${letters.slice(0, MAX_LABEL_LENGTH / 2 - 1).join("")}…${letters.slice(-MAX_LABEL_LENGTH / 2).join("")}`;
}
