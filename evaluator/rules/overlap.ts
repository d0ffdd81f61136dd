import type { Findings, Violation } from "../findings.js";
import { findIntersections, type Rectangles } from "../intersections.js";
import { aboutInstance, shown, type Submission } from "../submission.js";

/** No two instances on one die overlap. Each pair that does is one violation. */
export function checkOverlap(submission: Submission, findings: Findings): void {
  const { design, placement, placed } = submission;
  design.dies.forEach((_, die) => {
    const instances = placed.filter((instance) => placement.die[instance] === die);
    const { count, pairs } = findIntersections(outlines(submission, instances), findings.room("overlap"));
    for (const [a, b] of pairs) findings.add("overlap", () => describe(submission, instances[a], instances[b]));
    findings.addUnlisted("overlap", count - pairs.length);
  });
}

function outlines({ placement, width, height }: Submission, instances: Int32Array): Rectangles {
  const [x0, y0, x1, y1] = Array.from({ length: 4 }, () => new Float64Array(instances.length));
  for (let i = 0; i < instances.length; i++) {
    x0[i] = placement.x[instances[i]];
    y0[i] = placement.y[instances[i]];
    x1[i] = x0[i] + width[instances[i]];
    y1[i] = y0[i] + height[instances[i]];
  }
  return { x0, y0, x1, y1 };
}

function describe(submission: Submission, earlier: number, later: number): Omit<Violation, "rule"> {
  const a = aboutInstance(submission, earlier);
  const b = aboutInstance(submission, later);
  const box = {
    x0: Math.max(a.box.x0, b.box.x0),
    y0: Math.max(a.box.y0, b.box.y0),
    x1: Math.min(a.box.x1, b.box.x1),
    y1: Math.min(a.box.y1, b.box.y1),
  };
  const width = box.x1 - box.x0;
  const height = box.y1 - box.y0;
  const message =
    `${a.names[0]} and ${b.names[0]} overlap by ${shown(width)} x ${shown(height)} ` +
    `on the ${submission.design.dies[a.die].name} die at (${box.x0}, ${box.y0})`;
  return { message, line: b.line, names: [...a.names, ...b.names], die: a.die, box, amount: width * height };
}
