/** What the viewer shows, as plain data that travels from the command into the page. */
import type { CheckResult } from "../../evaluator/check.js";
import type { Rectangles } from "../../evaluator/intersections.js";
import type { Box, Case, Die } from "../../suites/model.js";

/** By instance, where its first line puts it. An instance that the file lacks has NaN for an outline. */
export interface SceneInstances extends Rectangles {
  readonly die: Uint8Array;
  readonly orientation: Uint8Array;
  readonly isMacro: Uint8Array;
  readonly line: Int32Array;
}

/** Every terminal of the file, repeats included. One that names no net of the case has the net -1. */
export interface SceneTerminals extends Rectangles {
  readonly net: Int32Array;
  readonly line: Int32Array;
}

/** All that a picture needs. */
export interface Scene {
  readonly outline: Box;
  readonly dies: readonly Die[];
  readonly instances: SceneInstances;
  readonly terminals: SceneTerminals;
  /** Null without a placement. A violation has a box wherever its line has coordinates. */
  readonly check: CheckResult | null;
}

/** What search and inspection need besides. */
export interface Netlist extends Pick<
  Case,
  "library" | "instanceMaster" | "netStart" | "pinInstance" | "pinMasterPin"
> {
  readonly instanceNames: readonly string[];
  readonly netNames: readonly string[];
}

export interface ViewerData {
  readonly scene: Scene;
  readonly netlist: Netlist;
}
