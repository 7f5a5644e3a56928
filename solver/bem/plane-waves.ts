// Plane waves E = p exp(jk r̂ · y), which come from the direction r̂, tested with the surface functions:
//
//   b = k ∫ e · E  for an electric current,          b = −∫ m · curl E  for a magnetic one.
//
// These are the right sides. By reciprocity, the currents x radiate the far-field amplitude F = bᵀx / 4π along r̂ and p.
import { blas } from '../linalg/blas/blas.ts';
import { denseMatrix, type DenseMatrix } from '../linalg/dense/matrix.ts';
import { complex, ZERO } from '../math/complex.ts';
import type { Vector } from '../math/vector.ts';
import { runStage, type Job } from '../parallel/job.ts';
import { sharedFloat64 } from '../parallel/shared.ts';
import { defineTask, type WorkItems } from '../parallel/task.ts';
import { depthFor, waveDegree } from './accuracy.ts';
import { HIGHEST_DEGREE, Integrator } from './integrator.ts';
import { radiateBySums, type Waves } from './radiated-sums.ts';
import type { Surface } from './surface.ts';

/** r̂, θ̂ and φ̂. Each direction makes two columns, one for p = θ̂ and one for p = φ̂. */
export type Direction = readonly [radial: Vector, theta: Vector, phi: Vector];

/** Directions per work item. */
const BATCH = 12;
/** Up to so many columns, and from so many directions for each, it pays to sample the currents first. */
const SUMS = { columns: 4, directions: 16 };

function wavesOf(surface: Surface, k: number, directions: readonly Direction[]): Waves {
  const vectors = directions.flatMap(([radial, theta, phi]) => [...radial.map((x) => k * x), ...theta, ...phi]);
  const { patches, order } = surface;
  const degrees = order.map((p, t) => {
    const smooth = waveDegree(k * patches.balls[4 * t + 3] + 2 * patches.bends[t], depthFor(p) + 1);
    return Math.min(p + Math.max(smooth, patches.order), HIGHEST_DEGREE);
  });
  return { surface, k, vectors: sharedFloat64(vectors), degrees };
}

function addTriangle({ surface, k, heap, blockT, blockRow }: Integrator, triangle: number, b: Float64Array): void {
  const { electric, magnetic, size } = surface;
  for (let column = 0; 2 * size * column < b.length; column++) {
    const own = blockT + blockRow * column;
    for (let term = electric.start[triangle]; term < electric.start[triangle + 1]; term++) {
      const at = 2 * (size * column + electric.unknown[term]);
      b[at] += k * electric.sign[term] * heap[own + 2 * electric.local[term]];
      b[at + 1] += k * electric.sign[term] * heap[own + 2 * electric.local[term] + 1];
    }
    // curl E = jk r̂ × E, with r̂ × θ̂ = φ̂ and r̂ × φ̂ = −θ̂.
    const other = blockT + blockRow * (column ^ 1);
    const factor = column & 1 ? -k : k;
    for (let term = magnetic.start[triangle]; term < magnetic.start[triangle + 1]; term++) {
      const at = 2 * (size * column + magnetic.unknown[term]);
      b[at] += factor * magnetic.sign[term] * heap[other + 2 * magnetic.local[term] + 1];
      b[at + 1] -= factor * magnetic.sign[term] * heap[other + 2 * magnetic.local[term]];
    }
  }
}

/** Calls `use` with the columns b of each batch, and the number of the first. */
function forEachBatch(
  { surface, k, vectors, degrees }: Waves,
  items: WorkItems,
  use: (b: Float64Array, first: number) => void,
): void {
  const { patches, size } = surface;
  const out = new Integrator(surface, k);
  const address = out.store(vectors);
  const columns = new Float64Array(4 * size * BATCH);
  for (const item of items) {
    const count = Math.min(BATCH, vectors.length / 9 - item * BATCH);
    const b = columns.subarray(0, 4 * size * count).fill(0);
    for (let triangle = 0; triangle < patches.count; triangle++) {
      out.waves(triangle, degrees[triangle], address + 72 * BATCH * item, count);
      addTriangle(out, triangle, b);
    }
    use(b, 2 * BATCH * item);
  }
}

const testWaves = defineTask(import.meta.url, 'testWaves', (input: Waves & { sides: DenseMatrix }, items) =>
  forEachBatch(input, items, (b, first) => input.sides.values.set(b, 2 * input.sides.rows * first)),
);

/** Sets `sides` to the right sides of the waves from `directions`. */
export async function excite(
  surface: Surface,
  k: number,
  directions: readonly Direction[],
  sides: DenseMatrix,
  job: Job,
): Promise<void> {
  const input = { ...wavesOf(surface, k, directions), sides };
  await runStage(testWaves, input, Math.ceil(directions.length / BATCH), job, 'Incident waves');
}

interface Radiation extends Waves {
  currents: DenseMatrix;
  amplitudes: DenseMatrix;
}

const radiateCurrents = defineTask(import.meta.url, 'radiateCurrents', (input: Radiation, items) => {
  const { currents, amplitudes } = input;
  const { rows, columns } = currents;
  const x = { values: currents.values, offset: 0, stride: rows };
  forEachBatch(input, items, (values, first) => {
    const result = { values: amplitudes.values, offset: first, stride: amplitudes.rows };
    const b = { values, offset: 0, stride: rows };
    blas().gemm(true, false, values.length / (2 * rows), columns, rows, complex(0.25 / Math.PI), b, x, ZERO, result);
  });
});

/** The amplitude F of each column of `currents`, with two rows for each of the directions. */
export async function radiate(
  surface: Surface,
  k: number,
  directions: readonly Direction[],
  currents: DenseMatrix,
  job: Job,
): Promise<DenseMatrix> {
  const amplitudes = denseMatrix(2 * directions.length, currents.columns);
  const [waves, batches] = [wavesOf(surface, k, directions), Math.ceil(directions.length / BATCH)];
  if (currents.columns <= SUMS.columns && directions.length >= SUMS.directions * currents.columns)
    await radiateBySums(waves, currents, amplitudes, job);
  else await runStage(radiateCurrents, { ...waves, currents, amplitudes }, batches, job, 'Far fields');
  return amplitudes;
}

/** The amplitudes back towards each wave's source, as 2 × 2 matrices side by side. */
export function backscatter(sides: DenseMatrix, currents: DenseMatrix): DenseMatrix {
  const { rows, columns } = currents;
  const amplitudes = denseMatrix(2, columns);
  for (let column = 0; column < columns; column += 2) {
    const [b, x] = [sides, currents].map(({ values }) => ({ values, offset: rows * column, stride: rows }));
    const result = { values: amplitudes.values, offset: 2 * column, stride: 2 };
    blas().gemm(true, false, 2, 2, rows, complex(0.25 / Math.PI), b, x, ZERO, result);
  }
  return amplitudes;
}
