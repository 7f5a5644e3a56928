// The real number that is shown for a complex vector X: its magnitude √Σ|Xᵢ|², or its value Re(X exp(jωt)) at a phase ωt.
// For a scattering amplitude F it is the radar cross section 4π|F|², and for a port's far field a gain.
import { DEGREE } from '../../solver/math/constants.ts';
import { decibels, magnitudes } from '../../solver/results/levels.ts';
import type { Quantity } from '../../solver/results/results.ts';
import { GAIN_PER_SQUARED_VOLT } from '../../solver/studies/antenna/pattern.ts';

/** One component with its sign, or else the length of the vector. The phase is in degrees. */
export function instantValues({ values, components }: Quantity, phase: number, component?: number): Float32Array {
  const [cos, sin] = [Math.cos(phase * DEGREE), Math.sin(phase * DEGREE)];
  const part = (index: number): number => values[2 * index] * cos - values[2 * index + 1] * sin;
  return new Float32Array(values.length / (2 * components)).map((_, point) => {
    if (component !== undefined) return part(components * point + component);
    let sum = 0;
    for (let i = 0; i < components; i++) sum += part(components * point + i) ** 2;
    return Math.sqrt(sum);
  });
}

/** In dBsm. */
export function crossSections(amplitude: Quantity, component?: number): Float32Array {
  return decibels(magnitudes(amplitude, component).map((size) => Math.sqrt(4 * Math.PI) * size));
}

/** In dBi, with reference to so many watts. */
export function gains(amplitude: Quantity, watts: number, component?: number): Float32Array {
  return decibels(magnitudes(amplitude, component).map((size) => Math.sqrt(GAIN_PER_SQUARED_VOLT / watts) * size));
}
