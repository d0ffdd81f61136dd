import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder, stackplace } from "../support/cli.js";
import { stackTexts, STRIP, THIN_TIERS } from "../support/via-cases.js";

function files(spec = STRIP) {
  const folder = scratchFolder();
  const [design, placement, side, plan] = ["case", "out", "side.json", "plan"].map((name) => join(folder, name));
  const { caseText, placementText } = stackTexts(spec);
  writeFileSync(design, caseText);
  writeFileSync(placement, placementText);
  writeFileSync(side, JSON.stringify({ version: 1, ...THIN_TIERS, power: { seed: 7 } }));
  return { inputs: [design, placement, "--power", side], placement, plan };
}

test("thermal confirms the plan that vias writes, and fails a lower cap or a via out of place", () => {
  const { inputs, plan } = files();
  const planned = stackplace("vias", ...inputs, "--max-rise", "0.3", "--out", plan, "--json");
  const { vias, peakRise } = planned.json();
  expect(planned.status).toBe(0);
  expect(planned.json()).toMatchObject({ meetsCap: true, cap: 45.3, synthetic: true, powerSeed: 7 });
  expect(vias).toBeGreaterThan(0);
  expect(readFileSync(plan, "utf8")).toMatch(/^ThermalViaPlan 1\nCap 45.3\nSyntheticPowerSeed 7\n/);

  const confirmed = stackplace("thermal", ...inputs, "--vias", plan, "--json");
  expect(confirmed.json()).toMatchObject({ peakRise, cap: 45.3, meetsCap: true, viaPlan: { verdict: "legal", vias } });
  expect(confirmed.status).toBe(0);

  const tooHot = stackplace("thermal", ...inputs, "--vias", plan, "--cap", "45.05", "--grid", "16");
  expect([tooHot.status, tooHot.stdout]).toEqual([1, expect.stringContaining("45.05 °C: exceeded by")]);

  writeFileSync(plan, "ThermalViaPlan 1\nInterfaceVias 1 1\nVia 250 40\nInterfaceVias 2 0\n");
  const illegal = stackplace("thermal", ...inputs, "--vias", plan, "--grid", "16");
  expect([illegal.status, illegal.stdout]).toEqual([1, expect.stringContaining(`${plan}:3: via-whitespace: `)]);
});

test("vias needs a cap and a legal placement, and does not write over it", () => {
  const { inputs, placement, plan } = files();
  const failure = (...args: string[]) => {
    const { status, stderr } = stackplace("vias", ...args);
    return `${status} ${stderr}`;
  };
  expect(failure(...inputs, "--out", plan)).toMatch(/^2 .*Give --cap/);
  expect(failure(...inputs, "--cap", "85", "--out", placement)).toMatch(/^2 .*is the input itself/);
  const overlapping = files({ ...STRIP, blocks: [STRIP.blocks[0], STRIP.blocks[0]] });
  expect(failure(...overlapping.inputs, "--cap", "85", "--out", plan)).toMatch(/^1 .*need a legal placement.*overlap/);
});
