/** A scene made ready for drawing: its rectangles indexed, and each die's density by bin. */
import type { Box } from "../../../suites/model.js";
import type { Scene } from "../scene.js";
import { union } from "./boxes.js";
import { Coverage } from "./coverage.js";
import { Layer } from "./layer.js";

/** A bin is about this many rows tall: enough cells to average over, few enough to show a hot spot. */
const ROWS_PER_BIN = 3;
const LEAST_BINS = 4;
const MOST_BINS = 48;

export interface DieLayers {
  readonly cells: Layer;
  readonly macros: Layer;
  /** By bin, row after row from the top: the share that instances cover. */
  readonly density: Float64Array;
}

export interface Layout {
  readonly scene: Scene;
  readonly dies: readonly DieLayers[];
  readonly terminals: Layer;
  /** Density bins along each side. */
  readonly bins: number;
  /** The outline, and whatever lies outside it. */
  readonly extent: Box;
}

export function indexScene(scene: Scene): Layout {
  const { instances, outline } = scene;
  const rows = (outline.y1 - outline.y0) / Math.max(...scene.dies.map((die) => die.rows.height));
  const bins = Math.max(LEAST_BINS, Math.min(MOST_BINS, Math.round(rows / ROWS_PER_BIN)));
  const dies = scene.dies.map((_, die) => {
    const [cells, macros] = [0, 1].map(
      (isMacro) => new Layer(instances, (i) => instances.die[i] === die && instances.isMacro[i] === isMacro),
    );
    return { cells, macros, density: densityOf([cells, macros], outline, bins) };
  });
  const terminals = new Layer(scene.terminals, () => true);
  const layers = [terminals, ...dies.flatMap(({ cells, macros }) => [cells, macros])];
  const marked = scene.check?.violations.flatMap(({ box }) => box ?? []) ?? [];
  const extent = [...layers.map((layer) => layer.extent), ...marked].reduce(union, outline);
  return { scene, dies, terminals, bins, extent };
}

function densityOf(layers: readonly Layer[], outline: Box, bins: number): Float64Array {
  const [coverage, density] = [new Coverage(bins, bins), new Float64Array(bins * bins)];
  for (const layer of layers) coverage.add(layer, layer.within(outline), outline);
  coverage.drain((shares, row) => density.set(shares, row * bins));
  return density;
}
