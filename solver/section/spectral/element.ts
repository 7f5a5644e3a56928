// The matrix of one element,  ∫ ∇v·α∇u − k² β v u,  and its condensation onto the slots.
//
// With 1 for the interior and the dual modes, 2 for the primal ones, and ν for the flux into the dual ones, eliminating φ₁ from
//
//   ⎡ A₁₁  I  A₁₂ ⎤ ⎡ φ₁ ⎤   ⎡ 0   ⎤
//   ⎢ Iᵀ   0  0   ⎥ ⎢ ν  ⎥ = ⎢ φ_d ⎥
//   ⎣ A₂₁  0  A₂₂ ⎦ ⎣ φ₂ ⎦   ⎣ r₂  ⎦
//
// leaves the response, which takes (ν, φ₂) to the dual modes and the reactions. The interior is never eliminated alone, so
// that a Robin term on the dual modes keeps every resonance of the element away.
import { wedge } from '../../cad/solids/plane.ts';
import { blas, type Block } from '../../linalg/blas/blas.ts';
import { blockOf } from '../../linalg/dense/columns.ts';
import { backwardSolve, factorFront, squareFront, type Front } from '../../linalg/dense/factor.ts';
import type { DenseMatrix } from '../../linalg/dense/matrix.ts';
import { Scratch } from '../../linalg/dense/scratch.ts';
import { invertInPlace } from '../../linalg/small/invert.ts';
import { memoize } from '../../math/memoize.ts';
import type { Curve } from '../curve.ts';
import { massOf, modesAt, nodesOf } from './basis.ts';
import { blendAt } from './blend.ts';
import { dualCount, functionsOf, slotCount, slotsOfSide, type Shape } from './shape.ts';

/** Numbers for one point: α row by row and β, each as a pair. */
export const PER_POINT = 10;

export interface Element {
  shape: Shape;
  sides: readonly Curve[];
  /** Nodes along each axis. */
  nodes: number;
  /** For each node, or once for all. */
  coefficients: Float64Array;
  /** Whether its part in the preconditioner leaves out β, at the price of a second factorisation. */
  isStatic: boolean;
}

export interface Condensed {
  response: DenseMatrix;
  /** Takes (ν, φ₂) to φ₁. */
  extension: DenseMatrix;
  /** The Schur complement on the dual modes, with the primal ones held. */
  stiffness: DenseMatrix;
}

const memory = { front: new Scratch(), halves: new Scratch(), sums: new Scratch() };

/** Gives false if A₁₁ is singular. */
export function condense(element: Element, k: number, symmetric: boolean, into: Condensed): boolean {
  const { response, extension, stiffness } = into;
  const [slots, duals] = [response.rows, stiffness.rows];
  const front = eliminate(element, k, symmetric);
  if (!front) return false;
  copySchur(front, response);
  const unit = { rows: slots, columns: slots, values: new Float64Array(2 * slots * slots) };
  for (let i = 0; i < slots; i++) unit.values[2 * i * (slots + 1)] = 1;
  extension.values.fill(0);
  backwardSolve(front, slots, blockOf(extension), blockOf(unit));

  const still = element.isStatic && duals > 0 ? eliminate(element, 0, symmetric) : front;
  if (!still) return false;
  copySchur(still, stiffness, -1);
  invertInPlace(stiffness.values, duals);
  return true;
}

/** Its leading block. */
function copySchur({ schur, symmetric }: Front, { rows, values }: DenseMatrix, sign = 1): void {
  for (let j = 0; j < rows; j++) {
    for (let i = 0; i < rows; i++) {
      const from = 2 * (schur.offset + (symmetric && i < j ? j + i * schur.stride : i + j * schur.stride));
      values[2 * (i + j * rows)] = sign * schur.values[from];
      values[2 * (i + j * rows) + 1] = sign * schur.values[from + 1];
    }
  }
}

