import { spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { caseText } from "../support/cases.js";
import { CLI, fixture, scratchFolder, stackplace } from "../support/cli.js";
import { UNPACKABLE } from "../support/macro-cases.js";

const CASE = fixture("conformance/y2022-basic-two-dies/case.txt");

it("writes a file that scores what it reports, with progress on standard error", () => {
  const folder = scratchFolder();
  const out = join(folder, "out.txt");
  const { status, stderr, json } = stackplace("solve", CASE, out, "--solver", "reference", "--json");
  expect(status).toBe(0);
  expect(json()).toMatchObject({ verdict: "legal", solver: "reference", seed: 1, effort: "normal" });
  expect(json().score).toBe(stackplace("check", CASE, out, "--strict", "--json").json().score);
  for (const { name } of json().stages) expect(stderr).toContain(name);
  expect(readdirSync(folder)).toEqual(["out.txt"]);
});

it("exits 1 and leaves an earlier file alone when there is no placement", () => {
  const folder = scratchFolder();
  const [casePath, out] = [join(folder, "case.txt"), join(folder, "out.txt")];
  writeFileSync(casePath, caseText({ cells: [50], size: [40, 20] }));
  writeFileSync(out, "earlier");
  const { status, json } = stackplace("solve", casePath, out, "--json");
  expect(status).toBe(1);
  expect(json().error.message).toMatch(/C0.*50.*40/);
  expect(readFileSync(out, "utf8")).toBe("earlier");
});

it("names the macros that cannot be packed, and says that this is proved", () => {
  const file = join(scratchFolder(), "case.txt");
  writeFileSync(file, caseText(UNPACKABLE));
  const { status, stderr } = stackplace("solve", file, join(scratchFolder(), "out.txt"));
  expect(status).toBe(1);
  expect(stderr).toContain("the macros C0, C1 and C2 cannot be packed, as an exhaustive search proves");
});

it("refuses, before any work, to overwrite the case or to write into a missing folder", () => {
  const copy = join(scratchFolder(), "case.txt");
  copyFileSync(CASE, copy);
  expect(stackplace("solve", copy, copy)).toMatchObject({
    status: 2,
    stderr: `${copy}: is the input itself. Name another file to write.\n`,
  });
  expect(stackplace("solve", copy, join(copy, "..", "absent", "out.txt"))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("cannot write"),
  });
});

it("lists solvers and stages", () => {
  const { solvers, stages } = stackplace("solvers", "--json").json();
  expect(solvers).toContainEqual(expect.objectContaining({ name: "reference", description: expect.any(String) }));
  expect(stages).toContainEqual(expect.objectContaining({ kind: "legalize", name: "tetris" }));
});

it("writes the best placement so far on Ctrl-C", async () => {
  const folder = scratchFolder();
  const [casePath, out] = [join(folder, "case.txt"), join(folder, "out.txt")];
  stackplace("generate", "--cells", "400", "--out", casePath);
  const child = spawn(process.execPath, [CLI, "solve", casePath, out, "--json", "--set", "row-annealing.length=1000"]);
  let stdout = "";
  child.stdout.on("data", (chunk) => (stdout += chunk));
  child.stderr.on("data", (chunk) => String(chunk).includes("abacus") && child.kill("SIGINT"));
  expect((await once(child, "close"))[0]).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    interrupted: true,
    attempts: 1,
    score: stackplace("check", casePath, out, "--json").json().score,
  });
});

it("improves a file in place with --from", () => {
  const out = join(scratchFolder(), "out.txt");
  copyFileSync(fixture("conformance/y2022-basic-two-dies/placement.txt"), out);
  expect(stackplace("solve", CASE, out, "--from", out, "--effort", "fast", "--json").json().score).toBeLessThan(156);
});
