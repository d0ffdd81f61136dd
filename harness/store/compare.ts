/** Two results folders, set against each other by the names of their cases and solvers. */
import { type Comparison, compareResults } from "../../reports/compare.js";
import { UsageError } from "../../suites/errors.js";
import { type Contents, readContents } from "./contents.js";
import { ResultsFolder } from "./folder.js";
import { toResults } from "./results.js";

/** A solver may have changed between the two, which is the point. A case may not, and no record may be damaged. */
export function compareFolders(oldRoot: string, newRoot: string, thresholdPercent: number): Comparison {
  const [before, after] = [oldRoot, newRoot].map(ResultsFolder.open).map(readContents);
  // The run that cannot be read might be the regression.
  const damage = [...before.damaged, ...after.damaged].at(0);
  if (damage) throw damage;
  const [oldCases, newCases] = [before, after].map(checksumsByName);
  const changed = [...oldCases].find(([name, checksum]) => (newCases.get(name) ?? checksum) !== checksum);
  if (changed) {
    throw new UsageError(`the case ${changed[0]} differs between ${oldRoot} and ${newRoot}: its scores do not compare`);
  }
  return compareResults(toResults(before), toResults(after), thresholdPercent);
}

function checksumsByName({ runs }: Contents): Map<string, string> {
  return new Map(runs.map(({ record }) => [record.case.name, record.case.checksum]));
}
