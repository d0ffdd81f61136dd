/** A case's power on its way to a solver: the one side file that a results folder keeps, and that a worker is sent. */
import { z } from "zod";
import { UsageError } from "../../suites/errors.js";
import { readCase } from "../../suites/formats/case-reader.js";
import { JsonFile } from "../../suites/formats/json-file.js";
import { readBytes } from "../../suites/formats/text-file.js";
import type { Case } from "../../suites/model.js";
import { readSideFile } from "../../suites/thermal/load.js";
import type { ThermalModel } from "../../suites/thermal/model.js";
import { formatSideFile } from "../../suites/thermal/write.js";
import type { Contestant } from "./execution.js";

export interface PowerFile {
  readonly name: string;
  readonly content: Uint8Array | string;
}

/** The file may come from anyone, so it cannot lead to another. */
const SelfContained = z.looseObject({
  power: z.looseObject({ table: z.never("names another file, which a bench's side file never does").optional() }),
});

export function readStoredPower(design: Case, path: string, content: Uint8Array = readBytes(path)): ThermalModel {
  return readSideFile(design, openSelfContained(path, content));
}

/** What to put beside a run's copy of the case. Null if there is no power, or the solver takes none. */
export function powerFileFor(solver: Contestant, casePath: string, powerPath: string | undefined): PowerFile | null {
  if (powerPath === undefined && solver.needsPower) throw new UsageError(`${solver.name} needs power, and has none`);
  if (powerPath === undefined || solver.powerForm === null) return null;
  if (solver.powerForm === "stored") {
    const content = readBytes(powerPath);
    openSelfContained(powerPath, content);
    return { name: "power.json", content };
  }
  const design = readCase(casePath);
  const model = readStoredPower(design, powerPath);
  // No other program can make power from a seed. Once that is listed, only the file's name can say whence it came.
  const name = model.syntheticSeed === null ? "power.json" : `synthetic-power-seed-${model.syntheticSeed}.json`;
  return { name, content: formatSideFile(design, { ...model, syntheticSeed: null }) };
}

function openSelfContained(path: string, content: Uint8Array): JsonFile {
  const file = new JsonFile(path, content);
  file.read(SelfContained);
  return file;
}
