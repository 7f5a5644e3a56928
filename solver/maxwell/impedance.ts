// Surface impedances that follow the frequency. Each is exact for a plane wave at normal incidence, and holds at other
// angles as far as the wave inside runs along the normal, which takes a high index.
import {
  add,
  complex,
  divide,
  exponential,
  multiply,
  ONE,
  scale,
  squareRoot,
  subtract,
  ZERO,
} from '../math/complex.ts';
import type { Complex } from '../math/complex.ts';
import { VACUUM_IMPEDANCE, VACUUM_PERMITTIVITY, wavenumber } from '../math/constants.ts';
import type { Material } from './model.ts';

export interface Layer {
  /** Isotropic. */
  material: Material;
  thickness: number;
}

/** Of metal under layers, by the transmission-line formula Z′ = η (1 + Γ) / (1 − Γ), Γ = exp(−2jknd) (Z − η) / (Z + η). */
export function coatingImpedance(layers: readonly Layer[], frequency: number): Complex {
  return layers.reduce((below, { material, thickness }) => {
    const { epsilon, mu } = material.at(frequency);
    const [electric, magnetic] = [squareRoot(epsilon[0]), squareRoot(mu[0])];
    const own = scale(divide(magnetic, electric), VACUUM_IMPEDANCE);
    const phase = multiply(multiply(electric, magnetic), complex(0, -2 * wavenumber(frequency) * thickness));
    const reflection = multiply(divide(subtract(below, own), add(below, own)), exponential(phase));
    return multiply(own, divide(add(ONE, reflection), subtract(ONE, reflection)));
  }, ZERO);
}

/** Of a conductor that is several skin depths thick: η √(μ / ε) with ε = 1 − jσ / ωε₀. */
export function conductorImpedance(conductivity: number, mu: number, frequency: number): Complex {
  const epsilon = complex(1, -conductivity / (2 * Math.PI * frequency * VACUUM_PERMITTIVITY));
  return divide(complex(VACUUM_IMPEDANCE * Math.sqrt(mu)), squareRoot(epsilon));
}
