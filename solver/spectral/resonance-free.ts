// The combined-field equation of Le Louër (HAL hal-00780379, 2013) for the current u = Z₀ n × H, which has one solution
// at every frequency:
//
//   (I + M + j Λ C) u = 2 (n × Z₀Hⁱ − Λ (n × Eⁱ)),        Λ = r̂ × on the sphere.
//
// Piola's transform carries u to the sphere: u ds = (u_θ t₁ + u_φ t₂) dΩ. There the divergence is diagonal in the
// harmonics, so Λ C is k ⟨v, g u⟩ − ⟨div v, g div u⟩ / k, and nothing hypersingular is integrated. The paper's η is −1
// here. With that sign the two fields of a wave add up on the lit side.
import { times, type Vector } from '../math/vector.ts';
import { DIVERGENCE, TANGENT } from './basis.ts';
import type { Formulation, Pairs } from './formulation.ts';

const NONE: Vector = [0, 0, 0];

export const RESONANCE_FREE: Formulation = {
  basis: TANGENT,
  parts: [TANGENT, DIVERGENCE],
  kernels,
  side: ({ tangents: [first, second] }) => [
    [times(first, 2), times(second, -2)],
    [times(second, 2), times(first, 2)],
  ],
  receiver: ({ tangents }) => tangents.map((tangent) => [tangent, NONE]),
};

/** For an inner tangent T: h (−t₂ · Δ × T, t₁ · Δ × T) + jk g (t₁ · T, t₂ · T), and −j g / k for the divergences. */
function kernels({ k, outer, inner, turns, green }: Pairs, [currents, charges]: Float64Array[]): void {
  const count = outer.length;
  for (let point = 0; point < count; point++) {
    const [[x, y, z], [ax, ay, az], [bx, by, bz]] = [outer[point].place, ...outer[point].tangents];
    for (let turn = 0; turn < turns; turn++) {
      const pair = point + count * turn;
      const from = 3 * (point + 3 * count * turn);
      const dx = x - inner[from];
      const dy = y - inner[from + 1];
      const dz = z - inner[from + 2];
      const gRe = -green[4 * pair + 1];
      const gIm = green[4 * pair];
      const hRe = green[4 * pair + 2];
      const hIm = green[4 * pair + 3];
      charges[2 * pair] = -gRe / k;
      charges[2 * pair + 1] = -gIm / k;
      for (let t = 0; t < 2; t++) {
        const at = from + 3 * count * (t + 1);
        const tx = inner[at];
        const ty = inner[at + 1];
        const tz = inner[at + 2];
        const cx = dy * tz - dz * ty;
        const cy = dz * tx - dx * tz;
        const cz = dx * ty - dy * tx;
        const acrossFirst = ax * cx + ay * cy + az * cz;
        const acrossSecond = bx * cx + by * cy + bz * cz;
        const alongFirst = k * (ax * tx + ay * ty + az * tz);
        const alongSecond = k * (bx * tx + by * ty + bz * tz);
        const to = 4 * (point + count * (t + 2 * turn));
        currents[to] = gRe * alongFirst - hRe * acrossSecond;
        currents[to + 1] = gIm * alongFirst - hIm * acrossSecond;
        currents[to + 2] = gRe * alongSecond + hRe * acrossFirst;
        currents[to + 3] = gIm * alongSecond + hIm * acrossFirst;
      }
    }
  }
}
