/**
 * Times a viewer page as it is zoomed and dragged: `tsx scripts/time-viewer.ts PAGE.html CHROMIUM`.
 *
 * The times are the processor's on the page's main thread, software rendering included, so other load matters little.
 */
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const STEPS = 25;
const [path, executablePath] = process.argv.slice(2);
const browser = await chromium.launch({ executablePath });
const page = await browser.newPage({ offline: true, viewport: { width: 1360, height: 800 } });
const session = await page.context().newCDPSession(page);
await session.send("Performance.enable", { timeDomain: "threadTicks" });

async function busyMilliseconds(): Promise<number> {
  const { metrics } = await session.send("Performance.getMetrics");
  return 1000 * (metrics.find(({ name }) => name === "TaskDuration")?.value ?? NaN);
}

async function timeFrames(caption: string, act: (step: number) => Promise<void>): Promise<void> {
  const times: number[] = [];
  for (let step = 0; step < 2 * STEPS; step++) {
    const before = await busyMilliseconds();
    await act(step);
    await page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))");
    times.push((await busyMilliseconds()) - before);
  }
  times.sort((a, b) => a - b);
  const [median, slow] = [0.5, 0.95].map((share) => times[Math.floor(share * times.length)].toFixed(1));
  console.log(`${caption}: median ${median} ms a frame, 95th percentile ${slow} ms`);
}

await page.goto(pathToFileURL(path).href);
await page.waitForSelector("body[aria-busy=false]");
console.log(`opening: ${(await busyMilliseconds()).toFixed(0)} ms`);
await page.mouse.move(250, 450);
await timeFrames("zooming in and out", (step) => page.mouse.wheel(0, step < STEPS ? -80 : 80));
await page.mouse.down();
await timeFrames("dragging the whole die", (step) => page.mouse.move(251 + step, 450));
await browser.close();
