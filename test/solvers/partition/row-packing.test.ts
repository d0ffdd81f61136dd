import fc from "fast-check";
import { expect, test } from "vitest";
import { packRows } from "../../../solvers/partition/row-packing.js";

function packable(widths: number[], room: number[]): boolean {
  if (widths.length === 0) return true;
  const [width, ...rest] = widths;
  const less = (row: number) => room.map((free, other) => (other === row ? free - width : free));
  return room.some((free, row) => free >= width && packable(rest, less(row)));
}

function expectPacked(widths: number[], rowCount: number, rowLength: number) {
  const used = new Array<number>(rowCount).fill(0);
  packRows(widths, rowCount, rowLength)!.forEach((row, cell) => (used[row] += widths[cell]));
  expect(used).toHaveLength(rowCount);
  expect(used.every((length) => length <= rowLength)).toBe(true);
}

test("finds a packing exactly when brute force does", () => {
  const widths = fc.array(fc.integer({ min: 2, max: 12 }), { maxLength: 9, size: "max" });
  const property = fc.property(widths, fc.nat(3), fc.nat(1), (widths, rowCount, slack) => {
    const rowLength = Math.ceil(widths.reduce((a, b) => a + b, 0) / (rowCount || 1)) + slack;
    if (packable(widths, new Array(rowCount).fill(rowLength))) expectPacked(widths, rowCount, rowLength);
    else expect(packRows(widths, rowCount, rowLength)).toBeNull();
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test("fills rows to the brim where best-fit decreasing fails", () => {
  expectPacked(new Array(50).fill([4, 3, 3]).flat(), 50, 10);
});
