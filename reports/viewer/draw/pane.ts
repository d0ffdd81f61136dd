/**
 * Draws one die, or several overlaid, on a canvas: the page's or the PNG's.
 *
 * Detail follows the zoom. Cells are always filled by coverage, at a cost that has a bound; rows, outlines and names
 * join as they grow large enough to tell apart.
 */
import type { Box } from "../../../suites/model.js";
import { boxAt } from "./boxes.js";
import { type PixelRect, toPixel, toRect, visibleBox } from "./camera.js";
import type { Frame, Pane } from "./frame.js";
import type { Layer } from "./layer.js";
import { drawViolations } from "./marks.js";
import { OVERFULL, Raster } from "./raster.js";

/** The most rectangles of a layer that are drawn one by one. */
const MOST_SHAPES = 2500;
/** Heights in pixels from which a detail is drawn. */
const LEAST_FOR = { row: 4, outline: 7, name: 18, terminal: 5 };
const OVERLAID_OPACITY = 0.6;
const TERMINAL_OPACITY = 0.45;

/** Keeps the pixel buffers from one frame to the next. */
export class PanePainter {
  private raster: Raster | undefined;

  draw(frame: Frame, pane: Pane): void {
    const { context, ratio, layout, theme, camera, shown } = frame;
    const window = visibleBox(camera, pane);
    const terminals = shown.terminals ? layout.terminals.within(window) : new Int32Array(0);
    const asShapes = terminals.length <= MOST_SHAPES && layout.terminals.tallest * camera.scale >= LEAST_FOR.terminal;
    const raster = this.fill(frame, pane, asShapes ? null : terminals);
    context.putImageData(raster.image, Math.round(pane.left * ratio), Math.round(pane.top * ratio));
    inPane(frame, pane, () => {
      for (const die of pane.dies.toReversed()) drawDie(frame, pane, die, window);
      if (asShapes) drawTerminals(frame, pane, terminals);
      context.strokeStyle = theme.muted;
      context.strokeRect(...toRect(camera, pane, layout.scene.outline));
      if (shown.violations) drawViolations(frame, pane);
    });
  }

  private fill(frame: Frame, pane: Pane, terminals: Int32Array | null): Raster {
    const { context, ratio, layout, theme, camera, shown } = frame;
    const [width, height] = [pane.width, pane.height].map((length) => Math.max(1, Math.round(length * ratio)));
    if (this.raster?.image.width !== width || this.raster.image.height !== height) {
      this.raster = new Raster(context.createImageData(width, height));
    }
    const { raster } = this;
    const window = visibleBox(camera, pane);
    const inPixels = (box: Box): PixelRect =>
      toRect({ ...camera, scale: camera.scale * ratio }, { width, height }, box);
    const paint = (colour: string, opacity: number): void =>
      raster.paint({ colour, opacity, overlap: shown.violations ? theme.violation : colour });

    raster.clear(theme.backdrop);
    raster.fill(inPixels(layout.scene.outline), theme.die);
    if (shown.density) forEachBin(frame, pane, (bin, colour) => raster.fill(inPixels(bin), colour));
    for (const die of shown.density ? [] : pane.dies.toReversed()) {
      const { cells, macros } = layout.dies[die];
      for (const layer of [cells, macros]) raster.add(layer, layer.within(window), window);
      paint(theme.cells[die], die === pane.dies.at(-1) ? 1 : OVERLAID_OPACITY);
    }
    if (terminals?.length) {
      raster.add(layout.terminals, terminals, window);
      paint(theme.terminal, TERMINAL_OPACITY);
    }
    return raster;
  }
}

/** Draws in a pane's own pixels, and not beyond it. */
export function inPane({ context, ratio }: Frame, pane: Pane, draw: () => void): void {
  context.save();
  context.setTransform(ratio, 0, 0, ratio, Math.round(pane.left * ratio), Math.round(pane.top * ratio));
  context.beginPath();
  context.rect(0, 0, pane.width, pane.height);
  context.clip();
  draw();
  context.restore();
}

/** Of overlaid dies, a bin shows the fuller. */
function forEachBin({ layout, theme }: Frame, pane: Pane, take: (bin: Box, colour: string) => void): void {
  const { bins, scene } = layout;
  const { x0, y0, x1, y1 } = scene.outline;
  const [x, y] = [(i: number) => x0 + ((x1 - x0) * i) / bins, (j: number) => y1 - ((y1 - y0) * j) / bins];
  for (let bin = 0; bin < bins * bins; bin++) {
    const [column, row] = [bin % bins, Math.floor(bin / bins)];
    const share = Math.max(0, ...pane.dies.map((die) => layout.dies[die].density[bin]));
    const step = Math.min(theme.density.length - 1, Math.floor(share * theme.density.length));
    const box = { x0: x(column), y0: y(row + 1), x1: x(column + 1), y1: y(row) };
    take(box, share > OVERFULL ? theme.violation : theme.density[step]);
  }
}

