/** Parsing a case from memory, plain and compressed. */
import { gzipSync } from "node:zlib";
import type { Bench } from "tinybench";
import { parseCase } from "../suites/formats/case-reader.js";
import { formatCase } from "../suites/formats/case-writer.js";
import { generateCase } from "../suites/generator/generate.js";
import { counted } from "../suites/numerals.js";
import { CONTEST_SIZED } from "./contest-sized.js";

export function addTasks(bench: Bench): void {
  const size = counted(CONTEST_SIZED.cells, "cell");
  const plain = formatCase(generateCase(CONTEST_SIZED));
  const compressed = gzipSync(plain);
  bench.add(size, () => parseCase(plain));
  bench.add(`${size}, gzip`, () => parseCase(compressed));
}
