/** Our own solvers as contestants. Each run is a `stackplace solve` process, so that its time and memory are its own. */
import { createRequire } from "node:module";
import { z } from "zod";
import type { Effort } from "../../solvers/stage.js";
import type { Contestant, SolverAccount } from "./job.js";

export interface SolveSettings {
  readonly effort: Effort;
  readonly threads?: number;
  readonly timeLimit?: number;
}

/** `solve` keeps to a time limit itself, but overruns it rather than give no result. This far past it, it has hung. */
const HUNG_AFTER_LIMITS = 2;
const HUNG_AFTER_EXTRA_SECONDS = 120;

const SolveOutput = z.object({
  peakMb: z.number().optional(),
  stages: z.array(z.object({ kind: z.string(), seconds: z.number() })).default([]),
  error: z.object({ message: z.string() }).optional(),
});

export function builtInContestant(name: string, { effort, threads, timeLimit }: SolveSettings): Contestant {
  const cli = createRequire(import.meta.url).resolve("#cli");
  const flags = [`--solver=${name}`, `--effort=${effort}`, "--json"];
  if (threads !== undefined) flags.push(`--threads=${threads}`);
  if (timeLimit !== undefined) flags.push(`--time-limit=${timeLimit}`);
  return {
    name,
    command: (casePath, outputPath, seed) => ({
      program: process.execPath,
      args: [cli, "solve", casePath, outputPath, `--seed=${seed}`, ...flags],
      killAfterSeconds: HUNG_AFTER_LIMITS * (timeLimit ?? Infinity) + HUNG_AFTER_EXTRA_SECONDS,
    }),
    readAccount,
  };
}

function readAccount(stdout: string): SolverAccount {
  try {
    const { peakMb, stages, error } = SolveOutput.parse(JSON.parse(stdout));
    // By kind, which is what solvers have in common.
    const times = stages.map(({ kind, seconds }) => ({ name: kind, seconds }));
    return { peakMb: peakMb ?? null, stages: times, refusal: error?.message ?? null };
  } catch {
    // A process that died has printed nothing, or half of it. Its ending tells the rest.
    return { peakMb: null, stages: [], refusal: null };
  }
}
