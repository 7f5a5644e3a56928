// The fields (e + n γφ) exp(−γz) of a uniform line. With p = γ²φ, the transverse wave equation and Gauss's law are
//
//   ∫ νz curl v curl e − k² v · ε e − v · ν ∇p  =  γ² ∫ v · ν e            ∫ ∇ψ · ε e + εz ψ p  =  0
//
// where ν is μ⁻¹ turned a quarter about n. Since Gauss's law fixes p, no solution is spurious, and as k → 0 the equations
// become those of electrostatics. A surface impedance Z is a line of ε = η / jkZ. Lengths are in units of the port's size.
import { InputError } from '../../errors.ts';
import { columnValues, type DenseMatrix } from '../../linalg/dense/matrix.ts';
import { factorSerially } from '../../linalg/direct/serial.ts';
import { largestEigenpairs } from '../../linalg/eigen/arnoldi.ts';
import type { SparseMatrix } from '../../linalg/sparse/matrix.ts';
import { multiplySparse } from '../../linalg/sparse/multiply.ts';
import { add, complex, divide, magnitude, ONE, scale, subtract, ZERO } from '../../math/complex.ts';
import type { Complex } from '../../math/complex.ts';
import { VACUUM_IMPEDANCE, wavenumber } from '../../math/constants.ts';
import type { Vector } from '../../math/vector.ts';
import { invert } from '../coefficients.ts';
import type { Tensor } from '../model.ts';
import type { CrossSection, Element, Filling } from './cross-section.ts';
import { centreOf } from './gate.ts';

/** Of a symmetric tensor with n as an axis: xx, xy, yy and zz. */
type Axial = Complex[];

export interface Medium {
  epsilon: Axial;
  nu: Axial;
}

/** The cross-section at one frequency. */
export interface Media {
  k: number;
  of: Map<Filling, Medium>;
  /** k² ε μ in the densest material, which no β² exceeds. */
  densest: number;
}

export interface Eigenmode {
  gammaSquared: Complex;
  /** e, and then p. */
  values: Float64Array;
}

/** What counts as zero beside a tensor's other entries. */
const ASKEW = 1e-4;
/** The squared cut-off that rounding alone gives a TEM mode is far less than this. */
const NO_CUT_OFF = 1e-6;
/** Below this k² |ε μ| a line is quasi-static, and its γ² would soon be lost beside the other terms. */
const QUASI_STATIC = 1e-5;

const isotropic = (value: Complex): Axial => [value, ZERO, value, value];

export function mediaAt({ gate, plane, triangles, walls }: CrossSection, frequency: number): Media {
  const k = wavenumber(frequency) * plane.size;
  const media: Media = { k, of: new Map(), densest: 0 };
  const [[x, y], n] = [plane.axes, plane.normal];
  [...triangles, ...walls].forEach(({ filling }, index) => {
    if (media.of.has(filling)) return;
    if (typeof filling === 'function') {
      const epsilon = isotropic(divide(complex(0, -VACUUM_IMPEDANCE / k), filling(frequency)));
      media.of.set(filling, { epsilon, nu: isotropic(ZERO) });
      return;
    }
    const given = filling.at(frequency);
    const [epsilon, inverse] = [given.epsilon, invert(given.mu)].map((tensor) => {
      const entry = (a: Vector, b: Vector): Complex => between(a, tensor, b);
      const askew = [entry(x, n), entry(n, x), entry(y, n), entry(n, y), subtract(entry(x, y), entry(y, x))];
      if (Math.max(...askew.map(magnitude)) <= ASKEW * Math.max(...tensor.map(magnitude)))
        return [entry(x, x), entry(x, y), entry(y, y), entry(n, n)];
      const cause = `lies on "${filling.name}", which is not reciprocal or has no axis along the port's normal.`;
      const cure = 'Lead in with a short line of a plain material.';
      throw new InputError(gate.port.blame(`${cause} ${cure}`, centreOf(gate.patches, index)));
    });
    const nu = [inverse[2], scale(inverse[1], -1), inverse[0], inverse[3]];
    media.of.set(filling, { epsilon, nu });
    for (const i of [0, 2]) {
      const permittivity = add(epsilon[i], complex(magnitude(epsilon[1])));
      media.densest = Math.max(media.densest, k * k * divide(permittivity, nu[i]).re);
    }
  });
  return media;
}

function between(a: Vector, tensor: Tensor, b: Vector): Complex {
  return tensor.map((entry, at) => scale(entry, a[Math.floor(at / 3)] * b[at % 3])).reduce(add);
}

/** In one isotropic medium between perfect walls, the modes keep their shapes and γ² = k_c² − k² ε μ. */
const inVacuum = new WeakMap<CrossSection, Eigenmode[]>();

/** The first modes by rising Re γ², which without losses is by falling β and then by rising α. */
export function findEigenmodes(section: CrossSection, media: Media, count: number): Eigenmode[] {
  const [{ epsilon, nu }] = media.of.values();
  const isLike = (tensor: Axial, value: Complex): boolean =>
    isotropic(value).every((entry, i) => magnitude(subtract(entry, tensor[i])) <= 1e-13 * magnitude(value));
  if (![...media.of.values()].every((each) => isLike(each.epsilon, epsilon[0]) && isLike(each.nu, nu[0])))
    return solveClearOfRounding(section, media, count);
  const vacuum = { epsilon: isotropic(ONE), nu: isotropic(ONE) };
  const of = new Map([...media.of.keys()].map((filling) => [filling, vacuum]));
  const shapes = inVacuum.get(section) ?? solve(section, { k: 0, of, densest: 0 }, count);
  inVacuum.set(section, shapes);
  const inMedium = scale(divide(epsilon[0], nu[0]), -(media.k ** 2));
  return shapes.map(({ gammaSquared: { re: cutOff }, values }) =>
    cutOff < NO_CUT_OFF
      ? { gammaSquared: inMedium, values: values.slice().fill(0, 2 * section.inVolume.length) }
      : { gammaSquared: add(complex(cutOff), inMedium), values },
  );
}

