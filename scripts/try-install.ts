/**
 * Installs the package as users do, from a tarball and from a git URL, each into an empty project outside the checkout,
 * and uses the command and the typed library there. The tarball is of the work tree, the git install of the last commit.
 */
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const CHECKOUT = process.cwd();
const PNG_SIGNATURE = "\x89PNG";

/** Compiles only if the types are there: without them the expected error is missing, which is itself an error. */
const CONSUMER = `
import { checkPlacementFile, readCase, solve, type Case } from "stackplace";
const design: Case = readCase("case.txt");
const verdict: string = checkPlacementFile(design, "placement.txt").verdict;
// @ts-expect-error
design.noSuchField;
// @ts-expect-error
design.netStart;
await solve(readCase("macros.txt"), { solver: "incremacro", effort: "fast" });
console.log(verdict);
`;

function run(folder: string, program: string, ...args: string[]): string {
  try {
    return execFileSync(program, args, { cwd: folder, encoding: "utf8", stdio: "pipe" });
  } catch (error) {
    console.error((error as { stdout?: string }).stdout);
    throw error;
  }
}

function pack(scratch: string): string {
  run(CHECKOUT, "npm", "pack", "--pack-destination", scratch);
  return join(scratch, readdirSync(scratch).filter((file) => file.endsWith(".tgz"))[0]);
}

function tryInstall(source: string, project: string): void {
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), JSON.stringify({ private: true, type: "module" }));
  run(project, "npm", "install", "--no-audit", "--no-fund", source);
  assert(!existsSync(join(project, "node_modules/canvas")), "canvas, which needs a compiler, was installed");
  tryCommand(project);
  tryLibrary(project);
  console.log(`installed and used ${source}`);
}

function tryCommand(project: string): void {
  const stackplace = (...args: string[]): string =>
    run(project, join(project, "node_modules/.bin/stackplace"), ...args);
  stackplace("generate", "--cells", "200", "--out", "case.txt");
  stackplace("solve", "case.txt", "placement.txt");
  assert.equal(JSON.parse(stackplace("check", "case.txt", "placement.txt", "--json")).verdict, "legal");
  // This solver loads HiGHS, which finds its WebAssembly by itself.
  stackplace("generate", "--cells", "200", "--macros", "4", "--out", "macros.txt");
  stackplace("solve", "macros.txt", "macros.out", "--solver", "incremacro", "--effort", "fast");
  stackplace("bench", "--cases", "case.txt", "--out", "results");
  const result = (file: string): string => readFileSync(join(project, "results", file), "latin1");
  assert.match(result("results.csv"), /,legal,/);
  assert.match(result("report/index.html"), /<canvas/);
  assert(result("report/score.png").startsWith(PNG_SIGNATURE), "the chart is no PNG");
}

/** The project has no types but those that the package brings, and its declarations are checked too. */
function tryLibrary(project: string): void {
  writeFileSync(join(project, "consumer.ts"), CONSUMER);
  const compiler = join(CHECKOUT, "node_modules/typescript/bin/tsc");
  run(project, process.execPath, compiler, "--strict", "--module", "nodenext", "consumer.ts");
  assert.equal(run(project, process.execPath, "consumer.js").trim(), "legal");
}

const scratch = mkdtempSync(join(tmpdir(), "stackplace-install-"));
try {
  tryInstall(pack(scratch), join(scratch, "from-tarball"));
  tryInstall(`git+${pathToFileURL(CHECKOUT).href}`, join(scratch, "from-git"));
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
