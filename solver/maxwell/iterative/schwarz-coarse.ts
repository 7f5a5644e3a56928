// The second level of the Schwarz method: the coarsest tier, or without one a grid of boxes.
import type { Operator } from '../../linalg/operator.ts';
import { magnitude, multiply } from '../../math/complex.ts';
import { wavenumber } from '../../math/constants.ts';
import { Multigrid } from '../../multilevel/multigrid.ts';
import type { Problem } from '../../multilevel/problem.ts';
import { GridCorrection } from '../../multilevel/schwarz/grid-correction.ts';
import { countOccupied, EDGES_PER_NODE, gridAround, type Grid } from '../../multilevel/schwarz/grid.ts';
import type { OrasCost } from '../../multilevel/schwarz/oras.ts';
import { lifted } from '../../multilevel/schwarz/two-level.ts';
import type { Volume } from '../../multilevel/schwarz/volume.ts';
import type { Job } from '../../parallel/job.ts';
import type { LevelFacts } from '../../results/summary.ts';
import type { Discretisation } from '../discretisation.ts';
import { portLinks } from '../entries.ts';
import { absorbedProblem } from './absorbed.ts';
import type { Posed, StageWork } from './stages.ts';
import { factsOf, planTransfers, type Tier } from './tiers.ts';

export interface CoarsePlan extends OrasCost {
  facts: LevelFacts;
  /** A level that misses the wave can be worse than none. */
  seesWave: boolean;
  /** `problem` is the absorbed one of the finest tier. */
  prepare: (posed: Posed[], problem: Problem, job: Job) => Promise<Operator>;
}

/** The radians along a box that are aimed at, and the most that are of use. */
const PHASE = { wanted: 1.4, most: 2.5 };
const LEAST_BOXES_PER_PART = 8;
/** With fewer elements in a box, the grid would cost as much as the subdomains. */
const LEAST_ELEMENTS_PER_BOX = 100;
/** The bounding box of a thin shell is mostly empty. */
const MOST_BOXES_PER_ELEMENT = 2;
const WIDENING = 1.2;
/** For n unknowns on the grid, the factors have about this times n^(4/3) entries, and take this times n² operations. */
const GRID_FACTORS = { entries: 35, flops: 400 };
/** The factors with their work space and their matrix; the matrix of order 1, and Z both ways. */
const GRID_BYTES = { perEntry: 35, perElement: 800 };

export function planTierLevel(tiers: Tier[], { smoothing, symmetric, threads }: StageWork): CoarsePlan {
  const [{ part }] = tiers;
  const solver = new Multigrid([part.space], portLinks(part), () => []);
  let correction: Operator | undefined;
  return {
    ...solver.cost(symmetric, threads),
    facts: factsOf(tiers[0], 'direct'),
    seesWave: true,
    async prepare([posed], _, job) {
      await solver.prepare([absorbedProblem(part, posed)], smoothing, job);
      return (correction ??= planTransfers(tiers).reduce(lifted, solver));
    },
  };
}

export function planGridLevel(tier: Tier, volume: Volume, parts: number, work: StageWork): CoarsePlan {
  const k = largestWavenumber(tier.part, work.frequencies);
  const { grid, boxes } = chooseGrid(volume, PHASE.wanted / k, LEAST_BOXES_PER_PART * parts);
  const correction = new GridCorrection(volume, grid);
  const unknowns = Math.round(EDGES_PER_NODE * (Math.cbrt(boxes) + 0.5) ** 3);
  const halves = work.symmetric ? 1 : 2;
  const entries = halves * GRID_FACTORS.entries * unknowns ** (4 / 3);
  return {
    bytes: GRID_BYTES.perEntry * entries + GRID_BYTES.perElement * volume.space.cells.length,
    flops: halves * GRID_FACTORS.flops * unknowns ** 2,
    entries,
    facts: { refinements: 0, order: 1, tetrahedra: 6 * boxes, unknowns, solver: 'direct, on a grid of boxes' },
    seesWave: k * Math.max(...grid.sides) <= PHASE.most,
    prepare: (_, problem, job) => correction.prepare(problem, job).then(() => correction),
  };
}

/** The coarsest grid that has the spacing and so many boxes in use, or else the finest that is affordable. */
function chooseGrid(volume: Volume, spacing: number, leastBoxes: number): { grid: Grid; boxes: number } {
  const elements = volume.space.cells.length;
  let chosen = { grid: gridAround(volume, Infinity), boxes: 1 };
  for (let side = Math.max(...chosen.grid.sides); side > spacing || chosen.boxes < leastBoxes;) {
    const grid = gridAround(volume, (side /= WIDENING));
    const boxes = countOccupied(volume, grid);
    const all = grid.counts.reduce((a, b) => a * b);
    if (boxes * LEAST_ELEMENTS_PER_BOX > elements || all > MOST_BOXES_PER_ELEMENT * elements) break;
    chosen = { grid, boxes };
  }
  return chosen;
}

/** In the materials that have a field. */
function largestWavenumber({ model, space }: Discretisation, frequencies: number[]): number {
  const frequency = frequencies.reduce((a, b) => Math.max(a, b));
  const squares = [...new Set(space.cells.map((cell) => model.cellMaterial[cell]))].map((index) => {
    const material = model.materials[index];
    const { epsilon, mu } = material.at(frequency);
    return material.layer ? 1 : Math.max(...[0, 4, 8].map((at) => magnitude(multiply(epsilon[at], mu[at]))));
  });
  return wavenumber(frequency) * Math.sqrt(squares.reduce((a, b) => Math.max(a, b)));
}
