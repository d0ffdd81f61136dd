/** A placement file as written, right or wrong: what the checker judges, and what a repair starts from. */
import { type Case, newPlacement, type Placement } from "../model.js";
import type { LooseForm } from "./text-file.js";

/** In `orientation`, beside the indices into ORIENTATIONS. */
export const ORIENTATION_OMITTED = 4;
export const ORIENTATION_UNKNOWN = 5;

/** `Inst` or `Terminal` lines, in file order. */
export interface Records {
  /** The index of the instance or net, or -1 if the case has no such name. */
  readonly subject: Int32Array;
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly line: Int32Array;
  /** The records with a coordinate that is not written as an integer. */
  readonly nonInteger: readonly number[];
  /** A record's words, the keyword first. */
  fields(record: number): string[];
}

export interface InstanceRecords extends Records {
  readonly die: Uint8Array;
  readonly orientation: Uint8Array;
}

export interface PlacementRecords {
  readonly file: string;
  readonly instances: InstanceRecords;
  readonly terminals: Records;
  /** The line of each die's header. */
  readonly dieLines: readonly number[];
  readonly terminalsLine: number;
  readonly looseForms: readonly LooseForm[];
}

/** For each of `count` instances or nets, the first record that names it, or -1. */
export function firstRecords({ subject }: Records, count: number): Int32Array {
  const first = new Int32Array(count).fill(-1);
  for (let record = subject.length - 1; record >= 0; record--)
    if (subject[record] >= 0) first[subject[record]] = record;
  return first;
}

/**
 * The placement that the records describe, by the first record of each name. An instance without a record lies at
 * (NaN, NaN); an orientation that the instance cannot have counts as R0.
 */
export function toPlacement(design: Case, { instances, terminals }: PlacementRecords): Placement {
  const { die, x, y, orientation } = newPlacement(design.instanceMaster.length);
  const recordOf = firstRecords(instances, die.length);
  for (let instance = 0; instance < die.length; instance++) {
    const record = recordOf[instance];
    x[instance] = record < 0 ? NaN : instances.x[record];
    y[instance] = record < 0 ? NaN : instances.y[record];
    if (record < 0) continue;
    die[instance] = instances.die[record];
    const turns = instances.orientation[record];
    const isMacro = design.dies[die[instance]].technology.isMacro[design.instanceMaster[instance]];
    if (isMacro && turns < ORIENTATION_OMITTED) orientation[instance] = turns;
  }
  const kept = firstRecords(terminals, design.netNames.count).filter((record) => record >= 0);
  return {
    die,
    x,
    y,
    orientation,
    terminals: {
      net: kept.map((record) => terminals.subject[record]),
      x: Float64Array.from(kept, (record) => terminals.x[record]),
      y: Float64Array.from(kept, (record) => terminals.y[record]),
    },
  };
}
