// Plane waves E = p exp(jk r̂ · y) as right sides, and as the receivers that read far fields from a solution.
import type { Direction } from '../bem/plane-waves.ts';
import { ranges } from '../linalg/dense/columns.ts';
import { denseMatrix, type DenseMatrix } from '../linalg/dense/matrix.ts';
import { transposed } from '../linalg/dense/transpose.ts';
import { dot, type Vector } from '../math/vector.ts';
import { runStage, type Job } from '../parallel/job.ts';
import { sharedFloat64 } from '../parallel/shared.ts';
import { defineTask } from '../parallel/task.ts';
import { sampleBody } from './body.ts';
import { formulationOf, outerRings, sizeOf, type Problem } from './problem.ts';
import { frameAt } from './rings.ts';
import { Transform } from './transform.ts';

/** Directions per work item. */
const BATCH = 24;
/** k r̂, θ̂ and φ̂ in the body's coordinates, and the phase at their origin. */
const PER_WAVE = 10;

export type Role = 'side' | 'receiver';

interface Waves {
  problem: Problem;
  role: Role;
  waves: Float64Array;
  out: DenseMatrix;
}

/** Two columns for each direction, for p = θ̂ and p = φ̂. With a receiver b, a solution x has the amplitude bᵀx / 4π. */
export async function testWaves(
  problem: Problem,
  role: Role,
  directions: readonly Direction[],
  job: Job,
): Promise<DenseMatrix> {
  const [{ k }, { axes, origin }] = [problem, problem.body.frame];
  const own = (vector: Vector, factor = 1): number[] => axes.map((axis) => factor * dot(axis, vector));
  const waves = directions.flatMap(([radial, theta, phi]) => [
    ...own(radial, k),
    ...own(theta),
    ...own(phi),
    k * dot(radial, origin),
  ]);
  const out = denseMatrix(sizeOf(problem), 2 * directions.length);
  const input = { problem, role, waves: sharedFloat64(waves), out };
  await runStage(
    analyseWaves,
    input,
    Math.ceil(directions.length / BATCH),
    job,
    role === 'side' ? 'Exciting' : 'Radiating',
  );
  return out;
}

const analyseWaves = defineTask<Waves>(import.meta.url, 'analyseWaves', ({ problem, role, waves, out }, items) => {
  const [rings, formulation] = [outerRings(problem), formulationOf(problem)];
  const transform = new Transform(rings, problem.degree, formulation.basis);
  const points = sampleBody(problem.body, rings);
  const readings = Float64Array.from(points.flatMap((point, i) => formulation[role](point, frameAt(rings, i)).flat(2)));
  const { components } = formulation.basis;
  const [re, im] = role === 'side' ? [1, 0] : [0, -problem.k];
  for (const [first, count] of ranges(items, out.columns / 2)) {
    const values = transform.analyse(4 * count, (ring, field) => {
      for (let turn = 0, point = ring * rings.turns; turn < rings.turns; turn++, point++) {
        const [x, y, z] = points[point].place;
        for (let wave = 0, w = PER_WAVE * first; wave < count; wave++, w += PER_WAVE) {
          const phase = waves[w] * x + waves[w + 1] * y + waves[w + 2] * z + waves[w + 9];
          const cosine = Math.cos(phase);
          const sine = Math.sin(phase);
          for (let c = 0, at = 6 * components * point; c < components; c++, at += 6) {
            // Z₀H = p × r̂ is −φ̂ for p = θ̂, and θ̂ for p = φ̂.
            const v = along(readings, at, waves, w + 3) - along(readings, at + 3, waves, w + 6);
            const h = along(readings, at, waves, w + 6) + along(readings, at + 3, waves, w + 3);
            const to = 4 * (wave + count * (c + components * turn));
            field[to] = v * (re * cosine - im * sine);
            field[to + 1] = v * (re * sine + im * cosine);
            field[to + 2] = h * (re * cosine - im * sine);
            field[to + 3] = h * (re * sine + im * cosine);
          }
        }
      }
    });
    out.values.set(transposed({ rows: 2 * count, columns: out.rows, values }).values, 4 * out.rows * first);
  }
});

function along(a: Float64Array, i: number, b: Float64Array, j: number): number {
  return a[i] * b[j] + a[i + 1] * b[j + 1] + a[i + 2] * b[j + 2];
}
