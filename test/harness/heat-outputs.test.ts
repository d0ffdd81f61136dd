import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { expect, test, vi } from "vitest";
import { registerThermal } from "../../harness/commands/thermal.js";
import { registerView } from "../../harness/commands/view.js";
import { caseText } from "../support/cases.js";
import { fixture, scratchFolder } from "../support/cli.js";

const INPUTS = [fixture("stack-v1/case.txt"), fixture("stack-v1/placement.txt")];

/** Runs a command in this process, which spares a start for each of these many runs. */
async function run(...args: string[]) {
  const program = new Command();
  for (const register of [registerThermal, registerView]) register(program);
  const streams = [process.stdout, process.stderr].map((stream) => vi.spyOn(stream, "write").mockReturnValue(true));
  try {
    await program.parseAsync(args, { from: "user" });
    const [stdout, stderr] = streams.map(({ mock }) => mock.calls.map(([text]) => text).join(""));
    return { status: process.exitCode ?? 0, stdout, stderr };
  } finally {
    for (const stream of streams) stream.mockRestore();
    process.exitCode = undefined;
  }
}

const thermal = (...flags: string[]) => run("thermal", ...INPUTS, "--grid", "8", ...flags);

test("writes every map and HotSpot's folder, and leaves the JSON alone", async () => {
  const [picture, page, folder] = ["map.png", "map.html", "hotspot"].map((name) => join(scratchFolder(), name));
  const flags = ["--power-seed", "4", "--json"];
  const result = await thermal(...flags, "--map", picture, "--map", page, "--hotspot", folder);
  expect(result).toEqual(await thermal(...flags));
  expect(readFileSync(picture).toString("latin1", 1, 4)).toBe("PNG");
  expect(readFileSync(page, "utf8")).toContain("synthetic power (seed 4)");
  expect(readdirSync(folder)).toEqual(expect.arrayContaining(["stack.lcf", "synthetic-power.ptrace", "layer0.flp"]));
});

test("a runaway writes nothing, and says so", async () => {
  const folder = scratchFolder();
  const [side, map] = [join(folder, "side.json"), join(folder, "map.png")];
  writeFileSync(side, JSON.stringify({ version: 1, power: { default: 1 }, leakage: {} }));
  const told = { status: 1, stderr: expect.stringContaining("nothing is written") };
  expect(await thermal("--power", side, "--map", map, "--hotspot", join(folder, "hotspot"))).toMatchObject(told);
  // A sliver of a die keeps the default mesh small.
  const [sliver, placement] = ["case.txt", "out.txt"].map((name) => join(scratchFolder(), name));
  writeFileSync(sliver, caseText({ cells: [20], size: [1000, 10] }));
  writeFileSync(placement, "TopDiePlacement 1\nInst C0 0 0\nBottomDiePlacement 0\nNumTerminals 0\n");
  expect(await run("view", sliver, placement, "--power", side, "--out", map)).toMatchObject(told);
  expect(readdirSync(folder)).toEqual(["side.json"]);
});

test("one bad output stops all of them, and an input is never written over", async () => {
  const folder = scratchFolder();
  const [side, good] = [join(folder, "side.html"), join(folder, "good.png")];
  const text = JSON.stringify({ version: 1, power: { default: 0.001 } });
  writeFileSync(side, text);
  const withFlags = (...flags: string[]) => thermal("--power", side, "--map", good, ...flags);
  await expect(withFlags("--map", "map.svg")).rejects.toThrow("--map must end in .html or .png");
  await expect(withFlags("--map", side)).rejects.toThrow("is the input itself");
  await expect(withFlags("--hotspot", side)).rejects.toThrow("needs a folder");
  await expect(withFlags("--hotspot", join(folder, "no", "such"))).rejects.toThrow("cannot write");
  await expect(run("view", ...INPUTS, "--power", side, "--out", side)).rejects.toThrow("is the input itself");
  expect([existsSync(good), readFileSync(side, "utf8")]).toEqual([false, text]);
});

test("view refuses power without a placement, and two maps in one picture", async () => {
  const flags = ["--power-seed", "0", "--out", join(scratchFolder(), "map.png")];
  await expect(run("view", INPUTS[0], ...flags)).rejects.toThrow("need a placement");
  await expect(run("view", ...INPUTS, ...flags, "--density")).rejects.toThrow("not both");
});
