/** The results folder of a bench: the one place that knows its layout, which docs/bench.md describes. */
import { mkdirSync, rmSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { formatCsv } from "../../reports/csv.js";
import { writeReport } from "../../reports/report.js";
import type { Results, Run } from "../../reports/results.js";
import { writeAtomically } from "../../suites/atomic-write.js";
import { fileError } from "../../suites/errors.js";
import { toFileName } from "./case-names.js";

const TABLE = "results.csv";

export class ResultsFolder {
  constructor(private readonly root: string) {}

  /** The absolute path of a file in the folder, which no program can take for a flag. */
  resolve(relativePath: string): string {
    return resolve(this.root, relativePath);
  }

  /** Keeps a generated case, and returns its path. */
  saveCase(name: string, content: string | Uint8Array): string {
    return this.save(`cases/${toFileName(name)}.txt`, content);
  }

  /** Where a run is to write, relative to the folder. What an earlier bench left there must not pass for its result. */
  clearOutput(run: Pick<Run, "case" | "solver" | "seed">): string {
    const output = `placements/${toFileName(run.case)}/${toFileName(run.solver)}-${run.seed}.txt`;
    const path = this.resolve(output);
    makeFolder(dirname(path));
    try {
      rmSync(path, { force: true });
    } catch (error) {
      throw fileError(path, "write", error);
    }
    return output;
  }

  get tablePath(): string {
    return this.resolve(TABLE);
  }

  async saveTable(runs: readonly Run[]): Promise<void> {
    this.save(TABLE, await formatCsv(runs));
  }

  /** Returns the page's path. */
  saveReport(results: Results): string {
    const folder = this.resolve("report");
    makeFolder(folder);
    return writeReport(results, folder);
  }

  private save(relativePath: string, content: string | Uint8Array): string {
    const path = this.resolve(relativePath);
    makeFolder(dirname(path));
    writeAtomically(path, content);
    return path;
  }
}

function makeFolder(path: string): void {
  try {
    mkdirSync(path, { recursive: true });
  } catch (error) {
    throw fileError(path, "write", error);
  }
}
