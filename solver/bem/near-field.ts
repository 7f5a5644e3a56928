// The field that the surface currents radiate, at any distance:
//
//   E = ∫ k G e + ∇G div e / k − ∇G × m              ηH = j ∫ ∇G × e − k G m − ∇G div m / k
//
// The sums of G and ∇G with the sources are a matrix product. A triangle near the point is taken in pieces instead.
import { blas } from '../linalg/blas/blas.ts';
import type { DenseMatrix } from '../linalg/dense/matrix.ts';
import { Scratch } from '../linalg/dense/scratch.ts';
import { ONE } from '../math/complex.ts';
import { memoize } from '../math/memoize.ts';
import { runStage, type Job } from '../parallel/job.ts';
import { sharedFloat64 } from '../parallel/shared.ts';
import { defineTask } from '../parallel/task.ts';
import { waveDegree } from './accuracy.ts';
import { PER_COLUMN, sourcesOn, type Sources } from './point-sources.ts';
import type { Surface } from './surface.ts';

/** Good for about three digits, which is more than a picture shows. */
const DEPTH = 2.5;
/** A piece is divided if the point is nearer to its centre than this many radii. */
const NEAR = 2.5;
/** Pieces are at least 1/32 of a triangle across. Closer than that, the sources are blurred and the field is rough. */
const FIRST_UNDIVIDED_PIECE = 4 ** 5;
const BATCH = 16;
/** G and the components of ∇G. */
const KERNELS = 4;

const STEPS = 4096;
const circle = memoize(() =>
  new Float64Array(2 * STEPS).map((_, at) => Math[at % 2 ? 'sin' : 'cos']((2 * Math.PI * (at >> 1)) / STEPS)),
);

export interface NearField {
  /** As [point][column][E, ηH][axis], complex. */
  fields: Float64Array;
  /** Of the walls about each point: 0 in the air, and 1 behind a wall. */
  windings: Float64Array;
}

interface Input extends NearField {
  surface: Surface;
  airSide: Int8Array;
  currents: DenseMatrix;
  k: number;
  points: Float64Array;
}

/** Writes the kernels of the sources from x, `step` numbers apart, and returns their solid angle over 4π. */
function writeKernels(
  k: number,
  x: Float64Array,
  points: Float64Array,
  out: Float64Array,
  at: number,
  step: number,
  table: Float64Array,
  blur = 0,
): number {
  let winding = 0;
  for (let y = 0; y < points.length; y += 6, at += step) {
    const [dx, dy, dz] = [x[0] - points[y], x[1] - points[y + 1], x[2] - points[y + 2]];
    const distance = Math.sqrt(dx * dx + dy * dy + dz * dz + blur * blur);
    const inverse = 1 / distance;
    const turns = k * distance * (STEPS / (2 * Math.PI));
    const nearest = Math.floor(turns + 0.5);
    const rest = (turns - nearest) * ((2 * Math.PI) / STEPS);
    const [cos, sin] = [table[2 * (nearest & (STEPS - 1))], table[2 * (nearest & (STEPS - 1)) + 1]];
    const size = inverse / (4 * Math.PI);
    const [re, im] = [size * (cos - rest * sin), -size * (sin + rest * cos)];
    const slopeRe = (k * im - re * inverse) * inverse;
    const slopeIm = -(k * re + im * inverse) * inverse;
    out[at] = re;
    out[at + 1] = im;
    out[at + 2] = slopeRe * dx;
    out[at + 3] = slopeIm * dx;
    out[at + 4] = slopeRe * dy;
    out[at + 5] = slopeIm * dy;
    out[at + 6] = slopeRe * dz;
    out[at + 7] = slopeIm * dz;
    winding -= size * inverse * inverse * (dx * points[y + 3] + dy * points[y + 4] + dz * points[y + 5]);
  }
  return winding;
}

function isNear({ ball }: Sources, x: Float64Array): boolean {
  return (x[0] - ball[0]) ** 2 + (x[1] - ball[1]) ** 2 + (x[2] - ball[2]) ** 2 < (NEAR * ball[3]) ** 2;
}

/** `sum(kernel, strength, part)` is the real (0) or imaginary (1) part of one product. */
function writeFields(
  k: number,
  sum: (kernel: number, strength: number, part: number) => number,
  out: Float64Array,
  at: number,
): void {
  for (let i = 0; i < 3; i++) {
    const [j, l] = [(i + 1) % 3, (i + 2) % 3];
    const potential = (from: number, part: number): number =>
      k * sum(0, from + i, part) + sum(1 + i, from + 3, part) / k;
    const curl = (from: number, part: number): number => sum(1 + j, from + l, part) - sum(1 + l, from + j, part);
    for (const part of [0, 1]) out[at + 2 * i + part] = potential(0, part) - curl(4, part);
    out[at + 6 + 2 * i] = potential(4, 1) - curl(0, 1);
    out[at + 7 + 2 * i] = curl(0, 0) - potential(4, 0);
  }
}

