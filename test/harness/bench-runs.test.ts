import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { gatherCases } from "../../harness/bench/cases.js";
import { ResultsFolder } from "../../harness/bench/folder.js";
import { planJobs, type Contestant } from "../../harness/bench/job.js";
import { runJobs } from "../../harness/bench/run-jobs.js";
import { caseText } from "../support/cases.js";
import { scratchFolder } from "../support/cli.js";

/** Two cells on the top die. Their pins lie at (0, 0) and (x + 4, 7). */
const placement = (x: number) =>
  `TopDiePlacement 2\nInst C0 0 0\nInst C1 ${x} 0\nBottomDiePlacement 0\nNumTerminals 0\n`;
const writes = (text: string) => `fs.writeFileSync(process.argv[1], ${JSON.stringify(text)});`;
const HANGS = "setTimeout(() => {}, 60_000)";

function script(name: string, source: string, killAfterSeconds = Infinity): Contestant {
  return {
    name,
    command: (_, output) => ({ program: process.execPath, args: ["-e", source, output], killAfterSeconds }),
    readAccount: () => ({ peakMb: null, stages: [], refusal: null }),
  };
}

function setUp() {
  const root = scratchFolder();
  const path = join(root, "pair.txt");
  writeFileSync(path, caseText({ cells: [10, 10], nets: [[0, 1]], size: [40, 20] }));
  const folder = new ResultsFolder(root);
  const cases = gatherCases({ cases: [path] }, folder, () => {});
  const run = (solvers: Contestant[], signal = new AbortController().signal, onRun = () => {}) =>
    runJobs(planJobs(cases, solvers, 1), folder, signal, onRun);
  return { folder, run };
}

test("each way of failing gets its status and reason, and stops no other run", async () => {
  const runs = await setUp().run([
    script("throws", `${writes(placement(10))} throw new Error("boom")`),
    script("hangs", HANGS, 0.1),
    { ...script("absent", ""), command: () => ({ program: "./no-such-solver", args: [], killAfterSeconds: Infinity }) },
    script("silent", ""),
    script("babbles", writes("hello")),
    script("overlaps", writes(placement(5))),
    script("solves", writes(placement(10))),
  ]);
  expect(runs.map(({ status, score, reason }) => [status, score, reason])).toEqual([
    ["crash", null, "exit status 1: Error: boom"],
    ["timeout", null, "still running after 0.1 s"],
    ["crash", null, expect.stringContaining("ENOENT")],
    ["no-output", null, "the solver wrote no file"],
    ["malformed", null, expect.stringContaining("hello")],
    ["illegal", null, expect.stringContaining("overlap")],
    ["legal", 21, null],
  ]);
});

test("an earlier bench's placement does not pass for a new result", async () => {
  const { run } = setUp();
  expect(await run([script("a", writes(placement(10)))])).toMatchObject([{ status: "legal" }]);
  expect(await run([script("a", "")])).toMatchObject([{ status: "no-output", output: null }]);
});

test("an interrupt ends the run in progress, and the table keeps the finished ones", async () => {
  const { folder, run } = setUp();
  const interrupt = new AbortController();
  const solvers = [script("first", writes(placement(10))), script("second", HANGS)];
  expect(await run(solvers, interrupt.signal, () => void setImmediate(() => interrupt.abort()))).toHaveLength(1);
  expect(readFileSync(folder.tablePath, "utf8")).toMatch(/^case,.*\npair,first,1,legal,21,.*\n$/);
});
