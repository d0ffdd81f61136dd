/** What the bench and a supervisor say to each other: a request, perhaps "stop", and then one outcome. */
import type { Execution, Limits } from "../execution.js";

export interface ProcessRequest {
  /** The program and its arguments. */
  readonly command: readonly string[];
  /** The scratch folder to run in. The supervisor removes it if the bench dies. */
  readonly folder: string;
  readonly environment: NodeJS.ProcessEnv;
  readonly limits: Limits;
  /** Whether standard output comes back as `stdout`, and not in the log. */
  readonly keepStdoutApart: boolean;
}

export type Order = ProcessRequest | "stop";

export interface ProcessOutcome extends Pick<
  Execution,
  "ending" | "detail" | "seconds" | "cpuSeconds" | "peakMb" | "log"
> {
  readonly stdout: string;
}
