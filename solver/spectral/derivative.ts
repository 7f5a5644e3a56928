// How scattering amplitudes change when the surface moves outwards by ξ. Let u and E be the current and the normal field
// under the wave that is sent, and u′ and E′ those under a wave from the receiver. By reciprocity, to first order,
//
//   δF = ∫ ξ γ ds,        γ = k² (u · u′ + E E′) / 4π,
//
// with no conjugates. It is the derivative of Le Louër (HAL hal-00780379, 2013), and in backscatter needs no other solve.
import { blas } from '../linalg/blas/blas.ts';
import type { DenseMatrix } from '../linalg/dense/matrix.ts';
import { dot, type Vector } from '../math/vector.ts';
import { areaVector } from './body.ts';
import type { SurfaceFields } from './surface-fields.ts';

/** For each amplitude, the column of the fields that receives and then the one that sends. */
export type Links = Int32Array;

/** Several motions of the surface: of the point with this number, in the model's coordinates. */
export interface Motions {
  count: number;
  at: (point: number, motion: number) => Vector;
}

/** F′: a row for each link and a column for each motion. The rings of the fields must be a rule for twice their degree. */
export function shapeDerivative(fields: SurfaceFields, links: Links, motions: Motions): DenseMatrix {
  const [{ thetas, turns, weights }, { count }] = [fields.rings, motions];
  const derivative = { values: new Float64Array(links.length * count), offset: 0, stride: links.length };
  const densities = { values: new Float64Array(links.length * turns), offset: 0, stride: links.length };
  const volumes = { values: new Float64Array(count * turns), offset: 0, stride: count };
  for (let ring = 0; ring < thetas.length; ring++) {
    for (let turn = 0, point = ring * turns; turn < turns; turn++, point++) {
      fillDensities(fields, links, point, densities.values.subarray(links.length * turn));
      const area = areaVector(fields.points[point]);
      for (let i = 0; i < count; i++) volumes.values[i + count * turn] = dot(area, motions.at(point, i));
    }
    blas().realGemm(false, true, links.length, count, turns, weights[ring], densities, volumes, 1, derivative);
  }
  return { rows: links.length / 2, columns: count, values: derivative.values };
}

/** The adjoint: at each point the G with Re Σ z̄ δF = ∫ ξ G ds, for a complex z of each link. */
export function shapeGradient(fields: SurfaceFields, links: Links, z: Float64Array): Float64Array {
  const densities = new Float64Array(links.length);
  return Float64Array.from(fields.points, (_, point) => {
    fillDensities(fields, links, point, densities);
    let sum = 0;
    for (let i = 0; i < links.length; i++) sum += z[i] * densities[i];
    return sum;
  });
}

function fillDensities({ k, columns, values }: SurfaceFields, links: Links, point: number, out: Float64Array): void {
  const factor = (k * k) / (4 * Math.PI);
  for (let link = 0; link < links.length; link += 2) {
    let re = 0;
    let im = 0;
    for (let part = 4 * point; part < 4 * point + 4; part++) {
      const a = 2 * (links[link] + columns * part);
      const b = 2 * (links[link + 1] + columns * part);
      re += values[a] * values[b] - values[a + 1] * values[b + 1];
      im += values[a] * values[b + 1] + values[a + 1] * values[b];
    }
    out[link] = factor * re;
    out[link + 1] = factor * im;
  }
}
