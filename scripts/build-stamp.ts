/** Skips a build if neither what the last one read nor what it wrote has changed since. Contents decide, not times. */
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { emit } from "./emit.js";

const STAMP = "node_modules/.cache/stackplace/build-stamp";
/** The last is npm's record of what is installed. */
const SETTINGS = ["package.json", "tsconfig.json", "tsconfig.build.json", "node_modules/.package-lock.json"];
const SOURCES = ["index.ts", "suites", "evaluator", "solvers", "reports", "harness", "scripts"];

export async function unlessUpToDate(build: () => Promise<unknown>): Promise<void> {
  // Taken first, so that a file edited during this build counts as changed for the next.
  const inputs = digest([...SETTINGS, ...SOURCES]);
  const stamp = (): string => `${inputs} ${digest(["dist"])}\n`;
  if (existsSync(STAMP) && readFileSync(STAMP, "utf8") === stamp()) return;
  await build();
  emit(STAMP, stamp());
}

function digest(paths: readonly string[]): string {
  const hash = createHash("sha256");
  for (const file of paths.flatMap(filesAt)) hash.update(`\0${file}\0`).update(readFileSync(file));
  return hash.digest("hex");
}

function filesAt(path: string): string[] {
  if (!existsSync(path)) return [];
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path)
    .sort()
    .flatMap((name) => filesAt(join(path, name)));
}
