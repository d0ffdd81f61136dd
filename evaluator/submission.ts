import { firstRecords, type PlacementRecords, toPlacement } from "../suites/formats/placement-records.js";
import type { Box, Case, Placement } from "../suites/model.js";

/**
 * A placement file beside its case, with the geometry that the rules share.
 *
 * An instance lies where its first record puts it, so that a repeated line is one mistake and not also an overlap.
 */
export interface Submission {
  readonly design: Case;
  readonly records: PlacementRecords;
  readonly placement: Placement;
  /** By instance: its first record, or -1 if it has none. */
  readonly recordOf: Int32Array;
  /** The instances that have a record, in file order. */
  readonly placed: Int32Array;
  /** By instance: the outline after rotation, in its die's technology. */
  readonly width: Float64Array;
  readonly height: Float64Array;
  /** By net: its first terminal record, or -1. */
  readonly terminalOf: Int32Array;
}

export function toSubmission(design: Case, records: PlacementRecords): Submission {
  const placement = toPlacement(design, records);
  const count = design.instanceMaster.length;
  const recordOf = firstRecords(records.instances, count);
  const placed = records.instances.subject.filter((instance, record) => instance >= 0 && recordOf[instance] === record);
  const width = new Float64Array(count);
  const height = new Float64Array(count);
  for (let instance = 0; instance < count; instance++) {
    const { technology } = design.dies[placement.die[instance]];
    const master = design.instanceMaster[instance];
    const onItsSide = placement.orientation[instance] % 2 === 1;
    width[instance] = onItsSide ? technology.height[master] : technology.width[master];
    height[instance] = onItsSide ? technology.width[master] : technology.height[master];
  }
  const terminalOf = firstRecords(records.terminals, design.netNames.count);
  return { design, records, placement, recordOf, placed, width, height, terminalOf };
}

export function instanceBox({ placement, width, height }: Submission, instance: number): Box {
  const x0 = placement.x[instance];
  const y0 = placement.y[instance];
  return { x0, y0, x1: x0 + width[instance], y1: y0 + height[instance] };
}

export function terminalBox({ design, records }: Submission, record: number): Box {
  const { width, height } = design.terminal;
  const x0 = records.terminals.x[record] - width / 2;
  const y0 = records.terminals.y[record] - height / 2;
  return { x0, y0, x1: x0 + width, y1: y0 + height };
}

/** The fields of a violation that say which instance it concerns. */
export function aboutInstance(
  submission: Submission,
  instance: number,
): { line: number; names: string[]; die: number; box: Box } {
  return {
    line: submission.records.instances.line[submission.recordOf[instance]],
    names: [submission.design.instanceNames.at(instance)],
    die: submission.placement.die[instance],
    box: instanceBox(submission, instance),
  };
}

/** The fields of a violation that say which terminal it concerns. */
export function aboutTerminal(submission: Submission, record: number): { line: number; names: string[]; box: Box } {
  const { terminals } = submission.records;
  return { line: terminals.line[record], names: [terminals.fields(record)[1]], box: terminalBox(submission, record) };
}

/** A length for a message. Only a non-integer coordinate can leave rounding noise to trim. */
export function shown(length: number): string {
  return String(Number.isInteger(length) ? length : Number(length.toFixed(6)));
}