function eliminate(element: Element, k: number, symmetric: boolean): Front | undefined {
  const { shape } = element;
  const [interior, duals] = [(shape.degree - 1) ** 2, dualCount(shape)];
  const [pivots, size] = [interior + duals, interior + duals + slotCount(shape)];
  const rowOf = new Int32Array((shape.degree + 1) ** 2).fill(-1);
  functionsOf(shape).forEach((each, i) => (rowOf[each] = i < pivots ? i : i + duals));
  const values = memory.front.doubles(2 * size * size).fill(0);
  for (const part of [0, 1]) {
    const terms = pulledBack(element, k, part);
    if (terms.some((term) => term !== 0))
      scatter(integrate(terms, element), shape.degree + 1, rowOf, size, part, values);
  }
  for (let i = interior; i < pivots; i++) values[2 * (i + duals + size * i)] = values[2 * (i + size * (i + duals))] = 1;
  const mass = massOf(shape.degree);
  shape.sides.forEach(({ degree, primal, robin }, side) => {
    const rows = slotsOfSide(shape, side).map((slot) => interior + slot);
    for (let i = primal + 1; i <= degree; i++)
      for (let j = primal + 1; j <= degree; j++) values[2 * (rows[i] + size * rows[j]) + 1] += k * robin * mass[i][j];
  });
  const front = squareFront({ values, offset: 0, stride: size }, size, pivots, symmetric, new Int32Array(2 * size));
  return factorFront(front) === 0 ? front : undefined;
}

/** The real or the imaginary part of G⁻¹ α G⁻ᵀ det G and of −k² β det G, times the weights: five tables of the nodes. */
function pulledBack({ sides, nodes, coefficients }: Element, k: number, part: number): Float64Array {
  const [rule, count, terms] = [nodesOf(nodes), nodes * nodes, new Float64Array(5 * nodes * nodes)];
  const step = coefficients.length > PER_POINT ? PER_POINT : 0;
  if (!coefficients.some((value, at) => at % 2 === part && value !== 0)) return terms;
  const places = rule.map(({ x }) => x);
  blendAt(sides, places, places).forEach(({ tangents }, node) => {
    const [weight, area] = [rule[node % nodes].weight * rule[Math.floor(node / nodes)].weight, wedge(...tangents)];
    const [adjugate, at] = [[tangents[1][1], -tangents[1][0], -tangents[0][1], tangents[0][0]], step * node + part];
    for (let term = 0; term < 4; term++) {
      for (let entry = 0; entry < 4; entry++) {
        const factor = adjugate[(term & 2) + (entry >> 1)] * adjugate[2 * (term & 1) + (entry & 1)];
        terms[node + count * term] += (weight / area) * factor * coefficients[at + 2 * entry];
      }
    }
    terms[node + count * 4] = -k * k * weight * area * coefficients[at + 8];
  });
  return terms;
}

/** Products of a test and a trial mode, with a column for each node: of slope and slope, slope and value, and so on. */
const productsOf = memoize((degree: number, nodes: number): Float64Array => {
  const samples = nodesOf(nodes).map(({ x }) => modesAt(degree, x));
  const kinds = ['slopes', 'values'] as const;
  return Float64Array.from(
    kinds.flatMap((test) =>
      kinds.flatMap((trial) => samples.flatMap((at) => at[trial].flatMap((b) => at[test].map((a) => a * b)))),
    ),
  );
});

/** Sums over u₂ and then over u₁. A row stands for a pair of modes of u₁, and a column for a pair of u₂. */
function integrate(terms: Float64Array, { shape: { degree }, nodes }: Element): Float64Array {
  const [pairs, products] = [(degree + 1) ** 2, productsOf(degree, nodes)];
  const [halves, sums] = [memory.halves.doubles(4 * nodes * pairs), memory.sums.doubles(pairs * pairs)];
  const table = (kind: number): Block => ({ values: products, offset: kind * nodes * pairs, stride: pairs });
  const half = (kind: number): Block => ({ values: halves, offset: kind * nodes, stride: 4 * nodes });
  for (let term = 0; term < 5; term++) {
    const [first, second] = term < 4 ? [term, 3 - term] : [3, 3];
    const weights = { values: terms, offset: term * nodes * nodes, stride: nodes };
    blas().realGemm(false, true, nodes, pairs, nodes, 1, weights, table(second), term < 4 ? 0 : 1, half(first));
  }
  blas().realGemm(false, false, pairs, pairs, 4 * nodes, 1, table(0), half(0), 0, {
    values: sums,
    offset: 0,
    stride: pairs,
  });
  return sums;
}

function scatter(
  sums: Float64Array,
  width: number,
  rowOf: Int32Array,
  size: number,
  part: number,
  to: Float64Array,
): void {
  for (let j2 = 0, at = 0; j2 < width; j2++) {
    for (let i2 = 0; i2 < width; i2++) {
      for (let j1 = 0; j1 < width; j1++, at += width) {
        const column = rowOf[j1 + width * j2];
        for (let i1 = 0; column >= 0 && i1 < width; i1++) {
          const row = rowOf[i1 + width * i2];
          if (row >= 0) to[2 * (row + size * column) + part] = sums[at + i1];
        }
      }
    }
  }
}