function drawDie(frame: Frame, pane: Pane, die: number, window: Box): void {
  const { context, layout, theme, camera, shown } = frame;
  const { cells, macros } = layout.dies[die];
  const rowHeight = layout.scene.dies[die].rows.height * camera.scale;
  if (shown.rows && rowHeight >= LEAST_FOR.row) drawRows(frame, pane, die, window);
  context.strokeStyle = theme.edges[die];
  if (!shown.density && rowHeight >= LEAST_FOR.outline) {
    const visible = cells.within(window);
    // Outlines fade in, so that they do not drown small cells.
    context.globalAlpha = Math.min(1, rowHeight / (4 * LEAST_FOR.outline));
    if (visible.length <= MOST_SHAPES)
      visible.forEach((i) => context.strokeRect(...toRect(camera, pane, boxAt(cells, i))));
    context.globalAlpha = 1;
    if (visible.length <= MOST_SHAPES && rowHeight >= LEAST_FOR.name) drawNames(frame, pane, cells, visible);
  }
  const visible = macros.within(window).subarray(0, MOST_SHAPES);
  for (const position of visible) drawMacro(frame, pane, die, position);
  drawNames(frame, pane, macros, visible);
}

function drawRows({ context, layout, theme, camera }: Frame, pane: Pane, die: number, window: Box): void {
  const { x, y, length, height, count } = layout.scene.dies[die].rows;
  const [left, top, across, down] = toRect(camera, pane, { x0: x, y0: y, x1: x + length, y1: y + count * height });
  const last = Math.min(count, Math.floor((window.y1 - y) / height));
  context.fillStyle = theme.line;
  context.globalAlpha = Math.min(1, (height * camera.scale) / (5 * LEAST_FOR.row));
  for (let row = Math.max(0, Math.ceil((window.y0 - y) / height)); row <= last; row++) {
    context.fillRect(left, toPixel(camera, pane, x, y + row * height)[1] - 0.5, across, 1);
  }
  for (const end of [left, left + across]) context.fillRect(end - 0.5, top, 1, down);
  context.globalAlpha = 1;
}

/** A wedge marks the corner that is the lower left at R0. */
function drawMacro({ context, layout, theme, camera, shown }: Frame, pane: Pane, die: number, position: number): void {
  const { macros } = layout.dies[die];
  const [left, top, width, height] = toRect(camera, pane, boxAt(macros, position));
  context.fillStyle = theme.macros[die];
  context.globalAlpha = shown.density ? 0 : 0.6;
  context.fillRect(left, top, width, height);
  context.globalAlpha = 1;
  context.strokeRect(left, top, width, height);
  const turns = layout.scene.instances.orientation[macros.ids[position]];
  const [isRight, isUpper, side] = [turns === 1 || turns === 2, turns >= 2, Math.min(12, width / 3, height / 3)];
  const [x, y] = [isRight ? left + width : left, isUpper ? top : top + height];
  context.fillStyle = theme.edges[die];
  context.beginPath();
  context.moveTo(x, y);
  context.lineTo(x + (isRight ? -side : side), y);
  context.lineTo(x, y + (isUpper ? side : -side));
  context.fill();
}

/** Names those that have room for it, and only one of a pile. */
function drawNames(
  { context, theme, camera, font, nameOf }: Frame,
  pane: Pane,
  layer: Layer,
  visible: Int32Array,
): void {
  if (!nameOf || pane.dies.length > 1) return;
  context.font = `11px ${font}`;
  context.fillStyle = theme.text;
  context.textAlign = "center";
  context.textBaseline = "middle";
  const taken = new Set<string>();
  for (const position of visible) {
    const [left, top, width, height] = toRect(camera, pane, boxAt(layer, position));
    const [name, corner] = [nameOf(layer.ids[position]), `${left} ${top}`];
    if (height < LEAST_FOR.name || width < LEAST_FOR.name || taken.has(corner)) continue;
    if (context.measureText(name).width + 4 > width) continue;
    taken.add(corner);
    context.fillText(name, left + width / 2, top + height / 2);
  }
}

/** The larger a terminal, the clearer its fill, so that the cells under it still show. */
function drawTerminals({ context, layout, theme, camera }: Frame, pane: Pane, visible: Int32Array): void {
  const size = layout.terminals.tallest * camera.scale;
  context.fillStyle = context.strokeStyle = theme.terminal;
  for (const position of visible) {
    const rect = toRect(camera, pane, boxAt(layout.terminals, position));
    context.globalAlpha = Math.max(0.12, (TERMINAL_OPACITY * LEAST_FOR.terminal) / size);
    context.fillRect(...rect);
    context.globalAlpha = TERMINAL_OPACITY;
    context.strokeRect(...rect);
  }
  context.globalAlpha = 1;
}
