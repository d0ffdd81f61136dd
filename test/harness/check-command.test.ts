import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { fixture, scratchFolder, stackplace } from "../support/cli.js";

const files = (name: string) => [fixture(`conformance/${name}/case.txt`), fixture(`conformance/${name}/placement.txt`)];

it("exits 0 for a legal placement, and prints its figures", () => {
  const { status, stdout } = stackplace("check", ...files("basic-two-dies"));
  expect(status).toBe(0);
  expect(stdout).toMatch(/legal\n +score +163\n +wirelength +156 \(top \d+, bottom \d+\)\n +terminals +1 of 104 sites/);
});

it("exits 1 for an illegal one, and marks its wirelength as no score", () => {
  const { status, stdout } = stackplace("check", ...files("cells-overlap-by-one"));
  expect(status).toBe(1);
  expect(stdout).toMatch(/placement\.txt:4: overlap: a and e overlap by 1 x 10 on the top die/);
  expect(stdout).toContain("not a score");
});

it.each([
  ["a malformed placement", files("coordinate-not-a-number"), /placement\.txt:\d+: expected a coordinate/],
  ["swapped arguments", files("basic-two-dies").reverse(), /placement\.txt:1: .*swapped/],
  ["a missing file", [files("basic-two-dies")[0], "absent.txt"], /absent\.txt: cannot read: no such file/],
])("exits 2 with one message for %s", (_, args, message) => {
  const { status, stderr, json } = stackplace("check", ...args, "--json");
  expect(status).toBe(2);
  expect(stderr).toMatch(message);
  expect(stderr.trim().split("\n")).toHaveLength(1);
  expect(json()).toMatchObject({ verdict: "malformed", score: null });
});

it("exits 2 for wrong usage", () => {
  expect(stackplace("check", ...files("basic-two-dies"), "--max-violations", "few").status).toBe(2);
  expect(stackplace("judge").status).toBe(2);
});

it("keeps the JSON fields that programs rely on", () => {
  expect(stackplace("check", ...files("basic-two-dies"), "--strict", "--json").json()).toEqual({
    verdict: "legal",
    score: 163,
    hpwl: [expect.any(Number), expect.any(Number)],
    terminals: 1,
    terminalSites: 104,
    terminalLoss: expect.any(Number),
    utilization: [
      { die: "top", percent: 2.03125, limitPercent: 90 },
      { die: "bottom", percent: 3, limitPercent: 90 },
    ],
    violationCounts: {},
    violations: [],
    warnings: [],
  });
});

it("prints a name's control characters as text", () => {
  const [casePath, clean] = files("basic-two-dies");
  const path = join(scratchFolder(), "placement.txt");
  writeFileSync(path, readFileSync(clean, "utf8").replace("Inst a", "Inst a\u009b2J"));
  expect(stackplace("check", casePath, path).stdout).toContain("no instance a\\x9b2J");
});
