/** Starts a program without a shell, holds it to its limits, and ends whatever it leaves running. */
import { type ChildProcess, spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { existsSync } from "node:fs";
import type { Limits } from "../execution.js";
import { Capture } from "./capture.js";
import { ProcessTree, RUN_VARIABLE } from "./process-tree.js";
import { reapedCpuSeconds } from "./procfs.js";
import type { ProcessOutcome, ProcessRequest } from "./protocol.js";

type Ending = Pick<ProcessOutcome, "ending" | "detail">;

const LOG_BYTES = 64 * 1024;
const ACCOUNT_BYTES = 4 * 2 ** 20;
const MAX_QUOTED_LENGTH = 200;
/** Samples come at a tenth of the run's age, within these bounds: a short run is seen, a long one is not disturbed. */
const SAMPLE_MS = { least: 2, most: 50, shareOfAge: 0.1 };
/** How C++, Python, Node, Java, Rust and the C library say that an allocation failed. */
const ALLOCATION_FAILURE =
  /\bbad_alloc\b|MemoryError\b|heap out of memory|memory allocation of \d+ bytes failed|Cannot allocate memory/;

export async function supervise(request: ProcessRequest, stop: AbortSignal): Promise<ProcessOutcome> {
  const log = new Capture(LOG_BYTES, request.folder);
  const account = request.keepStdoutApart ? new Capture(ACCOUNT_BYTES, request.folder) : null;
  const { ending, detail, ...usage } = await run(request, account ?? log, log, stop);
  const [logText, stdout = ""] = await Promise.all([log.finish(), account?.finish()]);
  const explained = ending === "failure" && !stop.aborted ? explainFailure(detail, logText) : { ending, detail };
  return { ...explained, ...usage, log: logText, stdout };
}

async function run(
  { command: [program, ...args], folder, environment, limits }: ProcessRequest,
  stdout: Capture,
  stderr: Capture,
  stop: AbortSignal,
): Promise<Omit<ProcessOutcome, "log" | "stdout">> {
  const mark = randomUUID();
  const reapedBefore = reapedCpuSeconds();
  const start = performance.now();
  let child: ChildProcess;
  try {
    child = spawn(program, args, {
      cwd: folder,
      env: { ...environment, [RUN_VARIABLE]: mark },
      stdio: ["ignore", stdout.target, stderr.target],
      // A session and process group of its own.
      detached: true,
    });
    await new Promise((resolve, reject) => child.once("spawn", resolve).once("error", reject));
  } catch (error) {
    return { ending: "failure", detail: whyNotStarted(program, error), seconds: 0, cpuSeconds: null, peakMb: null };
  }
  stdout.listen(child.stdout);
  stderr.listen(child.stderr);
  const tree = new ProcessTree(child.pid as number, mark, reapedBefore);
  const ending = await watch(child, tree, limits, start, stop);
  const seconds = Math.round(performance.now() - start) / 1000;
  tree.sample();
  const usage = tree.usage();
  await tree.end();
  return { ...ending, seconds, ...usage };
}

/** Resolves when the program exits, passes a limit, or is to stop. */
function watch(
  child: ChildProcess,
  tree: ProcessTree,
  limits: Limits,
  start: number,
  stop: AbortSignal,
): Promise<Ending> {
  let timer: NodeJS.Timeout;
  return new Promise<Ending>((resolve) => {
    child.once("exit", (code, signal) =>
      resolve({
        ending: code === 0 ? "success" : "failure",
        detail: signal === null ? `exit status ${code}` : `ended by ${signal}`,
      }),
    );
    const check = (): void => {
      tree.sample();
      const peakMb = tree.usage().peakMb ?? 0;
      const age = performance.now() - start;
      const left = 1000 * limits.seconds - age;
      if (stop.aborted) resolve({ ending: "failure", detail: "ended from outside" });
      else if (peakMb > limits.memoryMb) {
        resolve({ ending: "out-of-memory", detail: `used ${peakMb} MB, over the limit of ${limits.memoryMb} MB` });
      } else if (left <= 0) resolve({ ending: "timeout", detail: `still running after ${limits.seconds} s` });
      else {
        const pause = Math.min(Math.max(SAMPLE_MS.shareOfAge * age, SAMPLE_MS.least), SAMPLE_MS.most);
        timer = setTimeout(check, Math.min(pause, left));
      }
    };
    check();
  }).finally(() => clearTimeout(timer));
}

function whyNotStarted(program: string, error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  if (code === "EACCES") return `cannot start ${program}: it is not an executable file. Does it need chmod +x?`;
  if (code !== "ENOENT") return `cannot start ${program}: ${message}`;
  if (!existsSync(program)) return `cannot start ${program}: no such program`;
  return `cannot start ${program}: its interpreter is missing. Is its #! line wrong, or ended by CR LF?`;
}

/** Adds the line most likely to say what went wrong: a stack trace or a banner often follows it. */
function explainFailure(detail: string, log: string): Ending {
  const lines = log.split(/[\r\n]+/).filter((line) => line.trim() !== "");
  const allocation = lines.findLast((line) => ALLOCATION_FAILURE.test(line));
  const line = allocation ?? lines.findLast((text) => /^\S/.test(text) && /error/i.test(text)) ?? lines.at(-1);
  return {
    ending: allocation === undefined ? "failure" : "out-of-memory",
    detail: line === undefined ? detail : `${detail}: ${line.trim().slice(0, MAX_QUOTED_LENGTH)}`,
  };
}
