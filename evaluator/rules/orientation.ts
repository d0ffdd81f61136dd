import { ORIENTATION_OMITTED, ORIENTATION_UNKNOWN } from "../../suites/formats/placement-records.js";
import type { Findings } from "../findings.js";
import type { Submission } from "../submission.js";

/** A standard cell is R0; a macro is R0, R90, R180 or R270. A 2022 placement has no orientations. */
export function checkOrientations({ design, records }: Submission, findings: Findings): void {
  const { subject, die, orientation, line, fields } = records.instances;
  if (orientation.length > 1 && orientation.every((turns) => turns === ORIENTATION_OMITTED)) {
    const message = "no line has an orientation: this is a 2022 placement, but the case is in the 2023 format";
    findings.add("orientation", () => ({ message, line: line[0], names: [] }), orientation.length);
    return;
  }
  for (let record = 0; record < orientation.length; record++) {
    const turns = orientation[record];
    if (turns === 0) continue;
    const instance = subject[record];
    const mayTurn = instance < 0 || design.dies[die[record]].technology.isMacro[design.instanceMaster[instance]] === 1;
    if (mayTurn && turns !== ORIENTATION_OMITTED && turns !== ORIENTATION_UNKNOWN) continue;
    findings.add("orientation", () => {
      const [, name, , , written] = fields(record);
      const has = turns === ORIENTATION_OMITTED ? "no orientation" : `the orientation ${written}`;
      const rule = mayTurn ? "a macro is R0, R90, R180 or R270" : "a standard cell is R0";
      return { message: `${name} has ${has}; ${rule}`, line: line[record], names: [name], die: die[record] };
    });
  }
}
