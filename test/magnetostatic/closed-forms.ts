// Inductances and fields that are known in closed form.
import { VACUUM_PERMEABILITY as MU } from '../../solver/math/constants.ts';

/** Maxwell's formula for two coaxial circles, with K and E from the arithmetic-geometric mean. */
export function mutualInductance(first, second, distance) {
  const m = (4 * first * second) / ((first + second) ** 2 + distance ** 2);
  let [a, b, sum] = [1, Math.sqrt(1 - m), m / 2];
  for (let n = 0; n < 8; n++) [a, b, sum] = [(a + b) / 2, Math.sqrt(a * b), sum + 2 ** n * ((a - b) / 2) ** 2];
  const K = Math.PI / (2 * a);
  return (MU * Math.sqrt(first * second) * ((2 - m) * K - 2 * K * (1 - sum))) / Math.sqrt(m);
}

/** Of a ring of round wire with an even current, to the second order in their ratio (Rayleigh and Niven). */
export function ringInductance(radius, wire) {
  const square = (wire / radius) ** 2;
  return MU * radius * ((1 + square / 8) * Math.log((8 * radius) / wire) - 1.75 + square / 24);
}

/** Of a unit ball with the remanence Br along z: Bz inside it and along its axis, and ½ ∫ H·μH. */
export function ballField(remanence, mu) {
  const inside = (2 * remanence) / (mu + 2);
  return { inside, onAxis: (z) => inside / z ** 3, energy: (2 * Math.PI * remanence ** 2) / (3 * MU * (mu + 2)) };
}
