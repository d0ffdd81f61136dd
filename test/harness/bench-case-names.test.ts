import fc from "fast-check";
import { expect, test } from "vitest";
import { nameCases } from "../../harness/bench/case-names.js";
import { toFileName } from "../../harness/store/format.js";

test("a case goes by its file's name, without the extension", () => {
  expect(nameCases(["/a/one.txt", "/a/two.TXT.gz", "/a/v1.2", "/a/.txt"])).toEqual(["one", "two", "v1.2", ".txt"]);
});

test("files of one name get as many folders as tell them apart", () => {
  expect(nameCases(["/x/a/c.txt", "/y/a/c.txt", "/x/b/c.txt", "/x/d.txt"])).toEqual(["x/a/c", "y/a/c", "b/c", "d"]);
});

test("files that differ only in their extensions keep them", () => {
  expect(nameCases(["/a/c.txt", "/a/c.txt.gz"])).toEqual(["c.txt", "c.txt.gz"]);
});

test("a suite's case keeps its name", () => {
  expect(nameCases(["/mine/case1.txt"], ["case1"])).toEqual(["mine/case1"]);
});

test("distinct paths get distinct names, and those distinct safe file names", () => {
  const part = fc.constantFrom("a", "A", "a.txt", "a.gz", "a.txt.gz", "a.txt.txt", "a_a", "芯", "片");
  const path = fc.array(part, { minLength: 1, maxLength: 3 }).map((parts) => `/${parts.join("/")}`);
  const property = fc.property(fc.uniqueArray(path, { maxLength: 12 }), (paths) => {
    const files = nameCases(paths).map(toFileName);
    expect(new Set(files).size).toBe(paths.length);
    for (const file of files) expect(file).toMatch(/^[a-z0-9_-]+(\.[0-9a-f]{8})?$/);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
