import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { fixture, scratchFolder, stackplace } from "../support/cli.js";

const FILES = [fixture("stack-v1/case.txt"), fixture("stack-v1/placement.txt")];
const thermal = (...flags: string[]) => stackplace("thermal", ...FILES, "--grid=8", ...flags);

function written(name: string, content: string) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, content);
  return path;
}

it("prints the figures of given power as JSON", () => {
  const { status, json } = thermal(
    "--power",
    written("p.json", '{"version": 1, "power": {"default": 1e-5}}'),
    "--json",
  );
  expect(status).toBe(0);
  const { peakRise, meanRise, hotSpotExcess, powerIn, heatOut, tiers, ...rest } = json();
  expect(rest).toMatchObject({ verdict: "legal", runaway: false, synthetic: false, powerSeed: null, ambient: 45 });
  expect([powerIn, heatOut]).toEqual([expect.closeTo(3e-5, 12), expect.closeTo(3e-5, 10)]);
  expect(hotSpotExcess).toBeCloseTo(peakRise - meanRise, 9);
  expect(tiers.map(({ die }: { die: string }) => die)).toEqual(["tier 1", "tier 2", "tier 3"]);
});

it("says that made-up power is synthetic, as does solve", () => {
  expect(thermal("--power-seed=7").stdout).toMatch(/steady state, with synthetic power \(seed 7\)\n +peak rise/);
  const out = join(scratchFolder(), "out.txt");
  const solved = stackplace("solve", FILES[0], out, "--solver=thermal", "--power-seed=7", "--time-limit=0.1");
  expect(solved.stdout).toContain("synthetic power (seed 7)");
});

it("exits 1 on a runaway, with no temperatures", () => {
  const power = written("p.json", '{"version": 1, "power": {"default": 1}}');
  const { status, json } = thermal("--power", power, "--leakage", "--json");
  expect(status).toBe(1);
  expect(json()).toMatchObject({ runaway: true, peakRise: null });
});

it("exits 2 without power, or for a placement that leaves an instance out", () => {
  expect(thermal()).toMatchObject({ status: 2, stderr: expect.stringContaining("--power-seed") });
  const short = readFileSync(FILES[1], "utf8")
    .replace("TierPlacement 1 2", "TierPlacement 1 1")
    .replace(/Inst a .*\n/, "");
  const { status, stderr } = stackplace("thermal", FILES[0], written("short.txt", short), "--power-seed=1");
  expect(status).toBe(2);
  expect(stderr).toMatch(/short\.txt: leaves out 1 instance of the case, a first/);
});

it("warns of a temperature that suggests a wrong unit, and refuses a material that misses a default by its case", () => {
  expect(thermal("--power", written("p.csv", "cell,power\nINV,1\nRAM,1\n")).stderr).toMatch(
    /no chip works at .* in watts/,
  );
  const miscased = written("p.json", '{"version": 1, "materials": {"Silicon": 100}}');
  expect(thermal("--power", miscased, "--power-seed=1").stderr).toMatch(/would not replace "silicon"/);
});

it("writes nothing over the table that a side file names", () => {
  const TABLE = "cell,power\nINV,1e-6\nRAM,1e-6\n";
  const table = written("watts.png", TABLE);
  const power = written("p.json", JSON.stringify({ version: 1, power: { table } }));
  for (const args of [
    ["solve", FILES[0], table],
    ["vias", ...FILES, "--cap=99", "--out", table],
    ["thermal", ...FILES, "--map", table],
    ["view", ...FILES, "--out", table],
  ])
    expect(stackplace(...args, "--power", power).stderr).toContain("is the input itself");
  expect(readFileSync(table, "utf8")).toBe(TABLE);
});
