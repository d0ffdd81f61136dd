/**
 * Counts the intersecting pairs of a set of rectangles in O(n log n), however many pairs there are.
 *
 * A sweep in x holds the rectangles that span the sweep line. Of these, a new rectangle meets all that neither end
 * below it nor start above it, and two Fenwick trees count those without visiting them.
 */

/** Rectangles of positive size. Touching is not intersecting. */
export interface Rectangles {
  readonly x0: Float64Array;
  readonly y0: Float64Array;
  readonly x1: Float64Array;
  readonly y1: Float64Array;
}

export interface Intersections {
  readonly count: number;
  /** Up to the limit asked for, each with its lower index first. */
  readonly pairs: readonly (readonly [number, number])[];
}

export function findIntersections({ x0, y0, x1, y1 }: Rectangles, pairLimit: number): Intersections {
  const size = x0.length;
  const opening = sortedOrder(x0);
  const closing = sortedOrder(x1);
  const levels = distinctSorted(y0);
  const bottom = ranksIn(levels, y0);
  const top = ranksIn(levels, y1);
  const bottoms = new FenwickTree(levels.length + 1);
  const tops = new FenwickTree(levels.length + 1);
  const active = new Int32Array(size);
  const slotOf = new Int32Array(size).fill(-1);
  const pairs: [number, number][] = [];
  let activeCount = 0;
  let count = 0;

  for (let opened = 0, closed = 0; opened < size; opened++) {
    const next = opening[opened];
    // Beyond 2^53 a size can vanish in the sum with its position. Such a rectangle is far from any die.
    if (x1[next] <= x0[next] || y1[next] <= y0[next]) continue;
    for (; closed < size && x1[closing[closed]] <= x0[next]; closed++) {
      const past = closing[closed];
      if (slotOf[past] < 0) continue;
      bottoms.add(bottom[past], -1);
      tops.add(top[past], -1);
      const last = active[--activeCount];
      active[slotOf[past]] = last;
      slotOf[last] = slotOf[past];
    }

    const met = bottoms.countBelow(top[next]) - tops.countBelow(bottom[next] + 1);
    count += met;
    for (let slot = 0; met > 0 && slot < activeCount && pairs.length < pairLimit; slot++) {
      const other = active[slot];
      if (y0[other] < y1[next] && y0[next] < y1[other]) pairs.push([Math.min(other, next), Math.max(other, next)]);
    }

    bottoms.add(bottom[next], 1);
    tops.add(top[next], 1);
    slotOf[next] = activeCount;
    active[activeCount++] = next;
  }
  return { count, pairs };
}

class FenwickTree {
  private readonly sums: Int32Array;

  constructor(size: number) {
    this.sums = new Int32Array(size + 1);
  }

  add(rank: number, change: number): void {
    for (let i = rank + 1; i < this.sums.length; i += i & -i) this.sums[i] += change;
  }

  countBelow(rank: number): number {
    let count = 0;
    for (let i = rank; i > 0; i -= i & -i) count += this.sums[i];
    return count;
  }
}

function distinctSorted(values: Float64Array): Float64Array {
  const sorted = values.toSorted();
  let length = 0;
  for (let i = 0; i < sorted.length; i++)
    if (length === 0 || sorted[i] !== sorted[length - 1]) sorted[length++] = sorted[i];
  return sorted.subarray(0, length);
}

/** For each value, how many entries of `sorted` are less. */
function ranksIn(sorted: Float64Array, values: Float64Array): Int32Array {
  const ranks = new Int32Array(values.length);
  for (let i = 0; i < values.length; i++) {
    let low = 0;
    for (let high = sorted.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (sorted[middle] < values[i]) low = middle + 1;
      else high = middle;
    }
    ranks[i] = low;
  }
  return ranks;
}

/** Indices by ascending value. The native sort and a rank lookup beat a sort that calls a comparator. */
function sortedOrder(values: Float64Array): Int32Array {
  const ranks = ranksIn(values.toSorted(), values);
  const taken = new Int32Array(values.length);
  const order = new Int32Array(values.length);
  for (let i = 0; i < values.length; i++) order[ranks[i] + taken[ranks[i]]++] = i;
  return order;
}
