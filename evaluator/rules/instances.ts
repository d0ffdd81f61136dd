import type { Findings } from "../findings.js";
import { instanceBox, type Submission } from "../submission.js";

/** Every declared instance appears exactly once over all dies, and no other name appears. */
export function checkInstances(submission: Submission, findings: Findings): void {
  const { design, records, recordOf } = submission;
  const { subject, line, die, fields } = records.instances;
  for (let record = 0; record < subject.length; record++) {
    const instance = subject[record];
    if (instance >= 0 && recordOf[instance] === record) continue;
    findings.add(instance < 0 ? "instance-unknown" : "instance-duplicate", () => {
      const name = fields(record)[1];
      const about = { line: line[record], names: [name], die: die[record] };
      if (instance < 0) return { message: `the case has no instance ${name}`, ...about };
      const first = recordOf[instance];
      const message = `${name} is already on the ${design.dies[die[first]].name} die, by line ${line[first]}`;
      return { message, ...about, box: instanceBox(submission, instance) };
    });
  }
  for (let instance = 0; instance < recordOf.length; instance++) {
    if (recordOf[instance] >= 0) continue;
    findings.add("instance-missing", () => {
      const name = design.instanceNames.at(instance);
      return { message: `${name} is on no die`, line: null, names: [name] };
    });
  }
}
