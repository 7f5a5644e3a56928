// Cells whose coefficients are known in closed form. Each function solves one, and gives its largest error.
import { add, complex, divide, exponential, multiply, ONE, scale } from '../../solver/math/complex.ts';
import { squareRoot, subtract, ZERO } from '../../solver/math/complex.ts';
import { VACUUM_IMPEDANCE } from '../../solver/math/constants.ts';
import { ONE_METRE } from '../scattering/cases.ts';
import { largestError, solveCell, steps } from './cells.ts';

const NARROW = [0, 0.08];
const radians = (degrees) => (degrees * Math.PI) / 180;
const constant = (entry = 1) => (Array.isArray(entry) ? complex(entry[0], -entry[1]) : complex(entry));
const mismatch = (a, b) => divide(subtract(a, b), add(a, b));

/** The upper medium and the lower one. The third reflects totally beyond 30°. */
export const INTERFACES = {
  'air on glass': [{}, { epsilon: 4 }],
  'air on a lossy magnetic medium': [{}, { epsilon: [4, 2], mu: [1.5, 0.8] }],
  'glass on air': [{ epsilon: 4 }, {}],
  'air on a plasma': [{}, { epsilon: [-3, 0.1] }],
};

/** Fresnel's formulas, from the cosines c and the impedances Z of the two waves. */
export function fresnel(media, theta) {
  const [n, z] = [multiply, divide].map((join) =>
    media.map(({ epsilon, mu }) => join(squareRoot(constant(mu)), squareRoot(constant(epsilon)))),
  );
  const across = scale(n[0], Math.sin(radians(theta)));
  const c = n.map((index) => divide(squareRoot(subtract(multiply(index, index), multiply(across, across))), index));
  const [te, tm] = [
    mismatch(multiply(z[1], c[0]), multiply(z[0], c[1])),
    mismatch(multiply(z[1], c[1]), multiply(z[0], c[0])),
  ];
  return {
    reflection_te: te,
    reflection_tm: tm,
    transmission_te: add(ONE, te),
    transmission_tm: multiply(subtract(ONE, tm), divide(z[1], z[0])),
    ...Object.fromEntries(
      ['reflection', 'transmission'].flatMap((name) => [
        [`${name}_te_tm`, ZERO],
        [`${name}_tm_te`, ZERO],
      ]),
    ),
  };
}

export const TWO_LAYERS = {
  lines: [NARROW, NARROW, steps(-0.08, 0.16, 3)],
  volume: (x, y, z) => (z > 0 ? 'upper' : 'lower'),
};

export async function interfaceError(media, theta, shape = TWO_LAYERS, { study, ...rest } = {}) {
  const materials = { upper: media[0], lower: media[1] };
  const solved = await solveCell(shape, { materials, ...rest, study: { incident: { theta, phi: 25 }, ...study } });
  return { ...solved, error: largestError(solved.periodic, (row) => fresnel(media, row.theta_deg)) };
}

/** A sheet of `ohms` at a height over metal, as a line that is shorted. */
export function salisbury({ frequency_hz, theta_deg }, spacing, ohms) {
  const cosine = Math.cos(radians(theta_deg));
  const phase = (2 * Math.PI * frequency_hz * spacing * cosine) / ONE_METRE;
  const reflection = (y) => mismatch(complex(y), complex(VACUUM_IMPEDANCE / ohms, -y / Math.tan(phase)));
  return { reflection_te: reflection(cosine), reflection_tm: reflection(1 / cosine) };
}

/**
 * Weinstein's solution for strips along y that are as wide as their gaps, at normal incidence, with x = period / 2λ:
 * with E across them, r = −j sin ψ exp(−jψ) and ψ = Σ asin(x / (n − ½)) − asin(x / n). Babinet's principle gives the rest.
 */
export function strips(periodInWavelengths) {
  const [x, terms] = [periodInWavelengths / 2, 20_000];
  let psi = x / (2 * terms);
  for (let n = 1; n <= terms; n++) psi += Math.asin(x / (n - 0.5)) - Math.asin(x / n);
  const across = multiply(complex(0, -Math.sin(psi)), exponential(complex(0, -psi)));
  const through = add(ONE, across);
  return {
    reflection_tm: across,
    transmission_tm: through,
    reflection_te: scale(through, -1),
    transmission_te: scale(across, -1),
  };
}

/** The strip runs from the side of the cell, whose period is 1, to its middle. `levels` grade the grid towards its rims. */
export function stripGrid(levels, height = 0.2) {
  const near = Array.from({ length: levels }, (_, i) => 0.25 * 0.2 ** (levels - i));
  const half = [0, ...near, 0.25, ...near.map((x) => 0.5 - x).reverse()];
  const above = [...near, height];
  return {
    lines: [
      [...half, ...half.map((x) => x + 0.5), 1],
      [0, 0.1],
      [...above.map((z) => -z).reverse(), 0, ...above],
    ],
    surface: (x, y, z) => z === 0 && x < 0.5 && 'strip',
  };
}

export async function stripError(levels, order, periods) {
  const study = { frequencies: periods.map((period) => period * ONE_METRE) };
  const { periodic } = await solveCell(stripGrid(levels), { boundaries: { strip: 'pec' }, order, study });
  return largestError(periodic, (row) => strips(row.frequency_hz / ONE_METRE));
}

const AT_ZERO = { reference: { top: 0 } };

/** A wall in glass of index 2 reflects ±(1 − cos θ) / (1 + cos θ). */
export async function wallError(theta) {
  const shape = { lines: [NARROW, NARROW, [0, 0.08]], volume: () => 'glass', surface: (x, y, z) => z === 0 && 'wall' };
  const settings = { materials: { glass: { epsilon: 4 } }, boundaries: { wall: 'absorbing' } };
  const { periodic } = await solveCell(shape, { ...settings, study: { incident: { theta }, ...AT_ZERO } });
  return largestError(periodic, ({ theta_deg }) => {
    const share = Math.tan(radians(theta_deg) / 2) ** 2;
    return { reflection_te: complex(-share), reflection_tm: complex(share) };
  });
}

/** A layer of thickness D on metal reflects −exp(−2 (a + jkD) cos θ), where 2a is its attenuation in nepers. */
export async function layerError(attenuation, theta) {
  const shape = { lines: [NARROW, NARROW, steps(-0.3, 0.1, 4)], volume: (x, y, z) => (z < 0 ? 'layer' : 'air') };
  const materials = { layer: { matchedLayer: { attenuation } } };
  const { periodic } = await solveCell(shape, { materials, study: { incident: { theta }, ...AT_ZERO } });
  return largestError(periodic, ({ theta_deg }) => {
    const exponent = complex((attenuation * Math.LN10) / 20, 4 * Math.PI * 0.3);
    const reflection = scale(exponential(scale(exponent, -Math.cos(radians(theta_deg)))), -1);
    return { reflection_te: reflection, reflection_tm: reflection };
  });
}
