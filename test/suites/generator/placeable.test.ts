import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { UsageError } from "../../../suites/errors.js";
import { generateCase, generatePlantedCase } from "../../../suites/generator/generate.js";
import type { Case } from "../../../suites/model.js";

function siteCount({ outline, terminal: { width, spacing } }: Case) {
  const along = (length: number) => Math.floor((length - spacing) / (width + spacing));
  return along(outline.x1) * along(outline.y1);
}

describe("a generated case", () => {
  it("has a die assignment within the limits, the rows and the terminal sites", () => {
    const options = fc.record({
      cells: fc.oneof(fc.integer({ min: 1, max: 12 }), fc.integer({ min: 1, max: 800 })),
      seed: fc.nat(),
      scale: fc.double({ min: 0.25, max: 4, noNaN: true }),
      utilization: fc.integer({ min: 1, max: 100 }),
      slack: fc.integer({ min: 0, max: 90 }),
    });
    const property = fc.property(options, (options) => {
      const { design, plantedDie } = generatePlantedCase(options);
      const { outline, instanceMaster, netStart, pinInstance } = design;
      design.dies.forEach(({ technology, rows, maxUtilization }, die) => {
        const widths = [...instanceMaster].filter((_, i) => plantedDie[i] === die).map((m) => technology.width[m]);
        const area = widths.reduce((sum, width) => sum + width * rows.height, 0);
        expect(100 * area).toBeLessThanOrEqual(maxUtilization * outline.x1 * outline.y1);
        expect(rows.count * rows.height).toBeLessThanOrEqual(outline.y1);
        const free = new Array<number>(rows.count).fill(rows.length);
        const leftOver = widths
          .sort((a, b) => b - a)
          .filter((width) => {
            const row = free.findIndex((room) => room >= width);
            if (row >= 0) free[row] -= width;
            return row < 0;
          });
        expect(leftOver).toEqual([]);
      });
      const diesOf = (end: number, net: number) => pinInstance.slice(netStart[net], end).map((i) => plantedDie[i]);
      const crossingNets = netStart.subarray(1).filter((end, net) => new Set(diesOf(end, net)).size > 1);
      expect(crossingNets.length).toBeLessThanOrEqual(siteCount(design));
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  it.each([0, 4, 30])("leaves a slack of %i percent", (slack) => {
    const { outline, dies, instanceMaster } = generateCase({ cells: 3000, technologies: 1, utilization: 80, slack });
    const { width, height } = dies[0].technology;
    const area = instanceMaster.reduce((sum, master) => sum + width[master] * height[master], 0);
    expect(1 - area / (2 * 0.8 * outline.x1 * outline.y1)).toBeCloseTo(slack / 100, 2);
  });

  it("has few more terminal sites than asked for", () => {
    const sites = siteCount(generateCase({ cells: 3000, terminalSites: 400 }));
    expect(sites).toBeGreaterThanOrEqual(400);
    expect(sites).toBeLessThan(460);
  });

  it("is refused with too few sites, naming a number that is enough", () => {
    const attempt = (terminalSites: number) => () => generateCase({ cells: 3000, terminalSites });
    const { plantedDie, design } = generatePlantedCase({ cells: 3000 });
    const least = design.netStart.subarray(1).filter((end, net) => {
      return new Set(design.pinInstance.slice(design.netStart[net], end).map((i) => plantedDie[i])).size > 1;
    }).length;
    expect(attempt(least - 1)).toThrow(`ask for at least ${least}`);
    expect(attempt(least)).not.toThrow();
  });

  it.each([
    { cells: 0 },
    { cells: 1.5 },
    { cells: 1e9 },
    { cells: NaN },
    { cells: 9, seed: -1 },
    { cells: 9, scale: 0 },
    { cells: 9, utilization: 101 },
    { cells: 9, slack: 100 },
    { cells: 9, terminalSites: 0 },
    { cells: 9, technologies: 1 as const, scale: 2 },
  ])("is refused for %o", (options) => {
    expect(() => generateCase(options)).toThrow(UsageError);
  });
});
