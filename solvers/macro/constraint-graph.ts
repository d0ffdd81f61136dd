/**
 * Decides, for every two boxes, which lies left of or below the other, such that all of them fit an outline.
 *
 * A pair starts in the graph of the axis along which it overlaps less, in the order of its centres. While the longest
 * path of a graph exceeds the outline, one edge of that path moves to the other graph.
 */
import type { Box } from "../../suites/model.js";

export type Edge = [before: number, after: number];

/** Without the edges that two others imply. */
export interface ConstraintGraphs {
  readonly horizontal: Edge[];
  readonly vertical: Edge[];
}

/** Arrangements that come to fit at all nearly always do so well within this. */
const MOVES_PER_BOX = 8;
/** There and back. More would let the same few edges swing between two graphs that are both too long. */
const MOVES_PER_PAIR = 2;
/** Sizes are rounded to this fraction of a unit: a power of two, so that their sums are exact. */
const SIZE_GRID = 1024;

/** The constraints along one axis. Edges follow the order of the centres, so there is no cycle. */
export class AxisGraph {
  readonly count: number;
  readonly order: readonly number[];
  /** At `before * count + after`. */
  readonly hasEdge: Uint8Array;
  /** By box: the longest path up to it, and the longest from it on, itself included. */
  readonly head: number[];
  readonly tail: number[];
  longest = 0;
  private readonly rank: number[];

  constructor(
    readonly start: readonly number[],
    readonly size: readonly number[],
    readonly low: number,
    readonly high: number,
  ) {
    this.count = start.length;
    this.order = start.map((_, box) => box).sort((a, b) => 2 * (start[a] - start[b]) + size[a] - size[b]);
    this.hasEdge = new Uint8Array(this.count ** 2);
    this.head = start.slice();
    this.tail = start.slice();
    this.rank = start.slice();
    this.order.forEach((box, rank) => (this.rank[box] = rank));
  }

  get excess(): number {
    return this.longest - (this.high - this.low);
  }

  /** Negative where the two overlap along this axis. */
  gap(a: number, b: number): number {
    const { start, size } = this;
    return this.rank[a] < this.rank[b] ? start[b] - start[a] - size[a] : start[a] - start[b] - size[b];
  }

  /** By how much the longest path through an edge between the two exceeds the outline. */
  excessThrough(a: number, b: number): number {
    if (this.rank[a] > this.rank[b]) return this.excessThrough(b, a);
    return this.head[a] + this.size[a] + this.tail[b] - (this.high - this.low);
  }

  setEdge(a: number, b: number, value: 0 | 1): void {
    this.hasEdge[this.rank[a] < this.rank[b] ? a * this.count + b : b * this.count + a] = value;
  }

  measurePaths(): void {
    const { count, order, hasEdge, size, head, tail } = this;
    head.fill(0);
    for (let i = 0; i < count; i++) {
      const box = order[i];
      const end = head[box] + size[box];
      for (let j = i + 1; j < count; j++) {
        if (hasEdge[box * count + order[j]] && head[order[j]] < end) head[order[j]] = end;
      }
    }
    this.longest = 0;
    for (let i = count - 1; i >= 0; i--) {
      const box = order[i];
      let rest = 0;
      for (let j = i + 1; j < count; j++) {
        if (hasEdge[box * count + order[j]] && tail[order[j]] > rest) rest = tail[order[j]];
      }
      tail[box] = size[box] + rest;
      this.longest = Math.max(this.longest, tail[box]);
    }
  }

  criticalEdges(): Edge[] {
    const { count, hasEdge, head, tail, size } = this;
    const critical = this.order.filter((box) => head[box] + tail[box] === this.longest);
    const edges: Edge[] = [];
    for (const a of critical) {
      for (const b of critical) if (hasEdge[a * count + b] && head[a] + size[a] === head[b]) edges.push([a, b]);
    }
    return edges;
  }

  essentialEdges(): Edge[] {
    const { count, order, hasEdge } = this;
    return order.flatMap((before) => {
      const next = order.filter((box) => hasEdge[before * count + box]);
      const direct = next.filter((after) => !next.some((between) => hasEdge[between * count + after]));
      return direct.map((after): Edge => [before, after]);
    });
  }
}

/** Graphs that keep every two boxes apart and fit the outline, or null if none were found. Legal boxes satisfy theirs. */
export function constraintGraphs(boxes: readonly Box[], outline: Box): ConstraintGraphs | null {
  const graphs = axisGraphs(boxes, outline);
  return graphs && { horizontal: graphs[0].essentialEdges(), vertical: graphs[1].essentialEdges() };
}

export function axisGraphs(boxes: readonly Box[], outline: Box): [AxisGraph, AxisGraph] | null {
  const along = (low: "x0" | "y0", high: "x1" | "y1"): AxisGraph => {
    const starts = boxes.map((box) => box[low]);
    // Positions may be fractional, and their rounding error must not reach the path lengths.
    const sizes = boxes.map((box) => Math.round((box[high] - box[low]) * SIZE_GRID) / SIZE_GRID);
    return new AxisGraph(starts, sizes, outline[low], outline[high]);
  };
  const [horizontal, vertical] = [along("x0", "x1"), along("y0", "y1")];
  for (let a = 0; a < boxes.length; a++) {
    for (let b = 0; b < a; b++) (horizontal.gap(a, b) >= vertical.gap(a, b) ? horizontal : vertical).setEdge(a, b, 1);
  }
  return shortenPaths(horizontal, vertical) ? [horizontal, vertical] : null;
}

function shortenPaths(horizontal: AxisGraph, vertical: AxisGraph): boolean {
  const { count } = horizontal;
  const timesMoved = new Map<number, number>();
  const key = ([a, b]: Edge): number => Math.min(a, b) * count + Math.max(a, b);
  for (let move = 0; move <= MOVES_PER_BOX * count; move++) {
    horizontal.measurePaths();
    vertical.measurePaths();
    const [from, to] = horizontal.excess >= vertical.excess ? [horizontal, vertical] : [vertical, horizontal];
    if (from.excess <= 0) return true;
    const movable = from.criticalEdges().filter((edge) => (timesMoved.get(key(edge)) ?? 0) < MOVES_PER_PAIR);
    if (movable.length === 0) return false;
    const edge = easiestToMove(movable, to);
    from.setEdge(...edge, 0);
    to.setEdge(...edge, 1);
    timesMoved.set(key(edge), (timesMoved.get(key(edge)) ?? 0) + 1);
  }
  return false;
}

/** The edge that overfills the other graph least, and then the one whose boxes are nearest to satisfying it there. */
function easiestToMove(edges: readonly Edge[], to: AxisGraph): Edge {
  const overfill = (edge: Edge): number => Math.max(0, to.excessThrough(...edge));
  return edges.reduce((best, edge) =>
    (overfill(edge) - overfill(best) || to.gap(...best) - to.gap(...edge)) < 0 ? edge : best,
  );
}
