// The fields on the body, from a solution of the resonance-free equation.
import type { DenseMatrix } from '../linalg/dense/matrix.ts';
import { transposed } from '../linalg/dense/transpose.ts';
import { norm } from '../math/vector.ts';
import { WITH_DIVERGENCE } from './basis.ts';
import { areaVector, inModel, sampleBody, type SurfacePoint } from './body.ts';
import type { Problem } from './problem.ts';
import type { Rings } from './rings.ts';
import { Transform } from './transform.ts';

export interface SurfaceFields {
  k: number;
  rings: Rings;
  /** In the model's coordinates, as the fields are. */
  points: SurfacePoint[];
  columns: number;
  /** x, y and z of the current u = Z₀ n × H, and then the normal field E · n = j div u / k: [real or imaginary, column, 4, point]. */
  values: Float64Array;
}

export function surfaceFields(problem: Problem, solution: DenseMatrix, rings: Rings): SurfaceFields {
  if (problem.formulation !== 'resonance-free') throw new RangeError('The hybrid equation does not find the current.');
  const [{ body, k, degree }, { columns }] = [problem, solution];
  const batch = 2 * columns;
  const onSphere = new Transform(rings, degree, WITH_DIVERGENCE).synthesise(batch, transposed(solution).values);
  const points = sampleBody(body, rings).map((point) => inModel(body, point));
  const values = new Float64Array(4 * batch * points.length);
  points.forEach((point, at) => {
    const [[first, second], area] = [point.tangents, norm(areaVector(point))];
    for (let i = 0, from = 3 * batch * at, to = 4 * batch * at; i < batch; i++) {
      for (let axis = 0; axis < 3; axis++)
        values[to + batch * axis + i] =
          (onSphere[from + i] * first[axis] + onSphere[from + batch + i] * second[axis]) / area;
      values[to + 3 * batch + i] = ((i & 1 ? 1 : -1) * onSphere[from + 2 * batch + (i ^ 1)]) / (k * area);
    }
  });
  return { k, rings, points, columns, values };
}
