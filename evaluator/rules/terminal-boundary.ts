import type { Case } from "../../suites/model.js";
import type { Findings } from "../findings.js";
import { aboutTerminal, shown, type Submission } from "../submission.js";
import { where } from "../where.js";
import { nearestEdge } from "./outside-die.js";

/** A terminal keeps the spacing to every edge of the die. */
export function checkTerminalBoundary(submission: Submission, findings: Findings): void {
  const { design, records } = submission;
  const { x, y } = records.terminals;
  const tooClose = where(x.length, (record) => !clearsBoundary(design, x[record], y[record]));
  findings.addEach("terminal-boundary", tooClose, (record) => {
    const about = aboutTerminal(submission, record);
    const { edge, gap } = nearestEdge(about.box, design.outline);
    const amount = design.interfaces[0].spacing - gap;
    const message =
      `the terminal of ${about.names[0]} at (${x[record]}, ${y[record]}) is ${shown(amount)} too close ` +
      `to the ${edge} edge: the gap is ${shown(gap)}, and the spacing is ${design.interfaces[0].spacing}`;
    return { message, ...about, amount };
  });
}

/** Doubled, so that an odd terminal size needs no halves. */
export function clearsBoundary(
  { outline, interfaces: [terminal] }: Pick<Case, "outline" | "interfaces">,
  x: number,
  y: number,
): boolean {
  return (
    2 * Math.min(x - outline.x0, outline.x1 - x) >= terminal.width + 2 * terminal.spacing &&
    2 * Math.min(y - outline.y0, outline.y1 - y) >= terminal.height + 2 * terminal.spacing
  );
}
