import { rmSync, writeFileSync } from "node:fs";
import { Redis } from "ioredis";
import { describe, expect, it, onTestFinished } from "vitest";
import { lacksRedis, startRedis } from "../../support/redis.js";
import { CASE_TEXT, copier, startCoordinator, startWorker, until } from "./rig.js";

function connect(url: string) {
  const redis = new Redis(url);
  onTestFinished(() => redis.disconnect());
  return redis;
}

describe.skipIf(lacksRedis)("a queue", () => {
  it("says that it waits, sends a case once, returns each run's own file, and leaves nothing for good", async () => {
    const { url } = await startRedis();
    const redis = connect(url);
    const [job, bench] = [copier(), await startCoordinator(url)];
    const runs = Promise.all([1, 2, 3].map((seed) => bench.run(job, seed)));
    await until(() => bench.said().includes("Waiting for a worker"));
    expect(await redis.keys("*:case:*")).toHaveLength(1);
    rmSync(job.casePath);

    const worker = await startWorker(url, [job.external], 2);
    expect((await runs).map((run) => run?.text)).toEqual([1, 2, 3].map((seed) => `${CASE_TEXT}${seed}\n`));
    expect(job.startCount()).toBe(3);

    await bench.queue.close();
    await worker.stop();
    expect(await redis.keys("*:case:*")).toEqual([]);
    for (const key of await redis.keys("*")) expect(await redis.ttl(key), key).not.toBe(-1);
  });

  it("hands the run of a stopped worker to the next", async () => {
    const { url } = await startRedis();
    const [job, bench] = [copier(), await startCoordinator(url)];
    writeFileSync(job.hold, "");
    const first = await startWorker(url, [job.external]);
    const run = bench.run(job);
    await until(() => job.startCount() === 1);
    await first.stop();
    expect(first.said()).toContain("Handing back copier");
    rmSync(job.hold);
    await startWorker(url, [job.external]);
    expect(await run).toMatchObject({ ending: "success", text: `${CASE_TEXT}1\n` });
  });

  it("takes its runs back when it is interrupted", async () => {
    const { url } = await startRedis();
    const [job, bench] = [copier(), await startCoordinator(url)];
    const redis = connect(url);
    const run = bench.run(job);
    await until(async () => (await redis.keys("*:runs:wait")).length === 1);
    bench.interrupt.abort();
    expect(await run).toBeNull();
    await bench.queue.close();
    expect(await redis.keys("*:runs:wait")).toEqual([]);
  });

  it("sends again what a restarted Redis has lost", async () => {
    const server = await startRedis();
    const [job, bench] = [copier(), await startCoordinator(server.url)];
    const run = bench.run(job);
    await until(() => bench.said().includes("Waiting"));
    await server.stop();
    await startRedis({ port: server.port });
    await startWorker(server.url, [job.external]);
    expect(await run).toMatchObject({ text: `${CASE_TEXT}1\n` });
    expect(bench.said()).toMatch(/Lost Redis[^]*is back/);
    await bench.queue.close();
  });
});
