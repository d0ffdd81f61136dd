import { InvalidArgumentError, Option, type Command } from "commander";
import { EFFORTS } from "../../solvers/stage.js";
import type { BenchOptions } from "../bench/bench.js";
import { EXIT, print, printJson, printMessage } from "../terminal.js";
import { positiveNumber, wholeNumber } from "./flags.js";

interface BenchFlags extends BenchOptions {
  readonly json?: boolean;
}

/** Far more than any comparison needs. A larger number is likely a seed, given for the count. */
const MAX_SEEDS = 10_000;
/** As shells report a command that Ctrl-C ended. */
const EXIT_INTERRUPTED = 130;

export function registerBench(program: Command): void {
  program
    .command("bench")
    .description("run solvers on cases, judge every result, and write a table and a leaderboard")
    .option("--cases <file...>", "case files")
    .option("--suite <name>", "a suite of cases, from `stackplace suites`")
    .option("--data <dir>", "the folder that holds a contest suite's files")
    .option("--solvers <a,b>", "names from `stackplace solvers` (default: all)", nameList)
    .option("--seeds <count>", "run the seeds 1 to count", wholeNumber(1, MAX_SEEDS), 1)
    .addOption(new Option("--effort <level>", "how much time to trade for score").choices(EFFORTS).default("normal"))
    .option("--threads <n>", "the threads of each run", wholeNumber(1, 256))
    .option("--time-limit <seconds>", "the time limit of each run", positiveNumber)
    .option("--json", "print the ranking and the runs as one JSON object")
    .requiredOption("--out <dir>", "the folder for results.csv, the placements and the report")
    .action(runBench);
}

function nameList(text: string, earlier: readonly string[] = []): string[] {
  const names = text.split(",").map((name) => name.trim());
  if (names.includes("")) throw new InvalidArgumentError("Expected names with commas between them.");
  return [...earlier, ...names];
}

async function runBench(flags: BenchFlags): Promise<void> {
  const [{ bench }, { formatStandings }] = await Promise.all([
    import("../bench/bench.js"),
    import("../../reports/text.js"),
  ]);
  const interrupt = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => interrupt.abort());
  const outcome = await bench(flags, interrupt.signal, printMessage);
  if (outcome !== null) {
    if (flags.json) printJson(outcome);
    else print(`\n${formatStandings(outcome.standings)}\n\nResults: ${outcome.csv}\nReport:  ${outcome.report}`);
  } else if (flags.json) {
    printJson({ error: { message: "interrupted before any run had finished" } });
  }
  if (interrupt.signal.aborted) process.exitCode = EXIT_INTERRUPTED;
  else process.exitCode = outcome?.runs.some((run) => run.status === "legal") ? EXIT.done : EXIT.notLegal;
}
