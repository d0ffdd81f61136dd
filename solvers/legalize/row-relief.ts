/**
 * Relieves overfull rows on a die that is nearly full, where no one row has room for a cell but many have a little.
 *
 * An overfull row gives a cell to the nearest row with any room, in exchange for a narrower one or for none.
 */
import type { Rows } from "../../suites/model.js";

const NONE = -1;

/** Changes the rows' lists of cells in place. Returns whether every row now fits. */
export function relieveRows(members: number[][], rows: Rows, width: Float64Array, x: Float64Array): boolean {
  const room = members.map((cells) => cells.reduce((left, cell) => left - width[cell], rows.length));

  const trade = (full: number, other: number): boolean => {
    let best = { relief: 0, distance: Infinity, given: NONE, taken: NONE };
    for (const given of members[full]) {
      for (const taken of [NONE, ...members[other]]) {
        const freed = width[given] - (taken === NONE ? 0 : width[taken]);
        const relief = Math.min(freed, -room[full]);
        const distance = taken === NONE ? 0 : Math.abs(x[given] - x[taken]);
        if (freed <= 0 || freed > room[other] || relief < best.relief) continue;
        if (relief > best.relief || distance < best.distance) best = { relief, distance, given, taken };
      }
    }
    if (best.given === NONE) return false;
    move(best.given, full, other);
    if (best.taken !== NONE) move(best.taken, other, full);
    return true;
  };

  const move = (cell: number, from: number, to: number): void => {
    members[from].splice(members[from].indexOf(cell), 1);
    members[to].push(cell);
    room[from] += width[cell];
    room[to] -= width[cell];
  };

  for (let full = 0; full < rows.count; full++) {
    for (let distance = 1; room[full] < 0 && distance < rows.count; distance++) {
      for (const other of [full - distance, full + distance])
        while (room[full] < 0 && room[other] > 0 && trade(full, other));
    }
  }
  return room.every((left) => left >= 0);
}
