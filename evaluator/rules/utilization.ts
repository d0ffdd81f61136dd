import { grouped } from "../../suites/numerals.js";
import type { Findings } from "../findings.js";
import type { Submission } from "../submission.js";

/** How full one die is. */
export interface Utilization {
  readonly die: string;
  /** Instance area, in percent of the die's. */
  readonly percent: number;
  readonly limitPercent: number;
}

/** A die's instance area stays within its limit. Areas pass 2^53 on large dies, so this is done in big integers. */
export function checkUtilization(submission: Submission, findings: Findings): Utilization[] {
  const { design, records } = submission;
  const { outline } = design;
  const dieArea = BigInt(outline.x1 - outline.x0) * BigInt(outline.y1 - outline.y0);
  return design.dies.map(({ name, maxUtilization }, die) => {
    const area = instanceArea(submission, die);
    const allowed = (BigInt(maxUtilization) * dieArea) / 100n;
    if (area > allowed) {
      findings.add("utilization", () => ({
        message:
          `the ${name} die holds an area of ${grouped(area)}, which is ${grouped(area - allowed)} more than ` +
          `the ${grouped(allowed)} that ${maxUtilization}% allows`,
        line: records.dieLines[die],
        names: [],
        die,
        box: outline,
        amount: Number(area - allowed),
      }));
    }
    return { die: name, percent: (100 * Number(area)) / Number(dieArea), limitPercent: maxUtilization };
  });
}

function instanceArea({ design, placement, placed }: Submission, die: number): bigint {
  const { width, height } = design.dies[die].technology;
  const uses = new Int32Array(width.length);
  for (let i = 0; i < placed.length; i++)
    if (placement.die[placed[i]] === die) uses[design.instanceMaster[placed[i]]]++;
  return uses.reduce(
    (area, count, master) => area + BigInt(count) * BigInt(width[master]) * BigInt(height[master]),
    0n,
  );
}
