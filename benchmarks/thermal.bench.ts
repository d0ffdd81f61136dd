/** The figures of docs/thermal.md. Each row's name starts with its group: `model`, `solver`, and so on. */
import { trials as models } from "./thermal/models.js";
import { trials as solver } from "./thermal/solver.js";
import { trials as stages } from "./thermal/stages.js";
import { trials as vias } from "./thermal/vias.js";
import type { Trial } from "./topic.js";

export function trials(): Trial[] {
  return [models, solver, stages, vias].flatMap((group) => group());
}
