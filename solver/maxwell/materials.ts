// Material laws, with the time factor exp(+jωt):
//
//   Debye     ε = ε∞ + Σ Δ / (1 + j f/fᵣ)
//   Lorentz   ε = ε∞ + Σ Δ f₀² / (f₀² − f² + j f γ)
//   losses    ε ← ε − j tan δ Re ε − j σ/(ωε₀)
//
// A medium is passive when j(ε − εᴴ)/2 and j(μ − μᴴ)/2 are positive semidefinite.
import { determinant, tabulate } from '../linalg/small/matrix.ts';
import { firstFrom } from '../math/ascending.ts';
import {
  add,
  complex,
  divide,
  magnitude,
  multiply,
  ONE,
  scale,
  subtract,
  ZERO,
  type Complex,
} from '../math/complex.ts';
import { VACUUM_PERMITTIVITY } from '../math/constants.ts';
import type { Material, Tensor } from './model.ts';

/** How a relative permittivity or permeability depends on direction or frequency. Frequencies are in hertz. */
export type Law =
  | { type: 'constant'; value: Complex }
  | { type: 'tensor'; entries: Tensor }
  | { type: 'debye'; infinity: number; poles: { delta: number; frequency: number }[] }
  | { type: 'lorentz'; infinity: number; poles: { delta: number; frequency: number; width: number }[] }
  /** Interpolated linearly. The frequencies rise. */
  | { type: 'table'; frequencies: number[]; values: Complex[] };

export interface MaterialDefinition {
  epsilon?: Law;
  mu?: Law;
  lossTangent?: number;
  /** In siemens per metre. */
  conductivity?: number;
  layer?: Material['layer'];
  bulk?: Material['bulk'];
}

/** Why a material cannot be used at some frequency. */
export interface MaterialFault {
  property: 'epsilon' | 'mu';
  kind: 'outside table' | 'infinite' | 'singular' | 'active';
  frequency: number;
}

const VACUUM: Law = { type: 'constant', value: ONE };
/** Room for rounding: a sweep may end an ulp beyond its table, and a rotated lossless tensor is not exactly Hermitian. */
const TOLERANCE = 1e-9;

export function createMaterial(name: string, definition: MaterialDefinition): Material {
  const { epsilon = VACUUM, mu = VACUUM, lossTangent = 0, conductivity = 0, layer, bulk } = definition;
  return {
    name,
    conductivity,
    bulk,
    ...(layer && { layer }),
    at(frequency) {
      const conduction = frequency === 0 ? 0 : conductivity / (2 * Math.PI * frequency * VACUUM_PERMITTIVITY);
      const lossy = evaluate(epsilon, frequency).map(({ re, im }, i) =>
        complex(re, im - lossTangent * re - (i % 4 === 0 ? conduction : 0)),
      );
      return { epsilon: lossy, mu: evaluate(mu, frequency) };
    },
  };
}

/** The first reason, if any, why a material is unknown or unphysical at one of these frequencies. */
export function findFault(definition: MaterialDefinition, frequencies: readonly number[]): MaterialFault | undefined {
  const material = createMaterial('', definition);
  for (const frequency of frequencies) {
    const tensors = material.at(frequency);
    for (const property of ['epsilon', 'mu'] as const) {
      const kind = covers(definition[property], frequency) ? tensorFault(tensors[property]) : 'outside table';
      if (kind) return { property, kind, frequency };
    }
  }
  return undefined;
}

function evaluate(law: Law, f: number): Tensor {
  if (law.type === 'tensor') return law.entries;
  const value = evaluateScalar(law, f);
  return [value, ZERO, ZERO, ZERO, value, ZERO, ZERO, ZERO, value];
}

function evaluateScalar(law: Exclude<Law, { type: 'tensor' }>, f: number): Complex {
  switch (law.type) {
    case 'constant':
      return law.value;
    case 'debye':
      return law.poles
        .map(({ delta, frequency }) => divide(complex(delta), complex(1, f / frequency)))
        .reduce(add, complex(law.infinity));
    case 'lorentz':
      return law.poles
        .map(({ delta, frequency: f0, width }) => divide(complex(delta * f0 * f0), complex(f0 * f0 - f * f, f * width)))
        .reduce(add, complex(law.infinity));
    case 'table': {
      const { frequencies, values } = law;
      const above = firstFrom(frequencies, f);
      if (above === 0 || above === values.length) return values[above === 0 ? 0 : values.length - 1];
      const weight = (f - frequencies[above - 1]) / (frequencies[above] - frequencies[above - 1]);
      return add(scale(values[above - 1], 1 - weight), scale(values[above], weight));
    }
  }
}

function covers(law: Law | undefined, frequency: number): boolean {
  // A static study takes the first row.
  if (law?.type !== 'table' || frequency === 0) return true;
  const [lowest, highest] = [law.frequencies[0], law.frequencies[law.frequencies.length - 1]];
  return frequency >= lowest * (1 - TOLERANCE) && frequency <= highest * (1 + TOLERANCE);
}

function tensorFault(tensor: Tensor): MaterialFault['kind'] | undefined {
  const size = Math.max(...tensor.map(magnitude));
  if (!Number.isFinite(size)) return 'infinite';
  if (magnitude(determinant(tabulate(3, 3, (i, j) => tensor[3 * i + j]))) === 0) return 'singular';
  const loss = tensor.map(({ re, im }, i) => {
    const mirrored = tensor[3 * (i % 3) + Math.floor(i / 3)];
    return complex(-(im + mirrored.im) / 2 + (i % 4 === 0 ? TOLERANCE * size : 0), (re - mirrored.re) / 2);
  });
  return isPositiveDefinite(loss) ? undefined : 'active';
}

/** Whether elimination meets only positive pivots in a Hermitian matrix. */
function isPositiveDefinite(hermitian: Tensor): boolean {
  const a = [...hermitian];
  for (let k = 0; k < 3; k++) {
    const pivot = a[4 * k].re;
    if (!(pivot > 0)) return false;
    for (let i = k + 1; i < 3; i++) {
      for (let j = k + 1; j < 3; j++) {
        a[3 * i + j] = subtract(a[3 * i + j], scale(multiply(a[3 * i + k], a[3 * k + j]), 1 / pivot));
      }
    }
  }
  return true;
}
