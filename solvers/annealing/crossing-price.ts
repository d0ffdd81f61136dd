import type { Problem } from "../problem.js";
import { terminalPitch } from "../scales.js";
import { terminalLattice } from "../terminal/lattice.js";

/** The share of the sites beyond which terminals push each other far from their nets. */
const CROWDED = 0.6;
const RAISE = 1.25;
const LOWER = 1.05;

/** What a crossing net is charged while its terminal is imagined at the best point. It rises when sites run short. */
export class CrossingPrice {
  readonly siteCount: number;
  private readonly base: number;
  private surcharge = 1;

  /** `pitches` is the usual price, in terminal pitches, on top of the case's own terminal cost. */
  constructor(problem: Problem, pitches: number) {
    this.siteCount = terminalLattice(problem).siteCount;
    this.base = Math.max(1, problem.terminal.cost + pitches * terminalPitch(problem));
  }

  get value(): number {
    return Math.round(this.base * this.surcharge);
  }

  adapt(crossingNets: number): void {
    this.surcharge = Math.max(1, this.surcharge * (crossingNets > CROWDED * this.siteCount ? RAISE : 1 / LOWER));
  }
}
