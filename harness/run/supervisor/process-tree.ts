/**
 * Follows all the processes of one run, without root: to add up what they use, and to end them.
 *
 * A process belongs to the run if its parent or its session does, or if it has inherited the run's mark in its
 * environment, which finds daemons too. Without /proc, nothing is measured and the run is the root's process group.
 */
import { setTimeout } from "node:timers/promises";
import { HAS_PROCFS, hasVariable, listProcesses, type ProcessStat, readProportional } from "./procfs.js";
import { readResident, readStat, reapedCpuSeconds } from "./procfs.js";

/** The environment variable that holds a run's mark. */
export const RUN_VARIABLE = "STACKPLACE_RUN";

/** A killed process may take seconds to give back its memory, and for ever if it hangs on a network disk. */
const END_WITHIN_MS = 5000;
const END_POLL_MS = 2;
/** Adding up shared memory takes about a twentieth of a core at most. */
const REST_PER_MEMORY_WALK = 20;

export class ProcessTree {
  /** As last seen. Parents come before their children. */
  private members = new Map<number, ProcessStat>();
  private strangers = new Set<number>();
  private readonly started: number;
  /** Of ended members whose parent was outside the tree, so that no member inherited their time. */
  private orphanCpuSeconds = 0;
  private cpuSeconds = 0;
  private peakKib = 0;
  private nextMemoryWalk = 0;

  /** `root` leads a session of its own, and is this process's only child since `reapedBefore` was read. */
  constructor(
    private readonly root: number,
    private readonly mark: string,
    private readonly reapedBefore: number,
  ) {
    const stat = readStat(root);
    this.started = stat?.started ?? Infinity;
    if (stat) this.members.set(root, stat);
  }

  sample(): void {
    this.refreshMembers();
    // A newcomer may be in the midst of a vfork, and show its parent's memory as its own.
    const settled = [...this.members.keys()];
    this.admitNewcomers();
    this.sampleCpu();
    this.sampleMemory(settled);
  }

  usage(): { cpuSeconds: number | null; peakMb: number | null } {
    return {
      cpuSeconds: HAS_PROCFS ? Number(this.cpuSeconds.toFixed(2)) : null,
      peakMb: this.peakKib > 0 ? Math.ceil(this.peakKib / 1024) : null,
    };
  }

  /** Kills in rounds, since a member may start another just before it dies. */
  async end(): Promise<void> {
    if (!HAS_PROCFS) return kill(process.platform === "win32" ? this.root : -this.root);
    const deadline = performance.now() + END_WITHIN_MS;
    while (performance.now() < deadline) {
      this.refreshMembers();
      this.admitNewcomers();
      // The root's time must be reaped before the next run starts to count.
      const left = [...this.members.values()].filter(({ pid, isDead }) => !isDead || pid === this.root);
      if (left.length === 0) return;
      // A whole group dies at once, however fast it forks.
      if (left.some(({ session }) => session === this.root)) kill(-this.root);
      for (const { pid } of left) kill(pid);
      await setTimeout(END_POLL_MS);
    }
  }

  private refreshMembers(): void {
    const before = this.members;
    this.members = new Map();
    const uninherited = new Set<number>();
    for (const [pid, last] of before) {
      const stat = readStat(pid);
      if (stat?.started === last.started) this.members.set(pid, stat);
      else if (pid !== this.root && (!before.has(last.parent) || uninherited.has(last.parent))) {
        uninherited.add(pid);
        this.orphanCpuSeconds += last.ownCpuSeconds + last.reapedCpuSeconds;
      }
    }
  }

  private admitNewcomers(): void {
    const pids = listProcesses();
    this.strangers = new Set(pids.filter((pid) => this.strangers.has(pid)));
    const unknown = pids.filter((pid) => !this.members.has(pid) && !this.strangers.has(pid));
    for (const stat of unknown.flatMap((pid) => readStat(pid) ?? []).sort((a, b) => a.started - b.started)) {
      const belongs = this.belongs(stat);
      if (belongs) this.members.set(stat.pid, stat);
      else if (belongs === false) this.strangers.add(stat.pid);
    }
  }

  /** Null if it cannot be told yet. */
  private belongs({ pid, parent, session, started }: ProcessStat): boolean | null {
    if (started < this.started) return false;
    if (session === this.root || this.members.has(session) || this.members.has(parent)) return true;
    return hasVariable(pid, `${RUN_VARIABLE}=${this.mark}`);
  }

  /** The kernel adds an ended process's time to the parent that waits for it, so even those never seen are counted. */
  private sampleCpu(): void {
    let seconds = reapedCpuSeconds() - this.reapedBefore + this.orphanCpuSeconds;
    for (const member of this.members.values()) seconds += member.ownCpuSeconds + member.reapedCpuSeconds;
    this.cpuSeconds = Math.max(this.cpuSeconds, seconds);
  }

  /** The peak is that of any one process, which the kernel records, or the sum over all of them at a sample. */
  private sampleMemory(settled: readonly number[]): void {
    let residentKib = 0;
    for (const pid of this.members.keys()) {
      const { now, peak } = readResident(pid);
      this.peakKib = Math.max(this.peakKib, peak);
      residentKib += now;
    }
    // That sum counts a shared page many times. The exact one is dear, and matters only if it could be a new peak.
    const start = performance.now();
    if (residentKib <= this.peakKib || start < this.nextMemoryWalk) return;
    const exactKib = settled.reduce((sum, pid) => sum + readProportional(pid), 0);
    this.peakKib = Math.max(this.peakKib, exactKib);
    this.nextMemoryWalk = start + REST_PER_MEMORY_WALK * (performance.now() - start);
  }
}

function kill(pid: number): void {
  try {
    process.kill(pid, "SIGKILL");
  } catch {
    // It has ended by itself.
  }
}
