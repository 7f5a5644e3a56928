// The resonances of a closed cavity: solve the lossless one, estimate the error, improve the grid until that is small,
// and then add loss and dispersion.
import { pickColumns } from '../../linalg/dense/columns.ts';
import { complex } from '../../math/complex.ts';
import { processBytes } from '../../parallel/footprint.ts';
import { portion, type Job } from '../../parallel/job.ts';
import { releaseEverywhere } from '../../parallel/release.ts';
import { improveGrid } from './adapt.ts';
import { fillings } from './cavity.ts';
import { findDamped, type Damped } from './damped.ts';
import { discretise, type Choices, type Discrete, type Grid } from './grid.ts';
import { estimateErrors, type Errors } from './jumps.ts';
import { isPositive, splitMedia } from './media.ts';
import { CavitySystem, type Means } from './operators.ts';
import { frequencyOf, lowSquare } from './scales.ts';
import { chooseWanted, findLossless, searchCount, stall, type Lossless, type Wanted } from './search.ts';

/** The estimated error of the frequencies that is aimed at: the first while it is cheap, and else the second. */
export const ACCURACY = { fine: 2e-5, usual: 2e-4 };
/** Of all passes together. */
export const CHEAP_UNKNOWNS = 200_000;
/** A new grid aims this far below the goal, so that it is likely to be the last. */
const MARGIN = 0.6;
const MOST_PASSES = 6;
/** The steps after which an iteration that nobody asked for gives way to a direct solve. */
const PATIENCE = 300;

export interface Request extends Wanted, Choices, Pick<Means, 'method' | 'resources'> {
  accuracy?: number;
  iteration: { tolerance: number; mostSteps: number };
}

export interface Resonances extends Damped, Pick<Lossless, 'steps' | 'residual' | 'history'> {
  system: CavitySystem;
  /** For each mode, the estimated relative error that the grid leaves in its frequency. */
  errors: number[];
}

export function planSystem(discrete: Discrete, reference: number, request: Request): CavitySystem {
  const isInterior = (request.near ?? 0) > frequencyOf(Math.sqrt(lowSquare(discrete, reference)));
  const count = searchCount(request, false);
  return new CavitySystem(discrete, splitMedia(discrete, reference), { ...request, count, isInterior });
}

/** Of the whole process. */
export function bytesOf({ discrete, bytes }: CavitySystem, { resources }: Request): number {
  return processBytes(bytes, resources.threads, discrete.model.mesh);
}

export async function findResonances(system: CavitySystem, request: Request, job: Job): Promise<Resonances> {
  // A run that was planned as direct promises a small residual.
  const tolerance = Math.min(request.iteration.tolerance, system.field.plan.method === 'direct' ? 1e-6 : 1);
  request = { ...request, iteration: { ...request.iteration, tolerance } };
  for (let pass = 0, spent = 0; ; pass++) {
    spent += system.discrete.space.size;
    const [from, to] = [pass, pass + 1].map((done) => 0.9 * (1 - 0.6 ** done));
    const spare = pass + 1 < MOST_PASSES ? CHEAP_UNKNOWNS - spent : undefined;
    const outcome = await solveOn(system, request, spare, job, [from, to]);
    if (!(outcome instanceof CavitySystem)) return outcome;
    system = outcome;
    await releaseEverywhere(job.pool);
  }
}

/** Gives the results, or a better system to get them from. `spare` is the unknowns that are still cheap; the last pass has none. */
async function solveOn(
  system: CavitySystem,
  request: Request,
  spare: number | undefined,
  job: Job,
  [from, to]: number[],
): Promise<Resonances | CavitySystem> {
  const { discrete, media } = system;
  const mayFactor = request.method === 'auto' && spare !== undefined && system.field.plan.method !== 'direct';
  const { tolerance, mostSteps } = request.iteration;
  const iteration = { tolerance, mostSteps: mayFactor ? Math.min(mostSteps, PATIENCE) : mostSteps };
  const lossless = await findLossless(system, request, iteration, portion(job, from, to));
  if (!lossless.converged) {
    const direct = mayFactor && planSystem(discrete, media.reference, { ...request, method: 'direct' });
    if (direct && bytesOf(direct, request) <= request.resources.memoryBytes) return direct;
    throw stall(lossless, tolerance);
  }
  const { values, vectors, steps, residual, history } = lossless;
  const wanted = chooseWanted(values.map(Math.sqrt), request);
  const errorsOf = (modes: number[]): Errors =>
    estimateErrors(
      discrete,
      media,
      modes.map((i) => values[i]),
      pickColumns(vectors, modes),
    );
  const errors = errorsOf(wanted);
  const better =
    spare !== undefined && request.order === 'auto' ? betterGrid(discrete, errors, request, spare) : undefined;
  if (better) {
    const middle = request.near ?? frequencyOf((values[wanted[0]] * values[wanted[wanted.length - 1]]) ** 0.25);
    const isSound = fillings(discrete).every((i) => isPositive(discrete.model.materials[i], middle));
    const next = planSystem(better, isSound ? middle : media.reference, request);
    if (bytesOf(next, request) <= request.resources.memoryBytes) return next;
  }
  const common = { system, steps, residual, history };
  if (media.inVolume.length + media.walls.length === 0) {
    const modes = wanted.map((origin): Damped['modes'][number] => ({
      k: complex(Math.sqrt(values[origin])),
      losses: [0, 0],
      energy: 1,
      error: 0,
      origin,
    }));
    return { ...common, modes, vectors: pickColumns(vectors, wanted), lost: 0, errors: errors.ofModes };
  }
  const damped = await findDamped(lossless, request, portion(job, to, 1));
  const origins = damped.modes.map(({ origin }) => origin);
  const isKnown = origins.every((origin) => wanted.includes(origin));
  const own = isKnown ? origins.map((origin) => errors.ofModes[wanted.indexOf(origin)]) : errorsOf(origins).ofModes;
  return { ...common, ...damped, errors: own };
}

function betterGrid(
  discrete: Discrete,
  { ofModes, ofElements }: Errors,
  request: Request,
  spare: number,
): Discrete | undefined {
  const worst = Math.max(...ofModes);
  const aimingAt = (goal: number): Discrete | undefined => {
    const grid: Grid | undefined =
      worst > goal ? improveGrid(discrete, ofElements, (MARGIN * goal) / worst, request) : undefined;
    return grid && discretise(grid);
  };
  if (request.accuracy) return aimingAt(request.accuracy);
  const fine = discrete.space.size < spare ? aimingAt(ACCURACY.fine) : undefined;
  return fine && fine.space.size <= spare ? fine : aimingAt(ACCURACY.usual);
}
