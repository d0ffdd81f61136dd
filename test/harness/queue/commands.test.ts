import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { scratchFolder, stackplace } from "../../support/cli.js";
import { lacksRedis, startRedis } from "../../support/redis.js";
import { CASE_TEXT, copier, startCommand, startCoordinator, startWorker, until } from "./rig.js";

describe.skipIf(lacksRedis)("stackplace worker", () => {
  it("has its run redone after kill -9", async () => {
    const { url } = await startRedis();
    const [job, bench] = [copier(), await startCoordinator(url)];
    const flags = ["--queue", url, "--external", job.external, "--stall-time", "1"];
    writeFileSync(job.hold, "");
    const doomed = startCommand("worker", ...flags);
    const run = bench.run(job);
    await until(() => job.startCount() === 1);
    await doomed.end("SIGKILL");

    const heir = startCommand("worker", ...flags);
    await until(() => job.startCount() === 2);
    rmSync(job.hold);
    expect(await run).toMatchObject({ ending: "success", text: `${CASE_TEXT}1\n` });
    expect(await heir.end("SIGINT")).toBe(0);
  });
});

describe.skipIf(lacksRedis)("bench --queue", () => {
  it("judges what workers return, and stores each run once though it is killed and started again", async () => {
    const { url } = await startRedis();
    const [job, folder] = [copier(), scratchFolder()];
    const casePath = join(folder, "tiny.txt");
    stackplace("generate", "--cells", "30", "--out", casePath);
    const solvers = ["--solvers", "reference", "--effort", "fast", "--external", job.external];
    const command = ["bench", "--cases", casePath, ...solvers, "--queue", url, "--out", folder];
    writeFileSync(job.hold, "");
    await startWorker(url, [job.external], 2);
    const killed = startCommand(...command);
    await until(() => job.startCount() === 1 && killed.said().includes("[1/2]"));
    await killed.end("SIGKILL");

    const again = startCommand(...command);
    await until(() => job.startCount() === 2);
    rmSync(job.hold);
    expect(await again.status).toBe(0);
    expect(again.said()).toContain("1 run already stored, 1 to make");
    const rows = readFileSync(join(folder, "results.csv"), "utf8").trim().split(/\r?\n/).slice(1);
    const runs = rows.map((row) => row.split(",", 4).join());
    expect(runs.sort()).toEqual(["tiny,copier,1,malformed", "tiny,reference,1,legal"]);
  });
});
