import { InvalidArgumentError, type Command } from "commander";
import { UsageError } from "../../suites/errors.js";
import { DEFAULTS, type GenerateOptions } from "../../suites/generator/options.js";
import { counted } from "../../suites/numerals.js";
import { print, printJson } from "../terminal.js";
import { positiveNumber, wholeNumber } from "./flags.js";

interface GenerateFlags extends GenerateOptions {
  readonly out: string;
  readonly macros?: number;
  readonly json?: boolean;
}

export function registerGenerate(program: Command): void {
  const { seed, technologies, scale, utilization, slack } = DEFAULTS;
  program
    .command("generate")
    .description("write a seeded case that resembles the contest's, in the ICCAD 2022 format")
    .requiredOption("--cells <n>", "the number of standard cells", wholeNumber(1))
    .requiredOption("--out <file>", "where to write the case")
    .option("--seed <n>", `the same seed gives the same file (default: ${seed})`, wholeNumber(0))
    .option("--macros <n>", "the number of macros; only 0 is supported", wholeNumber(0))
    .option("--technologies <n>", `1 for both dies, or 2 (default: ${technologies})`, wholeNumber(1, 2))
    .option("--scale <ratio>", `the bottom die's row height over the top die's (default: ${scale})`, positiveNumber)
    .option("--utilization <percent>", `each die's limit (default: ${utilization})`, wholeNumber(1, 100))
    .option("--slack <percent>", `how much of the limits the cells leave free (default: ${slack})`, percentage)
    .option("--terminal-sites <n>", "the least number of terminal sites (default: 0.8 a cell)", wholeNumber(1))
    .option("--json", "describe the case as one JSON object")
    .action(runGenerate);
}

function percentage(text: string): number {
  if (/^\d*\.?\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Expected a percentage, such as 2.5.");
}

async function runGenerate({ out, macros = 0, json, ...options }: GenerateFlags): Promise<void> {
  if (macros > 0) throw new UsageError("cases with macros cannot be generated yet: leave out --macros");
  const [{ generateCase }, { formatCase }, { caseChecksum }, { writeAtomically }] = await Promise.all([
    import("../../suites/generator/generate.js"),
    import("../../suites/formats/case-writer.js"),
    import("../../suites/checksum.js"),
    import("../../suites/atomic-write.js"),
  ]);
  const design = generateCase(options);
  writeAtomically(out, formatCase(design));
  const [instances, nets, pins] = [design.instanceNames.count, design.netNames.count, design.pinInstance.length];
  if (json) printJson({ file: out, instances, nets, pins, checksum: caseChecksum(design) });
  else print(`${out}: ${counted(instances, "cell")}, ${counted(nets, "net")}, ${counted(pins, "pin")}`);
}
