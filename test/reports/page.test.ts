import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium, type Browser, type Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { writeReport } from "../../reports/report.js";
import { results, run } from "./sample-results.js";

const MARKUP_NAME = `</script><img src=x onerror="document.title='ran'">&amp;`;

const executablePath = (process.env.PATH ?? "")
  .split(delimiter)
  .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)))
  .find(existsSync);

if (!executablePath && process.env.CI) throw new Error("CI needs chromium on the PATH");
if (!executablePath) console.warn("Skipping the page's tests: there is no chromium on the PATH.");

describe.skipIf(!executablePath)("the leaderboard page in a browser", () => {
  const complaints: string[] = [];
  const requests: string[] = [];
  let folder: string;
  let browser: Browser;
  let page: Page;

  const rows = (id: string) =>
    page.$$eval(`#${id} tbody tr`, (all) => all.map((row) => row.textContent!.replace(/\s+/g, " ").trim()));
  const pictures = () => page.$$eval("canvas", (all) => all.map((canvas) => canvas.toDataURL()));

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), "stackplace-page-"));
    const runs = [
      run("c", "slow", 3000),
      run("c", "good", 2000),
      run(MARKUP_NAME, "good", 7),
      run(MARKUP_NAME, "slow", null),
    ];
    const path = writeReport(results(runs, [{ case: "c", label: "winner", score: 500, source: "A Paper" }]), folder);
    browser = await chromium.launch({ executablePath, args: ["--disable-quic"] });
    page = await browser.newPage({ offline: true, viewport: { width: 390, height: 800 } });
    page.on("pageerror", (error) => complaints.push(error.message));
    page.on("request", (request) => requests.push(request.url()));
    await page.goto(pathToFileURL(path).href);
    await page.waitForSelector("canvas#stages[width]");
  });

  afterAll(async () => {
    await browser?.close();
    rmSync(folder, { recursive: true });
  });

  test("loads nothing but itself, without errors", () => {
    expect(requests.filter((url) => !url.startsWith("data:"))).toEqual([page.url()]);
    expect(complaints).toEqual([]);
  });

  test("shows the ranking, the published scores as such, and why runs failed", async () => {
    expect(await rows("ranking")).toEqual(["1good 2.000 2 of 2 4.00 s 80 MB", "2slow 6.000 1 of 2 4.00 s 80 MB"]);
    expect(await rows("cases")).toContain("winner published 500 1.000 A Paper");
    expect(await rows("failures")).toEqual([`${MARKUP_NAME} slow 1 crash exit status 3`]);
  });

  test("keeps a name that looks like markup as text", async () => {
    expect(await rows("cases")).toContain(MARKUP_NAME);
    expect(await page.locator("img").count()).toBe(0);
  });

  test("fits a phone", async () => {
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  });

  test("draws every chart again in dark colours", async () => {
    const light = await pictures();
    await page.emulateMedia({ colorScheme: "dark" });
    await expect
      .poll(async () => (await pictures()).filter((dark, i) => dark !== light[i]).length, { timeout: 30_000 })
      .toBe(3);
  });
});
