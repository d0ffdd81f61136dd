import type { Findings } from "../findings.js";
import { aboutTerminal, type Submission } from "../submission.js";
import { NetBoxes } from "../net-boxes.js";

/** A terminal names a declared net, no net has two, and a net with pins on both dies has one. */
export function checkTerminalNets(submission: Submission, findings: Findings): void {
  const { design, records, terminalOf } = submission;
  const { subject, line } = records.terminals;
  for (let record = 0; record < subject.length; record++) {
    const net = subject[record];
    if (net >= 0 && terminalOf[net] === record) continue;
    findings.add(net < 0 ? "terminal-unknown-net" : "terminal-duplicate", () => {
      const about = aboutTerminal(submission, record);
      const [name] = about.names;
      const message =
        net < 0 ? `the case has no net ${name}` : `${name} already has a terminal, by line ${line[terminalOf[net]]}`;
      return { message, ...about };
    });
  }
  for (let net = 0; net < terminalOf.length; net++) {
    if (terminalOf[net] >= 0 || !crossesDies(submission, net)) continue;
    findings.add("terminal-missing", () => {
      const name = design.netNames.at(net);
      const box = new NetBoxes(submission).measure(net).union();
      const message = `${name} has pins on both dies, from (${box.x0}, ${box.y0}) to (${box.x1}, ${box.y1}), but no terminal`;
      return { message, line: null, names: [name], box };
    });
  }
}

function crossesDies({ design, placement, recordOf }: Submission, net: number): boolean {
  let firstDie = -1;
  for (let pin = design.netStart[net]; pin < design.netStart[net + 1]; pin++) {
    const instance = design.pinInstance[pin];
    if (recordOf[instance] < 0) continue;
    if (firstDie >= 0 && placement.die[instance] !== firstDie) return true;
    firstDie = placement.die[instance];
  }
  return false;
}
