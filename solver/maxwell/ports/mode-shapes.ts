// What follows from an eigenmode. With w = e + ∇φ, its magnetic field and the current on a conductor are
//
//   h × n = (γ / jkη) ν w            I = ∮ h = −(γ / jkη) ∫ ∇χ · ν w − k² εz χ φ
//
// where χ is 1 on that conductor and 0 on the others. As an integral over the area, I is as accurate as γ.
import { addMultiple } from '../../math/complex-array.ts';
import { add, complex, divide, magnitude, multiply, ONE, scale, squareRoot, ZERO } from '../../math/complex.ts';
import type { Complex } from '../../math/complex.ts';
import { VACUUM_IMPEDANCE } from '../../math/constants.ts';
import { localValues, type CrossSection } from './cross-section.ts';
import type { Eigenmode, Media, Medium } from './mode-equations.ts';
import { evaluate } from './section-elements.ts';

/** All of it is linear in the mode, and complex. */
export interface ModeShape {
  /** e, and then φ. */
  values: Float64Array;
  /** ∫ v × h · n for each function of e. */
  coupling: Float64Array;
  /** On each inner conductor, into the model. */
  currents: Float64Array;
  /** The two components of e, and its curl, at each point of each triangle. */
  sampled: Float64Array;
}

export interface RawMode {
  gammaSquared: Complex;
  shape: ModeShape;
  /** Whether E has more along the line than H has. */
  isTransverseMagnetic: boolean;
}

/** A mode that is exactly at its cut-off is taken to be this far below it, as a share of k². */
const OFF_CUT_OFF = 1e-14;

/** The root that runs or decays into the model. */
export function propagation(gammaSquared: Complex): Complex {
  const root = squareRoot(gammaSquared);
  return root.re + root.im < 0 ? scale(root, -1) : root;
}

export function numberAt(values: Float64Array, index: number): Complex {
  return complex(values[2 * index], values[2 * index + 1]);
}

export function describeMode(section: CrossSection, media: Media, eigenmode: Eigenmode): RawMode {
  const { triangles, inVolume, lineCount } = section;
  const least = OFF_CUT_OFF * media.k ** 2;
  const gammaSquared = magnitude(eigenmode.gammaSquared) < least ? complex(least) : eigenmode.gammaSquared;
  const split = 2 * inVolume.length;
  const values = eigenmode.values.slice().fill(0, split);
  addMultiple(values.subarray(split), divide(ONE, gammaSquared), eigenmode.values.subarray(split));
  const admittance = divide(propagation(gammaSquared), complex(0, media.k * VACUUM_IMPEDANCE));
  const pointCount = triangles.reduce((sum, { samples }) => sum + samples.weights.length, 0);
  const [coupling, currents, sampled] = [split, 2 * lineCount, 6 * pointCount].map((size) => new Float64Array(size));
  let [filled, curls, potentials] = [0, 0, 0];
  for (const element of triangles) {
    const { samples, vectors, unknowns, conductors, filling } = element;
    const { epsilon, nu } = media.of.get(filling) as Medium;
    const [local, n] = [localValues(element, values), unknowns.length];
    const [e, phi] = [evaluate(samples, local, 0, vectors), evaluate(samples, local, vectors, n)];
    sampled.set(e, filled);
    filled += e.length;
    const [x, y, s] = samples.parts;
    samples.weights.forEach((weight, m) => {
      const [wx, wy] = [0, 1].map((i) => add(numberAt(e, 3 * m + i), numberAt(phi, 3 * m + i)));
      const factor = scale(admittance, weight);
      const [hx, hy] = [0, 1].map((i) => multiply(factor, add(multiply(nu[i], wx), multiply(nu[i + 1], wy))));
      const along = scale(multiply(factor, multiply(epsilon[3], numberAt(phi, 3 * m + 2))), media.k ** 2);
      for (let f = 0, at = m * n; f < vectors + 3; f++, at++) {
        const [re, im] = [x[at] * hx.re + y[at] * hy.re, x[at] * hx.im + y[at] * hy.im];
        if (f < vectors && unknowns[f] >= 0) {
          coupling[2 * unknowns[f]] += re;
          coupling[2 * unknowns[f] + 1] += im;
        } else if (f >= vectors && conductors[f - vectors] >= 0) {
          currents[2 * conductors[f - vectors]] += s[at] * along.re - re;
          currents[2 * conductors[f - vectors] + 1] += s[at] * along.im - im;
        }
      }
      curls += weight * (e[6 * m + 4] ** 2 + e[6 * m + 5] ** 2);
      potentials += weight * (phi[6 * m + 4] ** 2 + phi[6 * m + 5] ** 2);
    });
  }
  const isTransverseMagnetic = potentials * magnitude(gammaSquared) ** 2 > curls;
  return { gammaSquared, shape: { values, coupling, currents, sampled }, isTransverseMagnetic };
}

export function combineShapes(shapes: ModeShape[], weights: Complex[]): ModeShape {
  const [values, coupling, currents, sampled] = (['values', 'coupling', 'currents', 'sampled'] as const).map((key) => {
    const sum = new Float64Array(shapes[0][key].length);
    shapes.forEach((shape, i) => addMultiple(sum, weights[i], shape[key]));
    return sum;
  });
  return { values, coupling, currents, sampled };
}

/** ∫ e × h · n, with the e of the first and the h of the second. */
export function reaction({ values }: ModeShape, { coupling }: ModeShape): Complex {
  let sum = ZERO;
  for (let i = 0; i < coupling.length / 2; i++) sum = add(sum, multiply(numberAt(values, i), numberAt(coupling, i)));
  return sum;
}

/** ∫ density(e_x, e_y, x, y) over the port. */
export function integrateField(
  { triangles }: CrossSection,
  { sampled }: ModeShape,
  density: (ex: Complex, ey: Complex, x: number, y: number) => Complex,
): Complex {
  let [sum, at] = [ZERO, 0];
  for (const { points, weights } of triangles.map(({ samples }) => samples)) {
    for (let m = 0; m < weights.length; m++, at += 3) {
      const value = density(numberAt(sampled, at), numberAt(sampled, at + 1), points[2 * m], points[2 * m + 1]);
      sum = add(sum, scale(value, weights[m]));
    }
  }
  return sum;
}
