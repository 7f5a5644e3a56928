// The plan of an `rcs` study by the spectral method: the degrees that it may take, their cost, and the solve.
import { USUAL_SPECTRAL_ACCURACY } from '../../case/schemas/spectral.ts';
import { formatFrequency } from '../../case/units.ts';
import { SolveError } from '../../errors.ts';
import { wavenumber } from '../../math/constants.ts';
import { processBytes } from '../../parallel/footprint.ts';
import { portion, type Job } from '../../parallel/job.ts';
import { Garbage } from '../../parallel/release.ts';
import type { Results } from '../../results/results.ts';
import { degreesTable } from '../../results/tables/spectral.ts';
import { radiusOf } from '../../spectral/body.ts';
import { spectralCost, UNRELEASED_BYTES, type SpectralCost } from '../../spectral/cost.ts';
import {
  climb,
  firstDegree,
  HIGHEST_DEGREE,
  laterDegrees,
  leastStep,
  openingDegrees,
  type Climb,
  type Step,
} from '../../spectral/degrees.ts';
import { unknownsOf, type Problem } from '../../spectral/problem.ts';
import { SpectralSystem } from '../../spectral/system.ts';
import { BLOCK_DIRECTIONS, echoError, echoTables, type Echoes } from '../rcs/echoes.ts';
import type { RcsSettings } from '../rcs/settings.ts';
import type { Plan, Resources } from '../study.ts';
import { scatter } from './echoes.ts';
import type { FoundBody } from './find-body.ts';
import type { SpectralSettings } from './settings.ts';

/** Of the time of one degree. */
const ASSEMBLY = 0.7;
/** Of the waves that wait for a release: they themselves, and what the threads made them from. */
const COPIES = 3;

export interface SpectralCase {
  found: FoundBody;
  rcs: RcsSettings;
  settings: SpectralSettings;
  resources: Resources;
}

/** Adds to the results of a frequency from its last system, such as fields. */
export type Extra = (system: SpectralSystem, frequency: number, job: Job) => Promise<Partial<Results>>;

export const comparesDegrees = ({ degree, estimateError }: SpectralSettings): boolean =>
  degree === 'auto' || estimateError;

export function planSpectral(given: SpectralCase, extras: Extra[] = []): Plan {
  const { frequencies } = given.rcs;
  const top = frequencies.reduce((a, b) => Math.max(a, b));
  const degreesAt = (frequency: number): number[] =>
    openingDegrees(climbOf(given, frequency)).slice(comparesDegrees(given.settings) ? 0 : 1);
  const likelyAt = (frequency: number): number[] => [
    ...degreesAt(frequency),
    ...laterDegrees(climbOf(given, frequency), given.found.body),
  ];
  const order = Math.max(...degreesAt(top));
  const some = frequencies.filter((_, i) => i % Math.ceil(frequencies.length / 16) === 0);
  const seconds = some.flatMap((frequency) =>
    likelyAt(frequency).map((degree) => costOf(given, frequency, degree).seconds),
  );
  const garbage = new Garbage(UNRELEASED_BYTES);
  let highest = 0;
  return {
    method: 'spectral',
    order,
    unknowns: unknownsOf({ ...given.settings, degree: order }),
    memoryBytes: peakBytes(given, top, order),
    growthBytes: peakBytes(given, top, Math.max(...likelyAt(top))) - peakBytes(given, top, order),
    secondsPerFrequency: seconds.reduce((a, b) => a + b) / some.length,
    notices: given.settings.notices,
    warnings: coarseDegree(given, top, order),
    async solve(frequency, job) {
      const { degree, ...results } = await solveFrequency(given, frequency, extras, garbage, job);
      await garbage.releaseIfMuch(job.pool);
      highest = Math.max(highest, degree);
      const unknowns = unknownsOf({ ...given.settings, degree: highest });
      return { ...results, refined: { method: 'spectral', order: highest, unknowns } };
    },
  };
}

