/** The library. What is exported here keeps working in later releases; nothing else is public. */

// Reading cases
export { parseCase, readCase } from "./suites/formats/case-reader.js";
export type { Box, Case } from "./suites/model.js";
export { InputError, NoPlacementError, UsageError } from "./suites/errors.js";

// Judging placements
export { checkPlacement, checkPlacementFile } from "./evaluator/check.js";
export type { CheckOptions, CheckResult } from "./evaluator/check.js";
export type { Rule, Violation } from "./evaluator/findings.js";
export type { Utilization } from "./evaluator/rules/utilization.js";

// Placing
export { solve } from "./harness/solve.js";
export type { SolveOptions, SolveResult } from "./harness/solve.js";
export type { Progress } from "./solvers/run.js";
export type { StageReport } from "./solvers/stage-runner.js";
export type { Effort } from "./solvers/stage.js";

// Making cases
export { formatCase } from "./suites/formats/case-writer.js";
export { generateCase } from "./suites/generator/generate.js";
export type { GenerateOptions } from "./suites/generator/generate.js";
