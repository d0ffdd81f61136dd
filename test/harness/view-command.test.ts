import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { fixture, scratchFolder, stackplace } from "../support/cli.js";

const CASE = fixture("conformance/y2022-cells-overlap-by-one/case.txt");
const ILLEGAL = fixture("conformance/y2022-cells-overlap-by-one/placement.txt");

test("draws an illegal placement at the width asked for", () => {
  const out = join(scratchFolder(), "view.png");
  const { status, stdout } = stackplace("view", CASE, ILLEGAL, "--out", out, "--width", "500");
  expect([status, stdout]).toEqual([0, `${out}: illegal, 1 violation\n`]);
  expect(readFileSync(out).readUInt32BE(16)).toBe(500);
});

test("gives a malformed file's message, in the terminal and on the page", () => {
  const folder = scratchFolder();
  const [placement, out] = [join(folder, "out.txt"), join(folder, "view.html")];
  writeFileSync(placement, "TopDiePlacement many\n");
  const { status, stderr } = stackplace("view", CASE, placement, "--out", out);
  expect(status).toBe(2);
  expect(stderr).toContain(`${placement}:1: `);
  expect(readFileSync(out, "utf8")).toContain("The placement cannot be read.");
});

test("refuses an unknown format, and never writes over an input", () => {
  const folder = scratchFolder();
  const [svg, input] = [join(folder, "view.svg"), join(folder, "placement.html")];
  expect(stackplace("view", CASE, "--out", svg).stderr).toContain("must end in .html or .png");
  expect(existsSync(svg)).toBe(false);
  writeFileSync(input, "mine");
  expect(stackplace("view", CASE, input, "--out", input).status).toBe(2);
  expect(readFileSync(input, "utf8")).toBe("mine");
});
