// The hierarchical H(curl) basis on the reference triangle and tetrahedron, after S. Zaglmayr, "High Order Finite
// Element Methods for Electromagnetic Field Computation" (2006), chapter 5. Order p spans Nédélec's first-kind space:
//
//   edge   W_ab = λa∇λb − λb∇λa;   ∇u_i
//   face   ∇(u_i v_j);   ⟨u_i, v_j⟩;   W_ab v_j
//   cell   ∇(u_i v_j w_k);   ⟨u_i, v_j⟩ w_k;   ⟨v_j, w_k⟩ u_i;   W_ab v_j w_k
//
// u, v and w are Legendre polynomials, scaled to be homogeneous in λ. ⟨f, g⟩ = deg f · f∇g − deg g · g∇f replaces the
// thesis's plain difference, which makes the span independent of the order of the vertices.
// Functions are sorted by order, so each basis is a prefix of the next.
import { memoize } from '../math/memoize.ts';
import { TETRAHEDRON_EDGES, TETRAHEDRON_FACES, TRIANGLE_EDGES, type Dimension } from '../math/simplex.ts';
import {
  barycentric,
  bracket,
  combine,
  gradient,
  oneLike,
  product,
  scaled,
  type Scalar,
  type VectorField,
} from './jets.ts';

export interface BasisFunction {
  /** The element's edges, then its faces, then the cell, each in the order of `math/simplex.ts`. */
  entity: number;
  /** The place among the functions of that entity. */
  index: number;
  /** The lowest order whose basis holds it. */
  order: number;
}

/** tⁿ ℓ_n(x / t) for n = 0 to `last`, with x = end − start and t = end + start. */
function legendre(start: Scalar, end: Scalar, last: number): Scalar[] {
  const [x, t] = [combine(1, end, -1, start), combine(1, end, 1, start)];
  const values = [oneLike(x), x];
  for (let n = 1; n < last; n++) {
    values.push(
      combine((2 * n + 1) / (n + 1), product(x, values[n]), -n / (n + 1), product(product(t, t), values[n - 1])),
    );
  }
  return values;
}

/** u_i, which vanish at both ends of the edge ab. */
function edgeFactors(a: Scalar, b: Scalar, order: number): Scalar[] {
  const [along, ab] = [legendre(a, b, order), combine(1, a, 1, b)];
  return along.slice(2).map((high, i) => combine(1, high, -1, product(product(ab, ab), along[i])));
}

/** v_j or w_k, which vanish where the coordinate `next` does. `earlier` is the sum of those before it. */
function inwardFactors(earlier: Scalar, next: Scalar, order: number): Scalar[] {
  return legendre(earlier, next, order).map((f) => product(combine(4, next, 0, next), f));
}

function pairs(sum: number): number[][] {
  return Array.from({ length: Math.max(0, sum + 1) }, (_, i) => [i, sum - i]);
}

/** The functions of the entity with the barycentric coordinates `lambda`: a list for each order from 1 up. */
function entityFunctions([a, b, c, d]: Scalar[], order: number): VectorField[][] {
  const whitney = bracket(a, b);
  const [u, ab] = [edgeFactors(a, b, order), combine(1, a, 1, b)];
  const orders = Array.from({ length: order }, (_, i) => i + 1);
  if (!c) return orders.map((p) => [p === 1 ? whitney : gradient(u[p - 2])]);

  const v = inwardFactors(ab, c, order);
  if (!d) {
    return orders.map((p) => [
      ...pairs(p - 3).map(([i, j]) => gradient(product(u[i], v[j]))),
      ...pairs(p - 2).map(([i, j]) => bracket(u[i], v[j])),
      ...(p >= 2 ? [scaled(whitney, v[p - 2])] : []),
    ]);
  }

  const w = inwardFactors(combine(1, ab, 1, c), d, order);
  const triples = (sum: number): number[][] => pairs(sum).flatMap(([i, rest]) => pairs(rest).map((jk) => [i, ...jk]));
  return orders.map((p) => [
    ...triples(p - 4).map(([i, j, k]) => gradient(product(product(u[i], v[j]), w[k]))),
    ...triples(p - 3).flatMap(([i, j, k]) => [scaled(bracket(u[i], v[j]), w[k]), scaled(bracket(v[j], w[k]), u[i])]),
    ...pairs(p - 3).map(([j, k]) => scaled(whitney, product(v[j], w[k]))),
  ]);
}

/** The vertices of each entity of an element. */
export function entityVertices(dimension: Dimension): readonly (readonly number[])[] {
  return dimension === 2 ? [...TRIANGLE_EDGES, [0, 1, 2]] : [...TETRAHEDRON_EDGES, ...TETRAHEDRON_FACES, [0, 1, 2, 3]];
}

/** How many functions belong to one edge (dimension 1), face (2) or cell (3). */
export function entityFunctionCount(dimension: number, order: number): number {
  if (dimension === 1) return order;
  return dimension === 2 ? order * (order - 1) : (order * (order - 1) * (order - 2)) / 2;
}

export function basisSize(dimension: Dimension, order: number): number {
  return order * (order + 2) * (dimension === 3 ? (order + 3) / 2 : 1);
}

export const basisFunctions = memoize((dimension: Dimension, order: number): readonly BasisFunction[] => {
  if (order === 0) return [];
  const added = entityVertices(dimension).flatMap(({ length }, entity) => {
    const [from, to] = [entityFunctionCount(length - 1, order - 1), entityFunctionCount(length - 1, order)];
    return Array.from({ length: to - from }, (_, i) => ({ entity, index: from + i, order }));
  });
  return [...basisFunctions(dimension, order - 1), ...added];
});

/**
 * The basis at reference points, as `table[point][component][function]`. Components 0 to 2 are the value and 3 to 5
 * the curl. On the triangle only 0, 1 and 5 are not zero.
 */
export function tabulateBasis(dimension: Dimension, order: number, points: ArrayLike<number>): Float64Array {
  const functions = basisFunctions(dimension, order);
  const lambda = barycentric(dimension, points);
  const entities = entityVertices(dimension).map((vertices) => vertices.map((vertex) => lambda[vertex]));
  const fields = entities.map((entity) => entityFunctions(entity, order).flat());
  const table = new Float64Array((points.length / dimension) * 6 * functions.length);
  functions.forEach(({ entity, index }, f) => {
    const field = fields[entity][index];
    for (let row = 0; row < field.length; row++) table[row * functions.length + f] = field[row];
  });
  return table;
}

/**
 * The H¹ basis of the triangle whose gradients lie in the H(curl) basis of the same order: λ_0 to λ_2, and then the
 * polynomials whose gradients are the functions numbered `gradient`.
 */
export function trianglePotentials(order: number, points: ArrayLike<number>): (Scalar & { gradient?: number })[] {
  const lambda = barycentric(2, points);
  const u = TRIANGLE_EDGES.map(([a, b]) => edgeFactors(lambda[a], lambda[b], order));
  const v = inwardFactors(combine(1, lambda[0], 1, lambda[1]), lambda[2], order);
  const higher = basisFunctions(2, order).flatMap(({ entity, index, order: p }, gradient) => {
    if (entity < 3) return p > 1 ? { ...u[entity][p - 2], gradient } : [];
    const pair = pairs(p - 3).at(index - entityFunctionCount(2, p - 1));
    return pair ? { ...product(u[0][pair[0]], v[pair[1]]), gradient } : [];
  });
  return [...lambda, ...higher];
}
