// Low-frequency cases as a user writes them, and the closed forms that they are held to.
import {
  add,
  complex,
  divide,
  magnitude,
  multiply,
  ONE,
  scale,
  squareRoot,
  subtract,
} from '../../solver/math/complex.ts';
import { VACUUM_PERMEABILITY as MU, VACUUM_PERMITTIVITY as EPSILON } from '../../solver/math/constants.ts';
import { solveInto } from '../antenna/cases.ts';
import { inFolder } from '../scattering/cases.ts';

const { PI } = Math;
export const COPPER = 5.8e7;

/** Gives the summary, and the rows of each table under its name. */
export function solveLow({ solids, meshing, study, ...rest }) {
  const file = { units: 'm', geometry: { solids, meshing }, ...rest, study: { type: 'low-frequency', ...study } };
  return inFolder(file, (path, out) => solveInto(path, { out }));
}

export const impedanceOf = (row) => complex(row.resistance_ohm, row.reactance_ohm);
export const errorOf = (value, exact) => Math.abs(value / exact - 1);

export const WIRE = { radius: 1e-3, shield: 2e-3, length: 2e-3 };
export const frequencyFor = (depths) => (depths / WIRE.radius) ** 2 / (PI * MU * COPPER);

/** A copper wire from wall to wall of a metal can. */
export function wireCase(frequencies, { study, ...rest } = {}) {
  const rod = (name, radius) => ({ name, type: 'cylinder', radius, height: WIRE.length });
  const ends = { from: { surface: 'wire.base' }, to: { surface: 'wire.top' } };
  return {
    solids: [rod('can', WIRE.shield), rod('wire', WIRE.radius)],
    materials: { copper: { conductivity: COPPER } },
    regions: { can: 'air', wire: 'copper' },
    study: { frequencies, coils: [{ region: 'wire', type: 'solid', ...ends }], ...study },
    ...rest,
  };
}

/** R₀ (γa / 2) I₀(γa) / I₁(γa) + jωL of the air, with the ratio from its continued fraction. */
export function wireImpedance(frequency) {
  const { radius, shield, length } = WIRE;
  const square = complex(0, 2 * PI * frequency * MU * COPPER * radius ** 2);
  let fraction = complex(400);
  for (let n = 199; n >= 1; n--) fraction = add(complex(2 * n), divide(square, fraction));
  const outside = complex(0, frequency * MU * length * Math.log(shield / radius));
  return add(scale(fraction, length / (2 * COPPER * PI * radius ** 2)), outside);
}

/** By the trapezoidal rule on its periodic integral, which is exact to rounding. */
function besselOne(x) {
  const count = Math.ceil(x) + 30;
  let sum = 0;
  for (let i = 0; i < count; i++) sum += Math.cos((PI * (i + 0.5)) / count - x * Math.sin((PI * (i + 0.5)) / count));
  return sum / count;
}

/**
 * What a conducting half space adds to the impedance of a thin loop above it (Dodd and Deeds, 1968):
 * jωμ₀πa² ∫ J₁²(λa) exp(−2λh) (λ − u) / (λ + u) dλ, with u² = λ² + jωμ₀(σ + jωε₀(εr − 1)).
 */
export function overHalfSpace({ radius, height, conductivity, epsilon = 1 }, frequency) {
  const [omega, count] = [2 * PI * frequency, 4000];
  const step = 15 / height / count;
  let sum = complex(0);
  for (let lambda = step / 2; lambda < count * step; lambda += step) {
    const u = squareRoot(complex(lambda ** 2 - omega ** 2 * MU * EPSILON * (epsilon - 1), omega * MU * conductivity));
    const reflection = divide(subtract(complex(lambda), u), add(complex(lambda), u));
    sum = add(sum, scale(reflection, step * besselOne(lambda * radius) ** 2 * Math.exp(-2 * lambda * height)));
  }
  return multiply(complex(0, omega * MU * PI * radius ** 2), sum);
}

export const distance = (a, b) => magnitude(subtract(divide(a, b), ONE));
