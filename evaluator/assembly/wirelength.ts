/** Half-perimeter wirelength, in doubles, which hold these integers exactly. */

type Bytes = StaticArray<u8>;
type Doubles = StaticArray<f64>;
type Integers = StaticArray<i32>;

/** Writes each net's box of pins on one die as (x0, y0, x1, y1). A box without pins has x0 > x1. */
export function measureDie(
  die: i32,
  masterPinX: Doubles,
  masterPinY: Doubles,
  boxes: Doubles,
  netCount: i32,
  netStart: Integers,
  pinInstance: Integers,
  pinMasterPin: Integers,
  dieOf: Bytes,
  orientation: Bytes,
  x0: Doubles,
  y0: Doubles,
  x1: Doubles,
  y1: Doubles,
): void {
  for (let net = 0; net < netCount; net++) {
    let left = Infinity;
    let low = Infinity;
    let right = -Infinity;
    let high = -Infinity;
    for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) {
      const i = pinInstance[pin];
      if (i32(dieOf[i]) !== die) continue;
      const px = masterPinX[pinMasterPin[pin]];
      const py = masterPinY[pinMasterPin[pin]];
      const turns = orientation[i];
      const x = turns === 0 ? x0[i] + px : turns === 1 ? x1[i] - py : turns === 2 ? x1[i] - px : x0[i] + py;
      const y = turns === 0 ? y0[i] + py : turns === 1 ? y0[i] + px : turns === 2 ? y1[i] - py : y1[i] - px;
      // An instance that is not placed lies at NaN, which passes none of these.
      if (x < left) left = x;
      if (x > right) right = x;
      if (y < low) low = y;
      if (y > high) high = y;
    }
    boxes[4 * net] = left;
    boxes[4 * net + 1] = low;
    boxes[4 * net + 2] = right;
    boxes[4 * net + 3] = high;
  }
}

/**
 * Adds up the nets from their boxes and terminals. Writes to `totals`: the top and the bottom wirelength, the loss to
 * terminal positions, and the least upper edge of any box. Lists the crossing nets without a terminal, and returns
 * how many there are.
 */
export function sumWirelength(
  top: Doubles,
  bottom: Doubles,
  netCount: i32,
  terminalOf: Integers,
  terminalX: Doubles,
  terminalY: Doubles,
  totals: Doubles,
  unbonded: Integers,
): i32 {
  let unbondedCount = 0;
  totals[0] = totals[1] = totals[2] = 0;
  totals[3] = Infinity;
  for (let net = 0; net < netCount; net++) {
    const terminal = terminalOf[net];
    const crosses = hasPins(top, net) && hasPins(bottom, net);
    if (crosses && terminal < 0) unbonded[unbondedCount++] = net;
    for (let axis = 0; axis < 2; axis++) {
      const lower = 4 * net + axis;
      const upper = lower + 2;
      // At its best point a terminal adds only the gap, if any, between the two boxes.
      if (crosses && terminal >= 0) totals[2] -= max(0, max(top[lower] - bottom[upper], bottom[lower] - top[upper]));
      for (let die = 0; die < 2; die++) {
        const boxes = die === 0 ? top : bottom;
        let start = boxes[lower];
        let end = boxes[upper];
        if (terminal >= 0) {
          const ownSpan = max(0, end - start);
          const at = axis === 0 ? terminalX[terminal] : terminalY[terminal];
          start = min(start, at);
          end = max(end, at);
          totals[2] += end - start - ownSpan;
        }
        if (start > end) continue;
        totals[die] += end - start;
        if (end < totals[3]) totals[3] = end;
      }
    }
  }
  return unbondedCount;
}

// @inline
function hasPins(boxes: Doubles, net: i32): bool {
  return boxes[4 * net] <= boxes[4 * net + 2];
}