async function solveFrequency(
  given: SpectralCase,
  frequency: number,
  extras: Extra[],
  garbage: Garbage,
  job: Job,
): Promise<Results & { degree: number }> {
  const [{ rcs, settings }, limits] = [given, climbOf(given, frequency)];
  // Only the last system is kept, so that its memory is free for the next.
  const last: { system?: SpectralSystem } = {};
  const solve = async (degree: number, part: Job): Promise<Echoes> => {
    last.system = undefined;
    await garbage.releaseIfMuch(job.pool);
    garbage.add(costOf(given, frequency, degree).bytes);
    last.system = await SpectralSystem.assemble(problemOf(given, frequency, degree), portion(part, 0, ASSEMBLY));
    return scatter(last.system, rcs, portion(part, ASSEMBLY, 1));
  };
  const solving = portion(job, 0, extras.length > 0 ? 0.8 : 1);
  const { result, steps } = comparesDegrees(settings)
    ? await climb(limits, solve, echoError, solving)
    : { result: await solve(limits.highest, solving), steps: [] };
  const system = last.system as SpectralSystem;
  const rows = steps.map((step) => ({ ...step, unknowns: unknownsOf({ ...settings, degree: step.degree }) }));
  let results: Results = {
    tables: [...echoTables(frequency, rcs, result), ...(rows.length > 0 ? [degreesTable(frequency, rows)] : [])],
    fields: [],
    residual: system.residual,
    iterations: 0,
    ...(settings.degree === 'auto' && { warnings: shortfall(given, frequency, limits, steps[steps.length - 1]) }),
  };
  // What an extra leaves behind is not known.
  if (extras.length > 0) garbage.add(Infinity);
  for (const [i, extra] of extras.entries()) {
    const part = portion(portion(job, 0.8, 1), i / extras.length, (i + 1) / extras.length);
    const { tables = [], fields = [], warnings, ...rest } = await extra(system, frequency, part);
    results = {
      ...results,
      ...rest,
      tables: [...results.tables, ...tables],
      fields: [...results.fields, ...fields],
      warnings: { ...results.warnings, ...warnings },
    };
  }
  return { ...results, degree: system.problem.degree };
}

function problemOf({ found, settings }: SpectralCase, frequency: number, degree: number): Problem {
  return { body: found.body, k: wavenumber(frequency), degree, formulation: settings.formulation };
}

function costOf(given: SpectralCase, frequency: number, degree: number): SpectralCost {
  const [{ monostatic, bistatic: { incident = [], observers = [] } = {} }, { threads }] = [given.rcs, given.resources];
  const waves = monostatic.length + incident.length;
  const load = { waves, block: Math.min(waves, BLOCK_DIRECTIONS), observers: observers.length, threads };
  return spectralCost(problemOf(given, frequency, degree), load);
}

function peakBytes(given: SpectralCase, frequency: number, degree: number): number {
  const { bytes, waveBytes } = costOf(given, frequency, degree);
  const earlier = Math.min(UNRELEASED_BYTES, bytes * (given.rcs.frequencies.length - 1));
  const garbage = Math.min(COPIES * UNRELEASED_BYTES, COPIES * waveBytes + earlier);
  return processBytes(bytes + garbage, given.resources.threads);
}

function climbOf(given: SpectralCase, frequency: number): Climb {
  const { found, settings, resources } = given;
  const { degree, accuracy = Math.max(USUAL_SPECTRAL_ACCURACY, found.fitError) } = settings;
  if (degree !== 'auto') return { first: degree - leastStep(degree), highest: degree, accuracy };
  const first = firstDegree(found.body, wavenumber(frequency), accuracy);
  if (first + 2 > HIGHEST_DEGREE) throw tooLarge(frequency, first);
  let highest = Math.min(first + 2, settings.highestDegree);
  for (let step = HIGHEST_DEGREE; step >= 1; step = Math.floor((step + Number(step > 1)) / 2)) {
    const tried = highest + step;
    if (tried <= settings.highestDegree && peakBytes(given, frequency, tried) <= resources.memoryBytes) highest = tried;
  }
  return { first, highest, accuracy };
}

function tooLarge(frequency: number, degree: number): SolveError {
  const cause = `At ${formatFrequency(frequency)} the body needs harmonics of degree ${degree}, and the spectral method ends at ${HIGHEST_DEGREE}`;
  const message = `${cause}. Check the frequency and the unit, or set "solver.method" to "auto" for the general solver.`;
  return new SolveError({ message, path: ['study', 'frequencies'] });
}

function coarseDegree({ found, settings }: SpectralCase, frequency: number, degree: number): Plan['warnings'] {
  const size = Math.ceil(wavenumber(frequency) * radiusOf(found.body));
  if (degree > size) return [];
  const key = settings.degree === 'auto' ? 'highestDegree' : 'degree';
  const message = `Degree ${degree} cannot follow the wave at ${formatFrequency(frequency)}, which needs more than ${size}. Raise or remove "${key}".`;
  return [{ message, path: ['solver', 'spectral', key] }];
}

function shortfall(
  { settings }: SpectralCase,
  frequency: number,
  { accuracy, highest }: Climb,
  { degree, change }: Step,
): Results['warnings'] {
  if (change <= accuracy) return {};
  const [isCapped, isAsked] = [degree + 2 > highest, highest === settings.highestDegree && highest < HIGHEST_DEGREE];
  const limit = isAsked
    ? '"highestDegree" allows no more'
    : highest === HIGHEST_DEGREE
      ? 'The method allows no more'
      : 'The memory holds no more';
  const cause = isCapped
    ? `${limit}; a slender or bumpy body may be better served by the general solver`
    : 'That is the rounding error; ask for a larger "accuracy"';
  return {
    degree: `At ${formatFrequency(frequency)} the amplitudes still change by ${change.toExponential(1)} at degree ${degree}, more than the ${accuracy.toExponential(0)} aimed at. ${cause}.`,
  };
}
