/** Draws the page's charts in the style sheet's colours, and again when the reader switches between light and dark. */
import {
  BarController,
  BarElement,
  CategoryScale,
  Chart,
  Legend,
  LinearScale,
  LogarithmicScale,
  PointElement,
  ScatterController,
  Tooltip,
} from "chart.js";
import { chartConfig } from "../../charts/config.js";
import type { ChartData } from "../../charts/data.js";

Chart.register(BarController, BarElement, ScatterController, PointElement);
Chart.register(CategoryScale, LinearScale, LogarithmicScale, Legend, Tooltip);

const charts = JSON.parse(document.getElementById("chart-data")?.textContent ?? "[]") as ChartData[];

function drawCharts(): void {
  const style = getComputedStyle(document.body);
  const theme = { text: style.getPropertyValue("--muted").trim(), grid: style.getPropertyValue("--line").trim() };
  Chart.defaults.font.family = style.fontFamily;
  for (const chart of charts) {
    Chart.getChart(chart.id)?.destroy();
    new Chart(chart.id, chartConfig(chart, theme));
  }
}

// A canvas does not redraw its text when a font arrives.
void document.fonts.load("12px Inter").finally(drawCharts);
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", drawCharts);
