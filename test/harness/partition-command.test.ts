import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { expect, onTestFinished, test, vi } from "vitest";
import { registerPartition } from "../../harness/commands/partition.js";
import { scratchFolder } from "../support/cli.js";

/** Two triangles and a net between them. */
function setUp() {
  const [graph, fixed, out] = ["a.hgr", "a.fix", "a.part"].map((name) => join(scratchFolder(), name));
  writeFileSync(graph, "3 6\n1 2 3\n4 5 6\n3 4\n");
  writeFileSync(fixed, "1\n-1\n-1\n-1\n-1\n-1\n");
  return { graph, fixed, out };
}

async function partition(...args: string[]) {
  const write = vi.spyOn(process.stdout, "write").mockReturnValue(true);
  onTestFinished(() => write.mockRestore());
  const program = new Command().exitOverride();
  registerPartition(program);
  await program.parseAsync(["partition", ...args], { from: "user" });
  return write.mock.calls.map(([text]) => text).join("");
}

test("writes the partition, and describes it in JSON", async () => {
  const { graph, fixed, out } = setUp();
  const printed = await partition(graph, "--parts", "2", "--fixed", fixed, "--out", out, "--json");
  expect(readFileSync(out, "utf8")).toBe("1\n1\n1\n0\n0\n0\n");
  expect(JSON.parse(printed)).toEqual({
    ...{ file: out, vertices: 6, nets: 3, parts: 2, imbalance: 2, effort: "normal", seed: 1 },
    ...{ cut: 1, weights: [3, 3], bounds: { least: 3, most: 3 }, seconds: expect.any(Number) },
  });
});

test("writes nothing when the balance is impossible, and never over an input", async () => {
  const { graph, fixed, out } = setUp();
  await expect(partition(graph, "--parts", "4", "--out", out)).rejects.toThrow("the balance is impossible");
  expect(existsSync(out)).toBe(false);
  for (const input of [graph, fixed]) {
    await expect(partition(graph, "--parts", "2", "--fixed", fixed, "--out", input)).rejects.toThrow("input itself");
  }
});
