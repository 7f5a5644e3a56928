// The `sensitivity` of an `rcs` study. The sector's mean RCS goes as P = Σ |F|², so a bump of volume V changes it by
//
//   (10 / ln 10) 2 Re Σ F̄ δF / P   decibels,        δF = γ V,        with the γ of `spectral/derivative.ts`.
import type { Direction } from '../../bem/plane-waves.ts';
import { blas } from '../../linalg/blas/blas.ts';
import { blockOf } from '../../linalg/dense/columns.ts';
import { denseMatrix, entryOf, setEntry, type DenseMatrix } from '../../linalg/dense/matrix.ts';
import { interleave } from '../../math/complex-array.ts';
import { conjugate, magnitude, ONE } from '../../math/complex.ts';
import { wavenumber } from '../../math/constants.ts';
import { norm, unit } from '../../math/vector.ts';
import { portion, type Job } from '../../parallel/job.ts';
import { FLOOR_DB } from '../../results/columns.ts';
import type { Results } from '../../results/results.ts';
import { ringSurface } from '../../results/ring-surface.ts';
import { tableOf } from '../../results/rows.ts';
import {
  SECTOR_TABLE,
  SENSITIVITY_COLUMNS,
  SENSITIVITY_PAIRS,
  SENSITIVITY_TABLE,
  SENSITIVITY_UNIT,
} from '../../results/tables/sensitivity.ts';
import { areaVector, inModel, radiusOf, sampleBody } from '../../spectral/body.ts';
import { spectralCost } from '../../spectral/cost.ts';
import { shapeGradient } from '../../spectral/derivative.ts';
import type { Problem } from '../../spectral/problem.ts';
import { gaussRings, pointCount, type Rings } from '../../spectral/rings.ts';
import { surfaceFields } from '../../spectral/surface-fields.ts';
import type { SpectralSystem } from '../../spectral/system.ts';
import { directionOf } from '../rcs/directions.ts';
import type { Sector } from '../rcs/settings.ts';
import type { Plan } from '../study.ts';
import { physicalSystem } from './physical.ts';
import type { Extra, SpectralCase } from './plan.ts';

/** The map ripples with twice the wave's phase, and gets six rings for each ripple. */
const RINGS = { least: 32, most: 160, perRadian: 6 };
/** Directions times points whose fields are held at once. */
const MOST_SAMPLES = 4e5;
const BYTES_PER_SAMPLE = 224;

/** For VV and for HH: P, and Re Σ F̄ γ at each point. */
interface Sums {
  powers: number[];
  gradients: Float64Array[];
}

interface Mapping extends Sums {
  system: SpectralSystem;
  rings: Rings;
  /** Directions at once. */
  most: number;
}

/** With the memory of the fields, and the cost of a second system if there is to be one. */
export function countSensitivity(plan: Plan, { found, rcs, settings, resources }: SpectralCase, sector: Sector): Plan {
  const k = wavenumber(sector.frequencies.reduce((a, b) => Math.max(a, b)));
  const isAgain = settings.formulation === 'hybrid';
  const problem = { body: found.body, k, degree: plan.order, formulation: 'resonance-free' as const };
  const load = { block: 1, waves: sector.directions.length, observers: 0, threads: resources.threads };
  const { bytes, seconds } = isAgain ? spectralCost(problem, load) : { bytes: 0, seconds: 0 };
  // In bistatic sums each incident wave has a receiver beside it.
  const waves = sector.incident ? 2 * sector.incident.length : sector.directions.length;
  const samples = Math.min(MOST_SAMPLES, waves * pointCount(ringsFor(problem)));
  return {
    ...plan,
    memoryBytes: plan.memoryBytes + bytes + BYTES_PER_SAMPLE * samples,
    secondsPerFrequency: plan.secondsPerFrequency + (seconds * sector.frequencies.length) / rcs.frequencies.length,
  };
}

export function sensitivityExtra(sector: Sector): Extra {
  const [directions, incident] = [sector.directions.map(directionOf), sector.incident?.map(directionOf)];
  return async (given, frequency, job) => {
    if (!sector.frequencies.includes(frequency)) return {};
    const [system, rest] = [await physicalSystem(given, portion(job, 0, 0.5)), portion(job, 0.5, 1)];
    const rings = ringsFor(system.problem);
    const most = Math.ceil(MOST_SAMPLES / pointCount(rings));
    const gradients = SENSITIVITY_PAIRS.map(() => new Float64Array(pointCount(rings)));
    const mapping = { system, rings, most, gradients, powers: [0, 0] };
    for (const [block, part] of blocksOf(incident ?? directions, most, rest))
      await (incident ? addBistatic(mapping, block, directions, part) : addMonostatic(mapping, block, part));
    return resultsOf(mapping, frequency, directions.length * (incident?.length ?? 1));
  };
}

