/**
 * Greedy refinement of a tier assignment, for any number of tiers.
 *
 * The cost is `v / v1 + areaWeight * a / a1`: v is the sum of the nets' squared spans, a is the imbalance, and v1 and a1
 * are their values at the start. Half of the proposals move a vertex to another tier, and half exchange the tiers of
 * two. Only improvements are kept, and none that raises v: from a well-balanced start, a1 is so small that any number
 * of vias would be paid for a little more balance.
 */
import type { Random } from "../../../suites/random.js";
import { FREE } from "../hypergraph.js";
import { type Stack, TierLedger } from "./tier-ledger.js";

export class SpanRefinement {
  readonly ledger: TierLedger;
  private readonly free: Int32Array;
  /** By tier: its capacity, or its load at the start if that is more. */
  private readonly limit: Float64Array;
  private readonly spanPrice: number;
  private readonly imbalancePrice: number;

  /** Improves `tier` in place. */
  constructor(
    stack: Stack,
    tier: Uint8Array,
    areaWeight: number,
    private readonly random: Random,
  ) {
    this.ledger = new TierLedger(stack, tier);
    this.free = Int32Array.from(tier.keys()).filter((vertex) => stack.fixedSide[vertex] === FREE);
    this.limit = this.ledger.load.map((load, on) => Math.max(load, stack.capacity[on]));
    // A start may have no vias or no imbalance. The floors are one via, and about one vertex.
    this.spanPrice = 1 / Math.max(1, this.ledger.squaredSpans);
    this.imbalancePrice = areaWeight / Math.max(1 / stack.vertexCount, this.ledger.imbalance());
  }

  cost(): number {
    return this.spanPrice * this.ledger.squaredSpans + this.imbalancePrice * this.ledger.imbalance();
  }

  /** Makes as many proposals as there are free vertices. */
  sweep(): void {
    const { free, random, limit } = this;
    const { tier } = this.ledger;
    for (let proposal = 0; proposal < free.length; proposal++) {
      const vertex = free[random.below(free.length)];
      if (random.below(2) === 0) {
        this.propose(vertex, (tier[vertex] + 1 + random.below(limit.length - 1)) % limit.length);
      } else {
        const partner = free[random.below(free.length)];
        if (tier[partner] !== tier[vertex]) this.propose(vertex, tier[partner], partner);
      }
    }
  }

  /** The partner, if there is one, goes the opposite way. */
  private propose(vertex: number, to: number, partner?: number): void {
    const { ledger, limit } = this;
    const from = ledger.tier[vertex];
    const spansBefore = ledger.squaredSpans;
    const costBefore = this.cost();
    ledger.move(vertex, to);
    if (partner !== undefined) ledger.move(partner, from);
    const fits = ledger.load[to] <= limit[to] && ledger.load[from] <= limit[from];
    if (fits && ledger.squaredSpans <= spansBefore && this.cost() < costBefore) return;
    ledger.move(vertex, from);
    if (partner !== undefined) ledger.move(partner, to);
  }
}
