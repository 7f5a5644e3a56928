// The amplitudes F of a shape beside the measured ones d, and the normal equations of its derivative F′. A receiver is a
// wave sent from its direction, so one factorisation gives the whole of F′.
import type { Direction } from '../../bem/plane-waves.ts';
import { blas } from '../../linalg/blas/blas.ts';
import { columnValues, type DenseMatrix } from '../../linalg/dense/matrix.ts';
import { innerProduct } from '../../math/complex-array.ts';
import { portion, type Job } from '../../parallel/job.ts';
import type { SmoothBody } from '../body.ts';
import { shapeDerivative, type Links } from '../derivative.ts';
import { gaussRings, type Rings } from '../rings.ts';
import { surfaceFields } from '../surface-fields.ts';
import { SpectralSystem } from '../system.ts';
import { testWaves } from '../waves.ts';
import { motionsOf } from './shape.ts';

/** What is solved for and differentiated at once. */
export const BATCH = { directions: 256, links: 4096 };

/** The data of one frequency. */
export interface Measured {
  k: number;
  directions: Direction[];
  /** Direction i has the columns 2i for V and 2i + 1 for H. */
  links: Links;
  /** A (real, imaginary) pair for each link, in metres. */
  values: Float64Array;
}

export interface Fit {
  /** As the values of each frequency. */
  amplitudes: Float64Array[];
  misfit: number;
  /** Re F′ᴴF′ and Re F′ᴴ(d − F), in the measure of the misfit. Zero unless they were asked for. */
  normal: Float64Array;
  gradient: Float64Array;
  /** The highest of the solver, and the largest of its linear systems. */
  degree: number;
  residual: number;
}

export interface Fitting {
  data: Measured[];
  degreeFor: (body: SmoothBody, k: number) => number;
  differentiates: boolean;
}

interface Batch extends Pick<Measured, 'directions' | 'links'> {
  /** The number of each link in the data. */
  places: number[];
}

/** They make the mean square of the data one at each frequency, and one in all. */
function weightsOf(data: Measured[]): number[] {
  const count = data.reduce((sum, { values }) => sum + values.length, 0);
  return data.map(({ values }) => values.length / count / values.reduce((sum, each) => sum + each * each, 0));
}

/** Between two sets of amplitudes, relative to the data. */
export function distanceBetween(data: Measured[], first: Float64Array[], second: Float64Array[]): number {
  const squares = weightsOf(data).map(
    (weight, at) => weight * first[at].reduce((sum, each, i) => sum + (each - second[at][i]) ** 2, 0),
  );
  return Math.sqrt(squares.reduce((a, b) => a + b));
}

export const derivativeRings = (degree: number, shapeDegree: number): Rings =>
  gaussRings(degree + Math.ceil(shapeDegree / 2));

export async function fitOf(body: SmoothBody, { data, degreeFor, differentiates }: Fitting, job: Job): Promise<Fit> {
  const [weights, size] = [weightsOf(data), body.coefficients.length];
  const amplitudes = data.map(({ values }) => new Float64Array(values.length));
  const fit = { amplitudes, normal: new Float64Array(size ** 2), gradient: new Float64Array(size) };
  let [degree, residual] = [0, 0];
  for (const [at, measured] of data.entries()) {
    const [{ k, values }, part] = [measured, portion(job, at / data.length, (at + 1) / data.length)];
    const problem = { body, k, degree: degreeFor(body, k), formulation: 'resonance-free' as const };
    const [system, rest] = [await SpectralSystem.assemble(problem, part), portion(part, 1, 1)];
    const rings = derivativeRings(problem.degree, body.degree);
    const motions = differentiates ? motionsOf(body, rings) : undefined;
    for (const { directions, links, places } of batchesOf(measured)) {
      const solution = await system.solve(directions, rest);
      const own = linkedAmplitudes(await testWaves(problem, 'receiver', directions, rest), solution, links);
      places.forEach((place, i) => amplitudes[at].set(own.subarray(2 * i, 2 * i + 2), 2 * place));
      if (!motions) continue;
      const lacking = own.map((each, i) => values[2 * places[i >> 1] + (i & 1)] - each);
      addEquations(fit, shapeDerivative(surfaceFields(problem, solution, rings), links, motions), lacking, weights[at]);
    }
    [degree, residual] = [Math.max(degree, problem.degree), Math.max(residual, system.residual)];
  }
  const wanted = data.map(({ values }) => values);
  return { ...fit, misfit: distanceBetween(data, amplitudes, wanted), degree, residual };
}

/** Links with one receiver stay together. */
function batchesOf({ directions, links }: Measured): Batch[] {
  const order = Array.from({ length: links.length / 2 }, (_, i) => i).sort((a, b) => links[2 * a] - links[2 * b]);
  const batches: Batch[] = [];
  for (let next = 0; next < order.length;) {
    const [numbers, places, own] = [new Map<number, number>(), [] as number[], [] as number[]];
    for (; next < order.length && numbers.size < BATCH.directions && places.length < BATCH.links; next++) {
      places.push(order[next]);
      for (const column of links.subarray(2 * order[next], 2 * order[next] + 2)) {
        const number = numbers.get(column >> 1) ?? numbers.size;
        numbers.set(column >> 1, number);
        own.push(2 * number + (column & 1));
      }
    }
    batches.push({ directions: [...numbers.keys()].map((i) => directions[i]), links: Int32Array.from(own), places });
  }
  return batches;
}

function linkedAmplitudes(receivers: DenseMatrix, solution: DenseMatrix, links: Links): Float64Array {
  const amplitudes = new Float64Array(links.length);
  for (let link = 0; link < links.length; link += 2) {
    const { re, im } = innerProduct(
      columnValues(receivers, links[link]),
      columnValues(solution, links[link + 1]),
      false,
    );
    amplitudes[link] = re / (4 * Math.PI);
    amplitudes[link + 1] = im / (4 * Math.PI);
  }
  return amplitudes;
}

/** The real and the imaginary part of a link are two rows of a real matrix. */
function addEquations(
  { normal, gradient }: Pick<Fit, 'normal' | 'gradient'>,
  { rows, columns, values }: DenseMatrix,
  lacking: Float64Array,
  weight: number,
): void {
  const [derivative, side] = [values, lacking].map((each) => ({ values: each, offset: 0, stride: 2 * rows }));
  const [square, column] = [normal, gradient].map((each) => ({ values: each, offset: 0, stride: columns }));
  blas().realGemm(true, false, columns, columns, 2 * rows, weight, derivative, derivative, 1, square);
  blas().realGemm(true, false, columns, 1, 2 * rows, weight, derivative, side, 1, column);
}
