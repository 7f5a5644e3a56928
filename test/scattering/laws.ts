// Identities that every scatterer obeys.
import { gaussRule } from '../../solver/math/quadrature.ts';
import { amplitude, amplitudes, difference, scatter } from './cases.ts';

/**
 * Scattered over extinguished power for V and H, at a wavelength of one metre. By the optical theorem the latter is
 * −(4π / k) Im F forwards. The sphere of directions is exact for targets up to a wavelength across.
 */
export async function energyBalance(mesh, settings) {
  const { points, weights } = gaussRule(14);
  const theta = Array.from(points, (t) => (Math.acos(1 - 2 * t) * 180) / Math.PI);
  const phi = Array.from({ length: 24 }, (_, i) => 15 * i);
  const incident = { theta: theta[4], phi: phi[2] };
  const { bistatic } = await scatter(mesh, { ...settings, study: { bistatic: { incident, theta, phi } } });
  const forward = bistatic[(13 - 4) * 24 + 2 + 12];
  return ['v', 'h'].map((sent) => {
    const power = (row) => 10 ** (row[`v${sent}_dbsm`] / 10) + 10 ** (row[`h${sent}_dbsm`] / 10);
    const scattered = bistatic.reduce((sum, row, i) => sum + (weights[Math.floor(i / 24)] * power(row)) / 24, 0);
    // Forwards, θ̂ is that of the source and φ̂ its opposite.
    return scattered / ((sent === 'v' ? -2 : 2) * amplitude(forward, sent + sent).im);
  });
}

/** F_pq(a ← b) of one model against F_qp(b ← a) of another: itself, or itself with its tensors transposed. */
export async function reciprocityError(mesh, settings, transposed) {
  const [a, b] = [
    { theta: 40, phi: 10 },
    { theta: 115, phi: 250 },
  ];
  const there = await scatter(mesh, { ...settings, study: { bistatic: { incident: a, ...b } } });
  const back = await scatter(mesh, { ...transposed, study: { bistatic: { incident: b, ...a } } });
  return difference(amplitudes(there.bistatic), amplitudes(back.bistatic, ['vv', 'hh', 'hv', 'vh']));
}
