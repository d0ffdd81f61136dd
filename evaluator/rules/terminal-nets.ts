import type { Findings } from "../findings.js";
import { aboutTerminal, type Submission } from "../submission.js";
import { where } from "../where.js";
import type { Wirelength } from "../wirelength.js";

/** A terminal names a declared net, no net has two, and a net with pins on both dies has one. */
export function checkTerminalNets(submission: Submission, wirelength: Wirelength, findings: Findings): void {
  const { design, records, terminalOf } = submission;
  const { subject, line } = records.terminals;

  const unknown = where(subject.length, (record) => subject[record] < 0);
  findings.addEach("terminal-unknown-net", unknown, (record) => {
    const about = aboutTerminal(submission, record);
    return { message: `the case has no net ${about.names[0]}`, ...about };
  });

  const repeated = where(subject.length, (record) => subject[record] >= 0 && terminalOf[subject[record]] !== record);
  findings.addEach("terminal-duplicate", repeated, (record) => {
    const about = aboutTerminal(submission, record);
    return {
      message: `${about.names[0]} already has a terminal, by line ${line[terminalOf[subject[record]]]}`,
      ...about,
    };
  });

  findings.addEach("terminal-missing", wirelength.unbonded, (net) => {
    const name = design.netNames.at(net);
    const box = wirelength.boxOf(net);
    const message = `${name} has pins on both dies, from (${box.x0}, ${box.y0}) to (${box.x1}, ${box.y1}), but no terminal`;
    return { message, line: null, names: [name], box };
  });
}
