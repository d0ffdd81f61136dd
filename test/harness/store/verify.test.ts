import { readFileSync, rmSync } from "node:fs";
import { expect, test } from "vitest";
import { casePath, recordPath, type RunRecord } from "../../../harness/store/format.js";
import { refreshTable } from "../../../harness/store/table.js";
import { verifyFolders } from "../../../harness/store/verify.js";
import { scratchFolder, stackplace } from "../../support/cli.js";
import { storeRun, write } from "../../support/results.js";

async function setUp() {
  const stored = storeRun(scratchFolder());
  await refreshTable(stored.folder);
  return stored;
}

test.each<[string, (record: RunRecord) => string, string | RegExp, string, RegExp]>([
  ["a record's score", recordPath, '"score":21', '"score":20', /says legal with the score 20.* 21/],
  ["a record's metric", recordPath, '"terminals":0', '"terminals":1', /says terminals 1/],
  ["a record's placement", recordPath, /"output":\{.*?\}/, '"output":null', /has no placement/],
  ["a placement", (record) => record.output!.path, "C1 10", "C1 11", /has changed/],
  ["a log", (record) => record.log!.path, "done", "undone", /has changed/],
  ["the case", (record) => casePath(record.case), "DieSize 0 0 40", "DieSize 0 0 41", /has changed/],
  ["the table's score", () => "results.csv", ",21,", ",20,", /row 1 agrees with no stored run/],
  ["the table's length", () => "results.csv", /^pair.*\n/m, "$&$&", /row 2 repeats/],
  ["the table's form", () => "results.csv", "pair,", '"pair,', /not a CSV table/],
])("a change to %s is found", async (_, pathOf, from, to, message) => {
  const { folder, record } = await setUp();
  const file = folder.resolve(pathOf(record));
  write(file, readFileSync(file, "utf8").replace(from, to));
  const { verified, problems } = await verifyFolders([folder.root]);
  expect(verified).toBe(false);
  expect(problems[0]).toEqual({ file, message: expect.stringMatching(message) });
});

test("a table that lags behind the records is only a warning", async () => {
  const { folder } = await setUp();
  storeRun(folder.root, { seed: 2 });
  const warnings = [expect.stringContaining("lacks 1 stored run")];
  expect(await verifyFolders([folder.root])).toMatchObject({ verified: true, judged: 2, warnings });
});

test("the command exits with 0, and with 1 once a record is removed", async () => {
  const { folder, record } = await setUp();
  expect(stackplace("verify", folder.root)).toMatchObject({ status: 0, stdout: expect.stringMatching(/^Verified/) });
  rmSync(folder.resolve(recordPath(record)));
  const after = stackplace("verify", folder.root, "--json");
  expect([after.status, after.json().verified]).toEqual([1, false]);
});
