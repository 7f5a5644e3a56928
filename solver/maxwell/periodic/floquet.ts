// The plane waves of a half space that obey Bloch's condition. Each order G of the reciprocal lattice has a TE and a TM
// mode, e = t exp(−j (kₜ + G) · r) / √area, with t across or along kₜ + G. Their admittances, over that of free space, are
// k_z / kμ and kε / k_z.
import { buildPatches, locate } from '../../bem/patches.ts';
import { tabulateBasis } from '../../fem/basis.ts';
import { complex, divide, magnitude, multiply, scale, squareRoot, subtract, type Complex } from '../../math/complex.ts';
import { wavenumber } from '../../math/constants.ts';
import { dualOf, type Lattice } from '../../math/lattice.ts';
import { memoize } from '../../math/memoize.ts';
import { triangleRule } from '../../math/quadrature.ts';
import { norm, plus, times, unit, type Vector } from '../../math/vector.ts';
import { traceOn } from '../carriers.ts';
import type { Discretisation } from '../discretisation.ts';
import type { Material } from '../model.ts';

/** In radians. */
export interface Incidence {
  theta: number;
  phi: number;
}

export interface Order {
  /** kₜ + G. */
  transverse: Vector;
  /** t of the TM mode. That of the TE mode is z × t. */
  along: Vector;
  /** k_z, of a wave that leaves. */
  normal: Complex;
  /** Of the TE and the TM mode. */
  admittances: Complex[];
}

/** Of k. An order that grazes more closely is taken as just evanescent, so that its admittances stay finite. */
const GRAZING = 1e-9;

export function reciprocalOf(lattice: Lattice): Lattice {
  const [a, b] = dualOf(lattice).map((dual) => times(dual, 2 * Math.PI));
  return [a, b];
}

/** Of an isotropic material. Its real part is negative if those of ε and μ are. */
export function indexOf(material: Material, frequency: number): Complex {
  const { epsilon, mu } = material.at(frequency);
  return multiply(squareRoot(epsilon[0]), squareRoot(mu[0]));
}

/** kₜ of a wave that comes from this direction. In a lossy medium it is that of the planes of equal phase. */
export function transverseOf(material: Material, frequency: number, { theta, phi }: Incidence): Vector {
  const size = -wavenumber(frequency) * indexOf(material, frequency).re * Math.sin(theta);
  return [size * Math.cos(phi), size * Math.sin(phi), 0];
}

/** The first of `points` is G = 0, whose modes lie along φ and θ even at normal incidence. */
export function ordersIn(
  material: Material,
  frequency: number,
  points: Vector[],
  incident: Vector,
  phi: number,
): Order[] {
  const k = wavenumber(frequency);
  const [[epsilon], [mu]] = [material.at(frequency).epsilon, material.at(frequency).mu];
  return points.map((point, i) => {
    const transverse = plus(incident, point);
    const root = squareRoot(subtract(scale(multiply(epsilon, mu), k * k), complex(norm(transverse) ** 2)));
    // It must decay on its way out, and without loss carry power that way.
    const outgoing = scale(root, root.im > 0 || (root.im === 0 && mu.re < 0) ? -1 : 1);
    const normal = magnitude(root) < GRAZING * k ? complex(0, -GRAZING * k) : outgoing;
    const along: Vector =
      i > 0 && norm(transverse) > GRAZING * k ? unit(transverse) : [Math.cos(phi), Math.sin(phi), 0];
    return {
      transverse,
      along,
      normal,
      admittances: [divide(normal, scale(mu, k)), divide(scale(epsilon, k), normal)],
    };
  });
}

/** A face of a port, ready for integrals. */
export interface SampledFace {
  /** Of each function, or −1. */
  unknowns: number[];
  /** x and y of each point of a rule. */
  points: Float64Array;
  /** x and y of each function at each point, times the point's share of the area. */
  values: Float64Array;
}

const basisAtRule = memoize((order: number, degree: number) => tabulateBasis(2, order, triangleRule(degree).points));

/** `largest` is the largest |kₜ + G| that the rules must follow. */
export function sampleFaces(discretisation: Discretisation, sides: number[], largest: number): SampledFace[] {
  const { model, carriers, numbering } = discretisation;
  const faces = sides.map((side) => side >> 1);
  const patches = buildPatches(model.mesh, model.topology, faces);
  const frame = new Float64Array(9);
  return sides.map((side, triangle) => {
    const { order, unknowns } = traceOn(carriers, numbering, side);
    // The series of exp(jx) has died out a few terms beyond x, the phase across the face's radius.
    const degree = order + patches.order + 2 * Math.ceil(0.7 * largest * patches.balls[4 * triangle + 3]) + 4;
    const [rule, basis, n] = [triangleRule(degree), basisAtRule(order, degree), unknowns.length];
    const [points, values] = [1, n].map((count) => new Float64Array(2 * count * rule.weights.length));
    rule.weights.forEach((weight, m) => {
      const [x, y, , sx, sy, , tx, ty] = locate(patches, triangle, rule.points[2 * m], rule.points[2 * m + 1], frame);
      const signed = weight * Math.sign(sx * ty - sy * tx);
      points.set([x, y], 2 * m);
      for (let f = 0; f < n; f++) {
        const [u, v] = [basis[6 * m * n + f], basis[(6 * m + 1) * n + f]];
        values[2 * (m * n + f)] = signed * (u * ty - v * sy);
        values[2 * (m * n + f) + 1] = signed * (v * sx - u * tx);
      }
    });
    return { unknowns, points, values };
  });
}

/** ∫ v exp(j (kₜ + G) · r) for each function v of a face, as Re x, Im x, Re y and Im y. */
export function transformOf({ unknowns: { length: n }, points, values }: SampledFace, [kx, ky]: Vector): Float64Array {
  const sums = new Float64Array(4 * n);
  for (let at = 0; at < points.length; at += 2) {
    const phase = kx * points[at] + ky * points[at + 1];
    const [re, im] = [Math.cos(phase), Math.sin(phase)];
    for (let i = 0; i < 2 * n; i++) {
      sums[2 * i] += re * values[at * n + i];
      sums[2 * i + 1] += im * values[at * n + i];
    }
  }
  return sums;
}