const kernelMemory = new Scratch();

const sumSources = defineTask(import.meta.url, 'sumSources', (input: Input, items) => {
  const { surface, airSide, currents, k, points, fields, windings } = input;
  const { order, patches } = surface;
  const sources = memoize((triangle: number, piece: number): Sources => {
    const whole = order[triangle] + Math.max(1, waveDegree(k * patches.balls[4 * triangle + 3], DEPTH));
    return sourcesOn(surface, currents, triangle, piece, piece < 16 ? Math.max(whole, 4) : 4, airSide[triangle]);
  });
  const triangles = Array.from(order, (_, triangle) => sources(triangle, 1));
  const width = PER_COLUMN * currents.columns;
  const count = triangles.reduce((sum, { points }) => sum + points.length / 6, 0);
  const strengths = new Float64Array(2 * width * count);
  triangles.reduce((at, own) => (strengths.set(own.strengths, at), at + own.strengths.length), 0);
  const [rows, table] = [KERNELS * BATCH, circle()];
  const [kernels, sums, few] = [
    kernelMemory.doubles(2 * rows * count),
    new Float64Array(2 * rows * width),
    new Float64Array(4096),
  ];
  const addProduct = (row: number, height: number, left: Float64Array, right: Float64Array): void => {
    const [a, b] = [
      { values: left, offset: 0, stride: height },
      { values: right, offset: 0, stride: width },
    ];
    blas().gemm(false, true, height, width, right.length / (2 * width), ONE, a, b, ONE, {
      values: sums,
      offset: row,
      stride: rows,
    });
  };
  const addPieces = (x: Float64Array, row: number, triangle: number, parent: number): number =>
    [0, 1, 2, 3].reduce((winding, quarter) => {
      const piece = 4 * parent + quarter;
      const own = sources(triangle, piece);
      if (piece < FIRST_UNDIVIDED_PIECE && isNear(own, x)) return winding + addPieces(x, row, triangle, piece);
      const angle = writeKernels(k, x, own.points, few, 0, 2 * KERNELS, table, isNear(own, x) ? own.ball[3] / 2 : 0);
      addProduct(row, KERNELS, few, own.strengths);
      return winding + angle;
    }, 0);

  for (const item of items) {
    const batch = Array.from({ length: Math.min(BATCH, windings.length - BATCH * item) }, (_, i) => BATCH * item + i);
    const places = batch.map((point) => points.slice(3 * point, 3 * point + 3));
    sums.fill(0);
    for (
      let triangle = 0, first = 0;
      triangle < triangles.length;
      first += (rows * triangles[triangle++].points.length) / 3
    ) {
      const own = triangles[triangle];
      for (let i = 0; i < batch.length; i++) {
        const at = first + 2 * KERNELS * i;
        if (!isNear(own, places[i]))
          windings[batch[i]] += writeKernels(k, places[i], own.points, kernels, at, 2 * rows, table);
        else {
          for (let m = 0; m < own.points.length / 6; m++)
            kernels.fill(0, at + 2 * rows * m, at + 2 * (rows * m + KERNELS));
          windings[batch[i]] += addPieces(places[i], KERNELS * i, triangle, 1);
        }
      }
    }
    addProduct(0, rows, kernels, strengths);
    batch.forEach((point, i) => {
      for (let column = 0; column < currents.columns; column++) {
        const sum = (kernel: number, strength: number, part: number): number =>
          sums[2 * (KERNELS * i + kernel + rows * (PER_COLUMN * column + strength)) + part];
        writeFields(k, sum, fields, 12 * (currents.columns * point + column));
      }
    });
  }
});

/** `airSide` turns each triangle's normal towards the air, and is 0 on a sheet. */
export async function nearField(
  surface: Surface,
  airSide: Int8Array,
  k: number,
  currents: DenseMatrix,
  points: ArrayLike<number>,
  job: Job,
): Promise<NearField> {
  const count = points.length / 3;
  const result = { fields: sharedFloat64(12 * currents.columns * count), windings: sharedFloat64(count) };
  const input = { ...result, surface, airSide, k, currents, points: sharedFloat64(points) };
  await runStage(sumSources, input, Math.ceil(count / BATCH), job, 'Near fields');
  return result;
}
