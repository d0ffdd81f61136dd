/**
 * What coordinators and workers say to each other: an order for a run, and the answer to it. Both are checked on
 * arrival. An order names a solver, a case and its power. Nothing in it is ever taken for a command or a path.
 */
import { z } from "zod";
import type { Contestant, Execution } from "../run/execution.js";
import { checksumOf, pack, unpack } from "./parcel.js";

export const PROTOCOL = 1;

const Checksum = z.string().regex(/^[\da-f]{64}$/);
const Amount = z.number().nonnegative();

/** This and a refusal are the same in every version, so that a worker can refuse an order that it cannot read. */
export const Envelope = z.object({ protocol: z.int(), coordinator: z.uuid(), ticket: z.uuid() });
export type Envelope = z.infer<typeof Envelope>;

const Order = z.strictObject({
  ...Envelope.shape,
  checksum: Checksum,
  /** Of the case's side file, if it has one. */
  power: Checksum.optional(),
  seed: z.int().nonnegative(),
  solver: z.strictObject({
    name: z.string(),
    version: z.string(),
    options: z.record(z.string(), z.union([z.string(), z.number()])),
  }),
});
export type Order = z.infer<typeof Order>;

const Refusal = z.object({
  kind: z.literal("refusal"),
  ticket: z.uuid(),
  worker: z.uuid(),
  host: z.string(),
  reason: z.string(),
});
type Refusal = z.infer<typeof Refusal>;

const Stage = z.object({
  name: z.string(),
  seconds: Amount,
  convergence: z.array(z.tuple([z.number(), z.number()])).optional(),
});

/** It has no field for a status or a score: those are the coordinator's to find. */
const Result = z.object({
  kind: z.literal("result"),
  protocol: z.literal(PROTOCOL),
  ticket: z.uuid(),
  execution: z.object({
    ending: z.enum(["success", "failure", "timeout", "out-of-memory"]),
    detail: z.string(),
    seconds: Amount,
    cpuSeconds: Amount.nullable(),
    peakMb: Amount.nullable(),
    log: z.string(),
    machine: z.string(),
    stages: z.array(Stage),
    refusal: z.string().nullable(),
    output: z.object({ checksum: Checksum, parcel: z.string() }).nullable(),
  }),
});

const Answer = z.discriminatedUnion("kind", [Refusal, Result]);

export type Answer =
  | Refusal
  | { readonly kind: "result"; readonly ticket: string; readonly execution: Execution }
  | { readonly kind: "unreadable"; readonly reason: string };

/** Why a worker will not make a run. */
export class RefusedError extends Error {
  override readonly name = "RefusedError";
}

export function writeOrder(run: Omit<Order, "protocol" | "solver">, { name, identity }: Contestant): Order {
  return { protocol: PROTOCOL, ...run, solver: { name, version: identity.version, options: identity.options } };
}

export function readOrder(data: unknown): Order {
  const { protocol } = Envelope.parse(data);
  if (protocol !== PROTOCOL) throw new RefusedError(`it speaks protocol ${PROTOCOL}, and the bench ${protocol}`);
  return validate(Order, data);
}

/** For an order, or a part of one. */
export function validate<Value>(schema: z.ZodType<Value>, data: unknown): Value {
  const parsed = schema.safeParse(data);
  if (!parsed.success) throw new RefusedError(`the order is malformed: ${firstIssue(parsed.error)}`);
  return parsed.data;
}

export function writeRefusal(refusal: Omit<Refusal, "kind">): string {
  return JSON.stringify({ kind: "refusal", ...refusal });
}

export async function writeResult(ticket: string, execution: Execution): Promise<string> {
  const file = execution.output;
  const output = file && { checksum: checksumOf(file), parcel: (await pack(file)).toString("base64") };
  return JSON.stringify({ kind: "result", protocol: PROTOCOL, ticket, execution: { ...execution, output } });
}

export async function readAnswer(text: string): Promise<Answer> {
  let answer: z.infer<typeof Answer>;
  try {
    answer = Answer.parse(JSON.parse(text));
  } catch (error) {
    return { kind: "unreadable", reason: error instanceof z.ZodError ? firstIssue(error) : "it is not JSON" };
  }
  if (answer.kind === "refusal") return answer;
  const sent = answer.execution.output;
  const output = sent && (await unpack(Buffer.from(sent.parcel, "base64"), sent.checksum));
  if (sent && !output) return { kind: "unreadable", reason: "the placement does not match its checksum" };
  return { kind: "result", ticket: answer.ticket, execution: { ...answer.execution, output } };
}

function firstIssue({ issues: [{ path, message }] }: z.ZodError): string {
  return path.length === 0 ? message : `${path.join(".")}: ${message}`;
}