function ringsFor({ body, k, degree }: Problem): Rings {
  const forRipples = Math.min(Math.ceil(RINGS.perRadian * k * radiusOf(body)), RINGS.most);
  return gaussRings(Math.max(RINGS.least, degree + 1, forRipples));
}

function* blocksOf(directions: Direction[], most: number, job: Job): Generator<[Direction[], Job]> {
  for (let first = 0, { length } = directions; first < length; first += most)
    yield [
      directions.slice(first, first + most),
      portion(job, first / length, Math.min(first + most, length) / length),
    ];
}

/** In backscatter each wave is its own receiver. */
async function addMonostatic(mapping: Mapping, directions: Direction[], job: Job): Promise<void> {
  const { system, rings, powers, gradients } = mapping;
  const solution = await system.solve(directions, portion(job, 0, 0.5));
  const back = await system.echoBack(directions, solution, portion(job, 0.5, 1));
  const fields = surfaceFields(system.problem, solution, rings);
  gradients.forEach((sum, pair) => {
    const columns = directions.map((_, i) => 2 * i + pair);
    const amplitudes = columns.map((column) => entryOf(back, pair, column));
    const links = Int32Array.from(columns.flatMap((column) => [column, column]));
    const z = interleave(amplitudes);
    shapeGradient(fields, links, z).forEach((each, point) => (sum[point] += each));
    powers[pair] += z.reduce((power, each) => power + each * each, 0);
  });
}

/** γ is linear in the receiver's field, so the observers of a wave add up to one, with the weights F̄. */
async function addBistatic(mapping: Mapping, incident: Direction[], observers: Direction[], job: Job): Promise<void> {
  const { system, rings, most, powers, gradients } = mapping;
  const sent = await system.solve(incident, portion(job, 0, 0));
  const { rows, columns } = sent;
  const both = denseMatrix(rows, 2 * columns);
  both.values.set(sent.values);
  for (const [block, part] of blocksOf(observers, most, job)) {
    const weights = copolarWeights(await system.radiate(block, sent, portion(part, 0, 0.3)), powers);
    const received = blockOf(await system.solve(block, portion(part, 0.3, 1)));
    blas().gemm(
      false,
      false,
      rows,
      columns,
      weights.rows,
      ONE,
      received,
      blockOf(weights),
      ONE,
      blockOf(both, columns),
    );
  }
  const fields = surfaceFields(system.problem, both, rings);
  gradients.forEach((sum, pair) => {
    const links = Int32Array.from(incident.flatMap((_, i) => [columns + 2 * i + pair, 2 * i + pair]));
    const z = Float64Array.from(links, (_, i) => 1 - (i & 1));
    shapeGradient(fields, links, z).forEach((each, point) => (sum[point] += each));
  });
}

/** F̄ where both ends have the same polarisation, and else zero. It adds |F|² to the powers. */
function copolarWeights(amplitudes: DenseMatrix, powers: number[]): DenseMatrix {
  const weights = denseMatrix(amplitudes.rows, amplitudes.columns);
  for (let column = 0; column < weights.columns; column++) {
    for (let row = column & 1; row < weights.rows; row += 2) {
      const amplitude = entryOf(amplitudes, row, column);
      setEntry(weights, row, column, conjugate(amplitude));
      powers[row & 1] += magnitude(amplitude) ** 2;
    }
  }
  return weights;
}

function resultsOf({ system, rings, powers, gradients }: Mapping, frequency: number, count: number): Partial<Results> {
  const { body, k } = system.problem;
  const factor = (20 / Math.LN10) * ((2 * Math.PI) / k) ** 3;
  const maps = gradients.map((sum, pair) => sum.map((each) => (factor * each) / (powers[pair] || Infinity)));
  const points = sampleBody(body, rings).map((point) => inModel(body, point));
  const rows = points.flatMap((point, at) => {
    const area = rings.weights[Math.floor(at / rings.turns)] * norm(areaVector(point));
    return [frequency, ...point.place, ...unit(areaVector(point)), area, maps[0][at], maps[1][at]];
  });
  const places = Float64Array.from(points.flatMap(({ place }) => place));
  const surfaces = SENSITIVITY_PAIRS.map((pair, i) =>
    ringSurface(places, { name: pair.toUpperCase(), unit: SENSITIVITY_UNIT, values: maps[i] }),
  );
  const [vv, hh] = powers.map((power) => Math.max(10 * Math.log10((4 * Math.PI * power) / count), FLOOR_DB));
  return {
    tables: [
      { name: SENSITIVITY_TABLE, columns: SENSITIVITY_COLUMNS, values: Float64Array.from(rows) },
      tableOf(SECTOR_TABLE, [{ frequency_hz: frequency, vv_dbsm: vv, hh_dbsm: hh }]),
    ],
    fields: [{ ...surfaces[0], name: SENSITIVITY_TABLE, quantities: surfaces.flatMap(({ quantities }) => quantities) }],
  };
}
