import type { Command } from "commander";
import type { OptionSpec, Stage } from "../../solvers/stage.js";
import { print, printJson } from "../terminal.js";

export function registerSolvers(program: Command): void {
  program
    .command("solvers")
    .description("list the solvers, their stages and the stages' options")
    .option("--json", "print the list as one JSON object")
    .action(listSolvers);
}

async function listSolvers(flags: { json?: boolean }): Promise<void> {
  const { DEFAULT_SOLVER, SOLVERS, STAGES } = await import("../../solvers/registry.js");
  const solvers = SOLVERS.map(({ name, description, steps }) => ({
    name,
    description,
    default: name === DEFAULT_SOLVER.name,
    stages: steps.map(({ stage }) => `${stage.kind}=${stage.name}`),
  }));
  if (flags.json) {
    printJson({
      solvers,
      stages: STAGES.map(({ kind, name, description, options }) => ({ kind, name, description, options })),
    });
    return;
  }
  print("Solvers (--solver NAME)");
  for (const { name, description, stages, default: isDefault } of solvers) {
    print(`\n  ${name}${isDefault ? " (default)" : ""}\n    ${description}\n    ${stages.join(", ")}`);
  }
  print("\nStages (--stage KIND=NAME) and their options (--set OPTION=VALUE)");
  for (const stage of STAGES) print(describeStage(stage));
}

function describeStage({ kind, name, description, options }: Stage): string {
  const lines = Object.entries(options).map(
    ([option, spec]) => `      ${name}.${option}=${describeValues(spec)}: ${spec.description}`,
  );
  return [`\n  ${kind}=${name}`, `    ${description}`, ...lines].join("\n");
}

function describeValues({ type, default: value, min, max, choices }: OptionSpec): string {
  return choices ? `${choices[value]} (${choices.join(", ")})` : `${value} (${type}, ${min} to ${max})`;
}
