/** Gathers the cases of a bench from files and a suite. This is the one part of the bench that knows what a case is. */
import { realpathSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { checkPlacementFile } from "../../evaluator/check.js";
import type { PublishedResult } from "../../reports/results.js";
import { sum } from "../../reports/statistics.js";
import { publishedScores, resolveSuite, type PublishedScore, type SuiteCase } from "../../suites/catalog.js";
import { caseChecksum } from "../../suites/checksum.js";
import { fileError, InputError, UsageError } from "../../suites/errors.js";
import { readCase } from "../../suites/formats/case-reader.js";
import { formatCase } from "../../suites/formats/case-writer.js";
import { generateCase } from "../../suites/generator/generate.js";
import { nameCases } from "./case-names.js";
import type { ResultsFolder } from "./folder.js";
import type { BenchCase, Judgement } from "./job.js";

export interface CaseSelection {
  readonly cases?: readonly string[];
  readonly suite?: string;
  readonly data?: string;
}

/** Reads every file, so that a bad one is refused before anything runs or is written. */
export function gatherCases(
  selection: CaseSelection,
  folder: ResultsFolder,
  warn: (text: string) => void,
): BenchCase[] {
  if (!selection.cases && selection.suite === undefined) {
    throw new UsageError("name the cases with --cases FILE..., or try --suite smoke");
  }
  if (selection.data !== undefined && selection.suite === undefined) throw new UsageError("--data needs --suite");
  const suite = selection.suite === undefined ? null : resolveSuite(selection.suite, selection.data);
  for (const { name, reason } of suite?.missing ?? []) warn(`leaving out ${name}: ${reason}`);
  const suiteCases = suite?.cases ?? [];
  const suiteFiles = suiteCases.flatMap((entry) => ("path" in entry ? entry.path : []));
  const paths = distinctFiles(selection.cases ?? [], suiteFiles);
  const names = nameCases(
    paths,
    suiteCases.map((entry) => entry.name),
  );
  const fileCases = paths.map((path, i) => benchCase(names[i], path, publishedScores(caseChecksum(readCase(path)))));
  return [...suiteCases.map((entry) => fromSuite(entry, folder, warn)), ...fileCases];
}

/** A file named twice, as overlapping wildcards will, must not count twice in the ranking. */
function distinctFiles(paths: readonly string[], included: readonly string[]): string[] {
  const seen = new Set(included.map(identifyFile));
  return paths.filter((path) => {
    const file = identifyFile(path);
    return !seen.has(file) && seen.add(file);
  });
}

function identifyFile(path: string): string {
  try {
    if (!statSync(path).isFIFO()) return realpathSync(path);
  } catch (error) {
    throw fileError(path, "read", error);
  }
  throw new InputError(path, null, "is a pipe, and every run reads the case anew. Save it to a file first.");
}

function fromSuite(entry: SuiteCase, folder: ResultsFolder, warn: (text: string) => void): BenchCase {
  const { name } = entry;
  if ("generate" in entry) return benchCase(name, folder.saveCase(name, formatCase(generateCase(entry.generate))), []);
  if (entry.matchedBy === "name") warn(`${entry.path} is taken for ${name} by its name and size: no checksum is known`);
  return benchCase(name, entry.path, entry.published);
}

function benchCase(name: string, path: string, scores: readonly PublishedScore[]): BenchCase {
  const published = scores.map(({ label, score, source }): PublishedResult => ({ case: name, label, score, source }));
  return { name, path: resolve(path), published, judge: (output) => judgePlacement(path, output) };
}

/** Reads the case anew, which is quick, so that a long list of cases is never in memory at once. */
function judgePlacement(casePath: string, placementPath: string): Judgement {
  const { verdict, score, hpwl, terminals, violations } = checkPlacementFile(readCase(casePath), placementPath);
  if (verdict !== "legal") return { status: verdict, score: null, metrics: {}, reason: violations[0]?.message ?? null };
  return { status: verdict, score, metrics: { wirelength: sum(hpwl), terminals }, reason: null };
}
