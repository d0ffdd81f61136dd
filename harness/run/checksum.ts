import { createHash } from "node:crypto";
import { closeSync, openSync, readSync } from "node:fs";

const CHUNK_BYTES = 2 ** 20;
/** 64 bits: short enough to read, and ample to tell builds apart. */
const DIGITS = 16;

/** Identifies a solver's files by their content and order, wherever they lie. */
export function checksumFiles(paths: readonly string[]): string {
  return createHash("sha256").update(paths.map(checksumFile).join()).digest("hex").slice(0, DIGITS);
}

function checksumFile(path: string): string {
  const hash = createHash("sha256");
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    for (let length; (length = readSync(descriptor, chunk)) > 0;) hash.update(chunk.subarray(0, length));
    return hash.digest("hex");
  } catch {
    // That solver's runs will say what is wrong, and the other solvers go on.
    return "unreadable";
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
