/**
 * PlaceDL, from "Posicionamento Visando Redução do Comprimento das Conexões": quadratic placement with diffusion.
 *
 * Each round diffuses the cells until the peak density has fallen by a quarter, ties every cell to where it came to
 * lie by a spring of stiffness mu, and solves for the least squared length. Mu rises as the peak falls. Greedy steps
 * between ever smaller bins then refine the result.
 */
import { placedAsClusters } from "../../cluster/placed-as-clusters.js";
import type { Problem } from "../../problem.js";
import type { ByEffort } from "../../scales.js";
import type { Stage, StageContext } from "../../stage.js";
import { clampCentres, writeCentres } from "../multilevel/level.js";
import { BinRefinement } from "./bin-refinement.js";
import { Bins } from "./bins.js";
import { Diffusion } from "./controlled-diffusion.js";
import { wirelengthOf } from "./net-bounds.js";
import { CliquesAndStars, uniformAnchors } from "./net-model.js";
import { densityOption, iterationsFor, type Layout, LENGTH, startingLayout } from "./start.js";

type Option = "targetDensity" | "relief" | "length";
type Options = Readonly<Record<Option, number>>;

const ROUNDS: ByEffort = { fast: 40, normal: 100, max: 300 };
const SWEEPS: ByEffort = { fast: 15, normal: 40, max: 120 };
const PRECISION = { tolerance: 0.01, maxIterations: 50 };
/**
 * The share of the paper's mu in the first round; it grows to 1. The whole of it is ten times a cell's nets, and would
 * freeze the starting layout. Much less, and a layout without pads shrinks faster than it diffuses.
 */
const FIRST_MU_SHARE = 0.03;
const MAX_DIFFUSION_STEPS = 30;
/** Pressure travels less than a bin a step, so the rounds begin with no more bins than this on all dies together. */
const FIRST_BIN_COUNT = 1000;
/** In cells a bin: the last round's, and the refinement's first and last. */
const ROUND_BIN = 4;
const COARSE_BIN = 16;
const FINE_BIN = 2;
/** In bin sides: about what a step towards two nets gains. */
const CROWDING_PRICE = 2;
/** On each of two grids after a sweep. Greedy steps alone would slowly pack the cells beyond the target density. */
const LEVELLING_STEPS = 10;

export const placeDl: Stage<Option> = placedAsClusters({
  kind: "global",
  name: "placedl",
  description: "Quadratic placement on cliques and stars, spread by controlled diffusion and refined between bins",
  options: {
    targetDensity: densityOption(0.9),
    relief: {
      description: "The share by which each diffusion lowers the peak density",
      type: "number",
      default: 0.25,
      min: 0.01,
      max: 1,
    },
    length: LENGTH,
  },
  needs: ["dies"],
  gives: ["positions"],
  spoils: ["rows", "terminals"],
  follows: ["netWeight"],
  async run(problem, placement, context, options) {
    if (problem.cells.length === 0) return placement;
    const layout = await startingLayout(problem, placement, context, options);
    await solveAndDiffuse(layout, context, options);
    await refineBetweenBins(problem, layout, context, options);
    writeCentres(layout.level, layout.centres, placement);
    return placement;
  },
});

async function solveAndDiffuse(layout: Layout, context: StageContext, { relief, length }: Options): Promise<void> {
  const { level, centres } = layout;
  const model = new CliquesAndStars(level);
  const rounds = iterationsFor(layout, length * ROUNDS[context.effort]);
  const firstBin = Math.max(ROUND_BIN, level.cellCount / FIRST_BIN_COUNT);
  for (let round = 1; round <= rounds && context.secondsLeft() > 0; round++) {
    const done = round / rounds;
    const { peak, overflow } = diffuse(layout, between(firstBin, ROUND_BIN, done), relief, MAX_DIFFUSION_STEPS);
    await context.progress(done / 2, { peak, overflow, wirelength: wirelengthOf(level, centres) });
    const mu = between(FIRST_MU_SHARE, 1, done) * diffusionCoefficient(peak);
    model.relax(centres, [uniformAnchors(centres.slice(), mu)], PRECISION);
  }
  clampCentres(centres, layout.bounds);
}

async function refineBetweenBins(
  problem: Problem,
  layout: Layout,
  context: StageContext,
  options: Options,
): Promise<void> {
  const refinement = new BinRefinement(problem, layout);
  const sweeps = iterationsFor(layout, options.length * SWEEPS[context.effort]);
  for (let sweep = 1; sweep <= sweeps && context.secondsLeft() > 0; sweep++) {
    const done = sweep / sweeps;
    for (const cells of layout.dies)
      refinement.sweep(new Bins(cells, between(COARSE_BIN, FINE_BIN, done)), CROWDING_PRICE);
    diffuse(layout, COARSE_BIN, options.relief, LEVELLING_STEPS);
    const figures = diffuse(layout, 1, options.relief, LEVELLING_STEPS);
    await context.progress((1 + done) / 2, { ...figures, wirelength: wirelengthOf(layout.level, layout.centres) });
  }
}

/** Returns the figures of the worst die. */
function diffuse(
  layout: Layout,
  cellsPerBin: number,
  relief: number,
  maxSteps: number,
): Record<"peak" | "overflow", number> {
  const diffusions = layout.dies.map((cells) => new Diffusion(new Bins(cells, cellsPerBin), layout.centres));
  for (const diffusion of diffusions) diffusion.relieve(relief, maxSteps);
  clampCentres(layout.centres, layout.bounds);
  return {
    peak: Math.max(...diffusions.map(({ peak }) => peak)),
    overflow: Math.max(...diffusions.map(({ overflow }) => overflow)),
  };
}

/** The paper's mu, with its constants. */
function diffusionCoefficient(peak: number): number {
  return 40 * (1 - Math.exp(-10 / peak));
}

/** Geometric interpolation. */
function between(first: number, last: number, share: number): number {
  return first * (last / first) ** share;
}
