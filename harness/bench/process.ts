/** Runs a program to its end, without a shell, and says how it went. */
import { spawn } from "node:child_process";
import type { Readable } from "node:stream";

export interface Command {
  readonly program: string;
  readonly args: readonly string[];
  /** When to end the program by force; Infinity for never. */
  readonly killAfterSeconds: number;
}

export interface ProcessOutcome {
  readonly ending: "success" | "failure" | "timeout";
  /** The ending in words. */
  readonly detail: string;
  /** Wall time, to the millisecond. */
  readonly seconds: number;
  readonly stdout: string;
}

/** In characters. A program that prints without end must not exhaust the harness's memory. */
const MAX_KEPT_OUTPUT = 1 << 22;
const MAX_QUOTED_LENGTH = 200;
/** Timers overflow beyond this, about 25 days. */
const MAX_TIMER_MS = 2 ** 31 - 1;

export function runProcess(command: Command, interrupt: AbortSignal): Promise<ProcessOutcome> {
  const start = performance.now();
  const limitMs = Math.ceil(1000 * command.killAfterSeconds);
  const child = spawn(command.program, command.args, {
    stdio: ["ignore", "pipe", "pipe"],
    timeout: limitMs <= MAX_TIMER_MS ? limitMs : undefined,
    signal: interrupt,
    killSignal: "SIGKILL",
  });
  const stdout = keepTail(child.stdout);
  const stderr = keepTail(child.stderr);
  return new Promise((resolve) => {
    const finish = (ending: ProcessOutcome["ending"], detail: string): void =>
      resolve({ ending, detail, seconds: Math.round(performance.now() - start) / 1000, stdout: stdout() });
    child.on("error", (error) => finish("failure", error.message));
    child.on("close", (code, signal) => {
      const how = signal === null ? `exit status ${code}` : `ended by ${signal}`;
      if (code === 0) finish("success", how);
      else if (child.killed) finish("timeout", `still running after ${command.killAfterSeconds} s`);
      else finish("failure", [how, ...complaint(stderr())].join(": "));
    });
  });
}

function keepTail(stream: Readable): () => string {
  let tail = "";
  stream.setEncoding("utf8").on("data", (text: string) => (tail = (tail + text).slice(-MAX_KEPT_OUTPUT)));
  return () => tail;
}

/** The line most likely to say what went wrong, if there is any: a stack trace or a banner often follows it. */
function complaint(stderr: string): string[] {
  const lines = stderr.split(/[\r\n]+/).filter((line) => line.trim() !== "");
  const line = lines.findLast((text) => /^\S/.test(text) && /error/i.test(text)) ?? lines.at(-1);
  return line === undefined ? [] : [line.trim().slice(0, MAX_QUOTED_LENGTH)];
}
