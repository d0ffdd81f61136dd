import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { expect, test } from "vitest";
import { planJobs, takeShard, type Delivery, type Entrant } from "../../harness/bench/job.js";
import { runJobs } from "../../harness/bench/run-jobs.js";
import type { RunRecord } from "../../harness/store/format.js";
import { scratchFolder } from "../support/cli.js";
import { delivery, pairPlacement, storeRun } from "../support/results.js";

const entrant = (name: string, deliver: Entrant["deliver"]) => ({ key: { name, version: "1", options: {} }, deliver });
const giving = (result: Delivery, i: number) => entrant(`s${i}`, async () => result);
const LEGAL = pairPlacement(10);

async function run(entrants: Entrant[], { seeds = 1, concurrency = 1 } = {}) {
  const { folder, record } = storeRun(scratchFolder());
  const records: RunRecord[] = [];
  await runJobs(planJobs([record.case], entrants, seeds), folder, {
    concurrency,
    interrupt: new AbortController().signal,
    storedResult: (job) => folder.findRun(job),
    onRun: async (made) => void records.push(made),
  });
  return records;
}

test("each way of failing gets its status and reason, whatever file was left, and stops no other run", async () => {
  const deliveries = [
    delivery(LEGAL, { ending: "failure", detail: "exit status 1" }),
    delivery(LEGAL, { ending: "timeout", detail: "too slow" }),
    delivery(LEGAL, { ending: "out-of-memory", detail: "too large" }),
    delivery(null, { ending: "failure", refusal: "impossible" }),
    ...[null, "hello", pairPlacement(5), LEGAL].map((output) => delivery(output)),
  ];
  const records = await run(deliveries.map(giving));
  expect(records.map(({ status, score, reason }) => [status, score, reason])).toEqual([
    ["crash", null, "exit status 1"],
    ["timeout", null, "too slow"],
    ["out-of-memory", null, "too large"],
    ["no-output", null, "impossible"],
    ["no-output", null, "the solver wrote no file"],
    ["malformed", null, expect.stringContaining("hello")],
    ["illegal", null, expect.stringContaining("overlap")],
    ["legal", 21, null],
  ]);
  expect(records[6].violations).toEqual([expect.stringMatching(/^line \d: overlap: /)]);
});

test("as many runs as asked are under way at once, and each is made once", async () => {
  let [active, most] = [0, 0];
  const counting = entrant("s", async () => {
    most = Math.max(most, ++active);
    await sleep(1);
    active--;
    return delivery(LEGAL);
  });
  const records = await run([counting], { seeds: 7, concurrency: 3 });
  expect(records.map(({ seed }) => seed).sort()).toEqual([1, 2, 3, 4, 5, 6, 7]);
  expect(most).toBe(3);
});

test("a failure of the harness ends the runs under way, and is thrown", async () => {
  const waits = entrant(
    "waits",
    (_, __, stop) => new Promise((end) => stop.addEventListener("abort", () => end(null))),
  );
  const fails = entrant("fails", () => Promise.reject(new Error("no scratch folder")));
  await expect(run([waits, fails], { concurrency: 2 })).rejects.toThrow("no scratch folder");
});

test("shards split the runs evenly, in whatever order each machine lists the cases", () => {
  const size = fc.integer({ min: 1, max: 5 });
  const property = fc.property(size, size, size, fc.integer({ min: 1, max: 9 }), (caseCount, solvers, seeds, count) => {
    const cases = Array.from({ length: caseCount }, (_, i) => ({ name: `c${i}`, checksum: "" }));
    const entrants = Array.from({ length: solvers }, (_, i) => giving(delivery(null), i));
    const shards = Array.from({ length: count }, (_, i) =>
      takeShard(planJobs(i % 2 ? cases.toReversed() : cases, entrants, seeds), { index: i + 1, count }),
    );
    const runs = shards.flat().map((job) => `${job.case.name} ${job.solver.name} ${job.seed}`);
    expect([runs.length, new Set(runs).size]).toEqual(Array(2).fill(caseCount * solvers * seeds));
    for (const shard of shards) expect(Math.abs(shard.length - runs.length / count)).toBeLessThan(1);
  });
  fc.assert(property, { seed: 1 });
});
