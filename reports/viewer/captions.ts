/** The words that the page and the picture share. */
import { counted, grouped } from "../../suites/numerals.js";
import type { Scene } from "./scene.js";

export function verdictCaption({ check }: Scene): string {
  if (!check) return "no placement";
  if (check.score !== null) return `legal, score ${grouped(check.score)}`;
  if (check.verdict === "malformed") return "malformed";
  const total = Object.values(check.violationCounts).reduce((sum, count) => sum + count, 0);
  return `illegal, ${counted(total, "violation")}`;
}

/** Why a file cannot be read; null if it can. */
export function malformedCaption({ check }: Scene): string | null {
  if (check?.verdict !== "malformed") return null;
  const [{ line, message }] = check.violations;
  return line === null ? `The file ${message}` : `Line ${line}: ${message}`;
}

export function dieCaption({ dies, check }: Scene, die: number): string {
  const use = check?.utilization[die];
  const name = `${dies[die].name.replace(/^./, (letter) => letter.toUpperCase())} die`;
  return use ? `${name} · ${use.percent.toFixed(1)}% of ${use.limitPercent}%` : name;
}
