// The equation of Ganesh and Hawkins (SIAM J. Sci. Comput. 29, 2007) for a density w with Eˢ = curl ∫ Φ w ds:
//
//   w + M w = −2 n × Eⁱ,        M w = ∫ h ((n · Δ) I − Δ nᵀ) P w ds,        P = I − n′ n′ᵀ at the inner point.
//
// w has three components, since the harmonics are tangent to the sphere and not to the body. It is not the current, and
// the equation is singular where the body's inside resonates.
import type { Direction } from '../bem/plane-waves.ts';
import { cross, dot, minus, norm, times, unit, type Vector } from '../math/vector.ts';
import { VECTOR } from './basis.ts';
import { areaVector } from './body.ts';
import type { Formulation, Pairs } from './formulation.ts';

const NONE: Vector = [0, 0, 0];

const componentsOf = ([radial, theta, phi]: Direction): Vector[] => [theta, phi, radial];

export const HYBRID: Formulation = {
  basis: VECTOR,
  parts: [VECTOR],
  kernels,
  side: (point, frame) => componentsOf(frame).map((axis) => [times(cross(axis, unit(areaVector(point))), -2), NONE]),
  receiver(point, frame) {
    const [normal, area] = [unit(areaVector(point)), norm(areaVector(point))];
    return componentsOf(frame).map((axis) => [NONE, times(minus(axis, times(normal, dot(normal, axis))), area)]);
  },
};

function kernels({ outer, inner, theta, turns, green }: Pairs, [field]: Float64Array[]): void {
  const count = outer.length;
  const normals = Float64Array.from(outer.flatMap((point) => unit(areaVector(point))));
  const places = Float64Array.from(outer.flatMap(({ place }) => place));
  const [sine, cosine] = [Math.sin(theta), Math.cos(theta)];
  const axes = new Float64Array(9);
  for (let turn = 0; turn < turns; turn++) {
    const [c, s] = [Math.cos((2 * Math.PI * turn) / turns), Math.sin((2 * Math.PI * turn) / turns)];
    axes.set([cosine * c, cosine * s, -sine, -s, c, 0, sine * c, sine * s, cosine]);
    for (let point = 0; point < count; point++) {
      const from = 3 * (point + 3 * count * turn);
      const a = from + 3 * count;
      const b = from + 6 * count;
      const mx = inner[a + 1] * inner[b + 2] - inner[a + 2] * inner[b + 1];
      const my = inner[a + 2] * inner[b] - inner[a] * inner[b + 2];
      const mz = inner[a] * inner[b + 1] - inner[a + 1] * inner[b];
      const area = Math.sqrt(mx * mx + my * my + mz * mz);
      const dx = places[3 * point] - inner[from];
      const dy = places[3 * point + 1] - inner[from + 1];
      const dz = places[3 * point + 2] - inner[from + 2];
      const nx = normals[3 * point];
      const ny = normals[3 * point + 1];
      const nz = normals[3 * point + 2];
      const height = nx * dx + ny * dy + nz * dz;
      const hRe = green[4 * (point + count * turn) + 2];
      const hIm = green[4 * (point + count * turn) + 3];
      for (let t = 0; t < 3; t++) {
        const out = (mx * axes[3 * t] + my * axes[3 * t + 1] + mz * axes[3 * t + 2]) / area;
        const px = area * axes[3 * t] - out * mx;
        const py = area * axes[3 * t + 1] - out * my;
        const pz = area * axes[3 * t + 2] - out * mz;
        const lean = nx * px + ny * py + nz * pz;
        const to = 6 * (point + count * (t + 3 * turn));
        field[to] = hRe * (height * px - lean * dx);
        field[to + 1] = hIm * (height * px - lean * dx);
        field[to + 2] = hRe * (height * py - lean * dy);
        field[to + 3] = hIm * (height * py - lean * dy);
        field[to + 4] = hRe * (height * pz - lean * dz);
        field[to + 5] = hIm * (height * pz - lean * dz);
      }
    }
  }
}
