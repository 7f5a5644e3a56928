// S11 over the patch's band: its resonance, and its distance from a converged one.
import { add, magnitude, scale, subtract, ZERO } from '../../../solver/math/complex.ts';

const [FIRST, STEP, COUNT] = [5.2e9, 20e6, 61];
export const FREQUENCIES = Array.from({ length: COUNT }, (_, i) => FIRST + i * STEP);

/** By the polynomial through the six nearest samples. */
function valueAt(s11, frequency) {
  const x = (frequency - FIRST) / STEP;
  const first = Math.min(Math.max(Math.floor(x) - 2, 0), COUNT - 6);
  const nodes = Array.from({ length: 6 }, (_, i) => first + i);
  const weight = (i) => nodes.reduce((product, j) => (j === i ? product : (product * (x - j)) / (i - j)), 1);
  return nodes.map((i) => scale(s11[i], weight(i))).reduce(add, ZERO);
}

/** The frequency at which S11 is nearest to `value`, to 0.1 MHz. */
function nearest(s11, value) {
  const fine = Array.from({ length: 200 * (COUNT - 1) }, (_, i) => FIRST + (i * STEP) / 200);
  const distances = fine.map((frequency) => magnitude(subtract(valueAt(s11, frequency), value)));
  return fine[distances.indexOf(Math.min(...distances))];
}

export const resonance = (s11) => nearest(s11, ZERO);

/** The same curve, stretched in frequency to resonate at `frequency`. */
export function tunedTo(s11, frequency) {
  const stretch = resonance(s11) / frequency;
  return FREQUENCIES.map((each) => valueAt(s11, each * stretch));
}

/** The resonance that the curve would have if it were stretched to pass as near as it can to `value` at `frequency`. */
export function resonanceThrough(s11, frequency, value) {
  return (resonance(s11) * frequency) / nearest(s11, value);
}

/** The error of the resonance in per cent, and the largest of complex S11. */
export function bandErrors(s11, limit) {
  const distances = s11.map((value, i) => magnitude(subtract(value, limit[i])));
  return [100 * Math.abs(resonance(s11) / resonance(limit) - 1), Math.max(...distances)];
}
