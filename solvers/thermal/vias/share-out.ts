/**
 * Shares a total in proportion to weights, within bounds: each gets λ weight - owned, but from 0 up to its capacity.
 *
 * Each round solves for λ without the bounds, and settles those that break the kind of bound that is broken by more in
 * all. They are at that bound in the solution too, so the result is exact.
 */

export interface Claims {
  readonly weight: ArrayLike<number>;
  readonly capacity: ArrayLike<number>;
  /** What each has already, which counts towards its proportion. */
  readonly owned?: ArrayLike<number>;
}

/** Of the largest weight. It lets those without any take what the others have no room for. */
const LEAST_WEIGHT = 1e-9;

/** Sets the members' `shares`. They sum to the total, or to the capacities if those are less. */
export function shareOut(
  total: number,
  members: Iterable<number>,
  { weight, capacity, owned }: Claims,
  shares: Float64Array,
): void {
  let open: number[] = [];
  let heaviest = 0;
  for (const member of members) {
    shares[member] = 0;
    if (total <= 0 || capacity[member] === 0) continue;
    open.push(member);
    heaviest = Math.max(heaviest, weight[member]);
  }
  const least = LEAST_WEIGHT * heaviest || 1;
  for (let left = total; open.length > 0;) {
    let [weights, wealth] = [0, left];
    for (const member of open) {
      weights += Math.max(least, weight[member]);
      wealth += owned?.[member] ?? 0;
    }
    let [excess, deficit] = [0, 0];
    for (const member of open) {
      const wanted = (wealth * Math.max(least, weight[member])) / weights - (owned?.[member] ?? 0);
      shares[member] = Math.max(0, Math.min(capacity[member], wanted));
      excess += Math.max(0, wanted - capacity[member]);
      deficit += Math.max(0, -wanted);
    }
    if (!(Math.abs(excess - deficit) > 0)) return;
    open = open.filter((member) => {
      const isSettled = shares[member] === (excess > deficit ? capacity[member] : 0);
      if (isSettled) left -= shares[member];
      return !isSettled;
    });
  }
}
