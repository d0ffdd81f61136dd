/** What Linux tells any user about their processes, in /proc. A process may end at any moment, so any read may fail. */
import { existsSync, readdirSync, readFileSync } from "node:fs";

export const HAS_PROCFS = process.platform === "linux" && existsSync("/proc/self/stat");

/** USER_HZ, which the kernel keeps at this value for programs to rely on. */
const TICKS_PER_SECOND = 100;

export interface ProcessStat {
  readonly pid: number;
  readonly parent: number;
  readonly session: number;
  /** In ticks since boot. It tells a process from a later one that has the same id. */
  readonly started: number;
  /** Ended, and waiting for its parent to take note. */
  readonly isDead: boolean;
  readonly ownCpuSeconds: number;
  /** Of the descendants that it has waited for. */
  readonly reapedCpuSeconds: number;
}

export function listProcesses(): number[] {
  return HAS_PROCFS ? readdirSync("/proc").map(Number).filter(Number.isInteger) : [];
}

export function readStat(pid: number): ProcessStat | null {
  const text = read(pid, "stat");
  if (!text) return null;
  // The second field is the program's name in brackets, which may hold spaces and brackets itself.
  const fields = text.slice(text.lastIndexOf(")") + 2).split(" ");
  /** By its number in proc(5). */
  const field = (number: number): number => Number(fields[number - 3]);
  return {
    pid,
    parent: field(4),
    session: field(6),
    started: field(22),
    // A process whose first thread has ended shows as a zombie while the others work on.
    isDead: "ZX".includes(fields[0]) && field(20) <= 1,
    ownCpuSeconds: (field(14) + field(15)) / TICKS_PER_SECOND,
    reapedCpuSeconds: (field(16) + field(17)) / TICKS_PER_SECOND,
  };
}

/** The CPU time of all the ended children of this process. */
export function reapedCpuSeconds(): number {
  return readStat(process.pid)?.reapedCpuSeconds ?? 0;
}

/** Resident memory in KiB: now, and the most so far. */
export function readResident(pid: number): { now: number; peak: number } {
  const status = read(pid, "status");
  return { now: kibibytes(status, "VmRSS") ?? 0, peak: kibibytes(status, "VmHWM") ?? 0 };
}

/** Resident memory in KiB, a shared page being split among its users. Slow: the kernel walks the page tables. */
export function readProportional(pid: number): number {
  return kibibytes(read(pid, "smaps_rollup"), "Pss") ?? readResident(pid).now;
}

/** Whether the process started with `NAME=value`; null if it shows no environment, as in the midst of an exec. */
export function hasVariable(pid: number, assignment: string): boolean | null {
  const environment = read(pid, "environ");
  return environment === "" ? null : (environment?.split("\0").includes(assignment) ?? false);
}

function kibibytes(text: string | null, key: string): number | null {
  const match = text?.match(new RegExp(`^${key}:\\s*(\\d+) kB`, "m"));
  return match ? Number(match[1]) : null;
}

function read(pid: number, file: string): string | null {
  try {
    return readFileSync(`/proc/${pid}/${file}`, "latin1");
  } catch {
    return null;
  }
}