/** A quasi-static line is solved at a higher k, since its γ² and p go as k² while its walls keep their k² ε. */
function solveClearOfRounding(section: CrossSection, media: Media, count: number): Eigenmode[] {
  const indices = [...media.of].flatMap(([filling, { epsilon, nu }]) =>
    typeof filling === 'function' ? [] : [0, 2].map((i) => magnitude(divide(epsilon[i], nu[i]))),
  );
  const ratio = (media.k ** 2 * Math.max(...indices)) / QUASI_STATIC;
  if (ratio >= 1) return solve(section, media, count);
  const of = new Map(media.of);
  for (const [filling, { epsilon, nu }] of media.of)
    if (typeof filling === 'function') of.set(filling, { epsilon: isotropic(scale(epsilon[0], ratio)), nu });
  const raised = { k: media.k / Math.sqrt(ratio), of, densest: media.densest / ratio };
  const split = 2 * section.inVolume.length;
  return solve(section, raised, count).map(({ gammaSquared, values }, mode) =>
    mode < section.lineCount
      ? { gammaSquared: scale(gammaSquared, ratio), values: values.map((x, at) => (at < split ? x : x * ratio)) }
      : { gammaSquared, values },
  );
}

/** A x = γ² B x, through the largest eigenvalues 1 / (γ² − σ) of (A − σB)⁻¹ B, with σ a little before the first γ². */
function solve(section: CrossSection, media: Media, count: number): Eigenmode[] {
  const { pattern, analysis, triangles, walls, lineCount, inVolume } = section;
  if (inVolume.length === 0) return [];
  const shift = -1.02 * media.densest - 1;
  const [shifted, mass] = [0, 1].map((): SparseMatrix => ({
    ...pattern,
    values: new Float64Array(2 * pattern.columns.length),
    symmetric: false,
  }));
  for (const element of [...triangles, ...walls]) {
    const { epsilon, nu } = media.of.get(element.filling) as Medium;
    const transverse = [0, 1, 2].map((i) => subtract(scale(nu[i], -shift), scale(epsilon[i], media.k ** 2)));
    addBlock(element, false, false, [...transverse, nu[3]], shifted);
    addBlock(element, false, true, [...nu.slice(0, 3).map((entry) => scale(entry, -1)), ZERO], shifted);
    addBlock(element, true, false, [...epsilon.slice(0, 3), ZERO], shifted);
    addBlock(element, true, true, [ZERO, ZERO, ZERO, epsilon[3]], shifted);
    addBlock(element, false, false, [...nu.slice(0, 3), ZERO], mass);
  }
  equilibrate(shifted, mass);
  const substitute = factorSerially(analysis, shifted);
  const apply = (block: DenseMatrix): void => {
    for (let column = 0; column < block.columns; column++)
      multiplySparse(mass, columnValues(block, column).slice(), columnValues(block, column));
    substitute(block);
  };
  const problem = { size: pattern.size, apply, count: Math.min(count, inVolume.length), block: Math.max(2, lineCount) };
  return largestEigenpairs(problem)
    .map(({ value, vector }) => ({ gammaSquared: add(complex(shift), divide(ONE, value)), values: vector }))
    .sort((a, b) => a.gammaSquared.re - b.gammaSquared.re);
}

/** Scales each equation to unit size. Gauss's law on a good conductor would otherwise swamp the rest as a pivot. */
function equilibrate({ size, rowStart, values }: SparseMatrix, mass: SparseMatrix): void {
  for (let row = 0; row < size; row++) {
    const [from, to] = [2 * rowStart[row], 2 * rowStart[row + 1]];
    let largest = 0;
    for (let at = from; at < to; at++) largest = Math.max(largest, Math.abs(values[at]));
    for (let at = from; at < to; at++) {
      values[at] /= largest;
      mass.values[at] /= largest;
    }
  }
}

/** Adds the products of functions or of potentials, with `weights` for xx, xy + yx, yy and ss. */
function addBlock(
  { vectors, unknowns: { length: n }, products: { xx, xy, yy, ss }, places }: Element,
  potentialRows: boolean,
  potentialColumns: boolean,
  [a, b, c, d]: Axial,
  { values }: SparseMatrix,
): void {
  const [rows, columns] = [potentialRows, potentialColumns].map((last) => (last ? [vectors, n] : [0, vectors]));
  for (let i = rows[0]; i < rows[1]; i++) {
    for (let j = columns[0], at = i * n + j; j < columns[1]; j++, at++) {
      const place = places[i + n * j];
      if (place < 0) continue;
      const mixed = xy[at] + xy[j * n + i];
      values[2 * place] += a.re * xx[at] + b.re * mixed + c.re * yy[at] + d.re * ss[at];
      values[2 * place + 1] += a.im * xx[at] + b.im * mixed + c.im * yy[at] + d.im * ss[at];
    }
  }
}
