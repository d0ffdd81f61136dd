/** The flags that give a case its power, the same in every command. */
import type { Command } from "commander";
import { UsageError } from "../../suites/errors.js";
import { wholeNumber } from "./flags.js";

export interface PowerFlags {
  readonly power?: string;
  readonly powerSeed?: number;
}

export function addPowerFlags(command: Command): Command {
  return command
    .option("--power <file>", "a thermal side file, or a CSV table of power")
    .option("--power-seed <n>", "make up synthetic power with this seed", wholeNumber(0));
}

/** For a command that can do nothing without power. */
export function required<Model>(model: Model | undefined): Model {
  if (model) return model;
  throw new UsageError("a case has no power of its own. Give --power FILE, or --power-seed N to make some up.");
}
