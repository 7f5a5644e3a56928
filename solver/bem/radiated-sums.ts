// The far field of a few columns of currents. They are sampled once, as point sources, so a direction costs one phase
// and a few products for each point, whatever the order:
//
//   N = ∫ e exp(jk r̂ · y)      L = ∫ m exp(jk r̂ · y)      4π F = k (N + j r̂ × L), across r̂
import { basisSize } from '../fem/basis.ts';
import type { DenseMatrix } from '../linalg/dense/matrix.ts';
import { triangleRule } from '../math/quadrature.ts';
import { runStage, type Job } from '../parallel/job.ts';
import { sharedFloat64 } from '../parallel/shared.ts';
import { defineTask } from '../parallel/task.ts';
import { Integrator } from './integrator.ts';
import { locate } from './patches.ts';
import { currentsAtRule, type Surface } from './surface.ts';

/** A work item is one of so many runs of triangles, and a batch of directions. Neither depends on the threads. */
const [RUNS, BATCH] = [8, 256];
/** The most points that the kernel takes at once. */
const POINTS = 256;
/** The real numbers of N and L. */
const PARTS = 12;

export interface Waves {
  surface: Surface;
  k: number;
  /** k r̂, θ̂ and φ̂ of each direction. */
  vectors: Float64Array;
  /** Of each triangle's rule. */
  degrees: Uint8Array;
}

interface Input extends Waves {
  currents: DenseMatrix;
  /** The amplitudes of each run of triangles. */
  shares: Float64Array;
}

/** Points in the kernels' memory: a row for each coordinate, then for each part of each column. */
class Sources {
  count = 0;
  readonly address: number;
  private readonly out: Integrator;
  private readonly currents: DenseMatrix;
  private readonly frame = new Float64Array(9);

  constructor(out: Integrator, currents: DenseMatrix) {
    [this.out, this.currents] = [out, currents];
    this.address = out.store(new Float64Array((3 + PARTS * currents.columns) * POINTS));
  }

  add(triangle: number, degree: number): void {
    const [{ surface, heap }, { frame, currents }] = [this.out, this];
    const { points, weights } = triangleRule(degree);
    const [table, size] = [currentsAtRule(surface.order[triangle], degree), basisSize(2, surface.order[triangle])];
    for (let m = 0; m < weights.length; m++) {
      let at = this.address / 8 + this.count++;
      locate(surface.patches, triangle, points[2 * m], points[2 * m + 1], frame);
      for (let axis = 0; axis < 3; axis++, at += POINTS) heap[at] = frame[axis];
      for (let own = 0; own < 2 * currents.columns; own++) {
        const { start, local, unknown, sign } = own & 1 ? surface.magnetic : surface.electric;
        for (let part = 0, column = 2 * currents.rows * (own >> 1); part < 2; part++) {
          let u = 0;
          let v = 0;
          for (let term = start[triangle]; term < start[triangle + 1]; term++) {
            const value = sign[term] * currents.values[column + 2 * unknown[term] + part];
            u += value * table[2 * m * size + local[term]];
            v += value * table[(2 * m + 1) * size + local[term]];
          }
          for (let axis = 0; axis < 3; axis++)
            heap[at + (2 * axis + part) * POINTS] = weights[m] * (u * frame[3 + axis] + v * frame[6 + axis]);
        }
        at += 6 * POINTS;
      }
    }
  }
}

/** Turns N and L of one direction into F_θ and F_φ. */
function project(sums: Float64Array, frame: Float64Array, factor: number, into: Float64Array, at: number): void {
  const along = (unit: number, part: number): number =>
    factor * (frame[unit] * sums[part] + frame[unit + 1] * sums[part + 2] + frame[unit + 2] * sums[part + 4]);
  const [theta, phi] = [3, 6];
  into[at] = along(theta, 0) + along(phi, 7);
  into[at + 1] = along(theta, 1) - along(phi, 6);
  into[at + 2] = along(phi, 0) - along(theta, 7);
  into[at + 3] = along(phi, 1) + along(theta, 6);
}

const sumFarSources = defineTask(import.meta.url, 'sumFarSources', (input: Input, items) => {
  const { surface, k, vectors, degrees, currents, shares } = input;
  const [{ columns }, directions] = [currents, vectors.length / 9];
  const out = new Integrator(surface, k);
  const sources = new Sources(out, currents);
  const [waves, sums] = [out.store(vectors), out.store(new Float64Array(PARTS * columns * BATCH))];
  const totals = out.heap.subarray(sums / 8, sums / 8 + PARTS * columns * BATCH);
  for (const item of items) {
    const [run, first] = [item % RUNS, BATCH * Math.floor(item / RUNS)];
    const count = Math.min(BATCH, directions - first);
    const flush = (): void => {
      out.sumWaves(sources.address, 8 * POINTS, sources.count, (PARTS / 2) * columns, waves + 72 * first, count, sums);
      sources.count = 0;
    };
    totals.fill(0);
    for (let triangle = run; triangle < degrees.length; triangle += RUNS) {
      if (sources.count + triangleRule(degrees[triangle]).weights.length > POINTS) flush();
      sources.add(triangle, degrees[triangle]);
    }
    flush();
    for (let own = 0; own < count * columns; own++) {
      const [direction, column] = [first + Math.floor(own / columns), own % columns];
      const at = 4 * ((run * columns + column) * directions + direction);
      project(totals.subarray(PARTS * own), vectors.subarray(9 * direction), k / (4 * Math.PI), shares, at);
    }
  }
});

export async function radiateBySums(
  waves: Waves,
  currents: DenseMatrix,
  { values }: DenseMatrix,
  job: Job,
): Promise<void> {
  const shares = sharedFloat64(RUNS * values.length);
  const count = RUNS * Math.ceil(waves.vectors.length / 9 / BATCH);
  await runStage(sumFarSources, { ...waves, currents, shares }, count, job, 'Far fields');
  for (let at = 0; at < shares.length; at++) values[at % values.length] += shares[at];
}
