/**
 * The format of a results folder, which docs/results-folder.md describes: its documents and the names of its files.
 *
 * Every file is named after what it holds or answers for. Two writers of one name therefore write the same thing, or
 * two results of the same run, and a folder needs no lock.
 */
import { createHash } from "node:crypto";
import { z } from "zod";
import type { SolverIdentity } from "../run/execution.js";

export const FORMAT = "stackplace-results";
export const VERSION = 1;

export const MARKER = `${FORMAT}.json`;
export const PLANS = "plans";
export const RECORDS = "records";
export const TABLE = "results.csv";
export const REPORT = "report";

/** Well inside the 255 bytes that file systems allow a name. */
const MAX_NAME_LENGTH = 80;
/** Hexadecimal digits of a checksum in a file's name. The 64 bits need only tell apart the versions of one name. */
const TAG_LENGTH = 16;

const Checksum = z.string().regex(/^[0-9a-f]{64}$/);
const Name = z.string().min(1);
const Amount = z.number().nonnegative();

export const Marker = z.object({ format: z.literal(FORMAT), version: z.int().positive() });

/** A stored side file, and the seed that made its power up, or null if that was given. */
const PowerKey = z.object({ sha256: Checksum, syntheticSeed: z.int().nonnegative().nullable() });
export type PowerKey = z.infer<typeof PowerKey>;

const CaseKey = z.object({ name: Name, checksum: Checksum, power: PowerKey.optional() });
export type CaseKey = z.infer<typeof CaseKey>;

const SolverKey = z.object({
  name: Name,
  version: z.string(),
  options: z.record(z.string(), z.union([z.string(), z.number()])),
});
export type SolverKey = z.infer<typeof SolverKey>;

/** A folder may come from anyone, so its paths cannot lead out of it. */
const Attachment = z.object({
  path: z.string().regex(/^(placements|logs)(\/[a-z0-9_-][a-z0-9_.-]*){2}$/),
  sha256: Checksum,
});
export type Attachment = z.infer<typeof Attachment>;

/** Checked in place: curves hold most of a folder's numbers, and a schema of tuples would copy every one. */
const Curve = z.custom<readonly (readonly [number, number])[]>(
  (points) => Array.isArray(points) && points.every(isPoint),
  "expected pairs of numbers",
);

const Stage = z.object({
  name: z.string(),
  seconds: z.number(),
  convergence: Curve.optional(),
});

export const RunRecord = z
  .object({
    case: CaseKey,
    solver: SolverKey,
    seed: z.int().nonnegative(),
    status: z.enum(["legal", "illegal", "malformed", "no-output", "timeout", "out-of-memory", "crash"]),
    score: Amount.nullable(),
    reason: z.string().nullable(),
    metrics: z.record(z.string(), z.number().nullable()),
    violations: z.array(z.string()),
    seconds: Amount.nullable(),
    cpuSeconds: Amount.nullable(),
    peakMb: Amount.nullable(),
    stages: z.array(Stage).readonly(),
    machine: z.string().nullable(),
    /** The version of Stackplace that judged the run. */
    judgedBy: z.string(),
    finished: z.iso.datetime(),
    output: Attachment.nullable(),
    log: Attachment.nullable(),
  })
  .refine(({ status, score }) => (status === "legal") === (score !== null), "only a legal run has a score, and must");
export type RunRecord = z.infer<typeof RunRecord>;
export type RunKey = Pick<RunRecord, "case" | "solver" | "seed">;

const PublishedScore = z.object({ label: z.string(), score: Amount, source: z.string() });

const PlannedCase = CaseKey.extend({
  /** Only for a contest case that has no known checksum. All others are looked up by content. */
  published: z.array(PublishedScore).readonly().optional(),
});
export type PlannedCase = z.infer<typeof PlannedCase>;

/** What a bench asked for. The latest plan to use a name says which case or solver the name stands for. */
export const Plan = z.object({ asked: z.iso.datetime(), cases: z.array(PlannedCase), solvers: z.array(SolverKey) });
export type Plan = z.infer<typeof Plan>;

export function sha256(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex");
}

export function identityChecksum({ version, options }: SolverIdentity): string {
  const sorted = Object.entries(options).sort(([a], [b]) => (a < b ? -1 : 1));
  return sha256(JSON.stringify([version, sorted]));
}

/** Under other power it is another case, so the runs of the two neither answer for each other nor mix. */
export function caseIdentity({ checksum, power }: CaseKey): string {
  return power ? sha256(JSON.stringify([checksum, power.sha256, power.syntheticSeed])) : checksum;
}

export function powerPath(caseName: string, power: PowerKey): string {
  return `power/${toFileName(caseName)}.${tag(power.sha256)}.json`;
}

export function casePath({ name, checksum }: CaseKey): string {
  return `cases/${toFileName(name)}.${tag(checksum)}.txt`;
}

export function planPath({ cases, solvers }: Omit<Plan, "asked">): string {
  return `${PLANS}/${tag(sha256(JSON.stringify([cases, solvers])))}.json`;
}

/** Also the identity of a run: two records of one path are two results of the same run. */
export function recordPath(key: RunKey): string {
  return `${RECORDS}/${runStem(key)}.${tag(sha256(`${caseIdentity(key.case)} ${identityChecksum(key.solver)}`))}.json`;
}

export function attachmentFor(kind: "placements" | "logs", key: RunKey, content: string | Uint8Array): Attachment {
  const checksum = sha256(content);
  return { path: `${kind}/${runStem(key)}.${tag(checksum)}.txt`, sha256: checksum };
}

/** A name that is safe for a file or folder, and distinct for distinct names even where letter case is ignored. */
export function toFileName(name: string): string {
  const plain = name
    .toLowerCase()
    .replace(/[^a-z0-9_-]+/g, "_")
    .slice(0, MAX_NAME_LENGTH);
  return plain === name ? name : `${plain}.${sha256(name).slice(0, 8)}`;
}

function runStem(key: RunKey): string {
  return `${toFileName(key.case.name)}/${toFileName(key.solver.name)}-${key.seed}`;
}

function tag(checksum: string): string {
  return checksum.slice(0, TAG_LENGTH);
}

function isPoint(point: unknown): boolean {
  return Array.isArray(point) && point.length === 2 && point.every(Number.isFinite);
}
