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
  /** Of a displacement: the axis that it moves along. */
  component?: number;
}

/** tⁿ ℓ_n(x / t) for n = 0 to `last`, with x = end − start and t = end + start. */
export function legendre(start: Scalar, end: Scalar, last: number): Scalar[] {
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

/** All lists of `length` indices with this sum. */
export function indexTuples(length: number, sum: number): number[][] {
  if (length === 1) return sum < 0 ? [] : [[sum]];
  return Array.from({ length: Math.max(0, sum + 1) }, (_, i) =>
    indexTuples(length - 1, sum - i).map((rest) => [i, ...rest]),
  ).flat();
}

/** u, v and w, as far as the entity with the barycentric coordinates `lambda` has them. */
function factorsOf([a, b, ...others]: Scalar[], order: number): Scalar[][] {
  let earlier = combine(1, a, 1, b);
  const inward = others.map((next) => {
    const factors = inwardFactors(earlier, next, order);
    earlier = combine(1, earlier, 1, next);
    return factors;
  });
  return [edgeFactors(a, b, order), ...inward];
}

/** The products of degree p, which vanish on the boundary of the entity. */
function bubbles(factors: Scalar[][], p: number): Scalar[] {
  return indexTuples(factors.length, p - factors.length - 1).map((indices) =>
    indices.map((index, n) => factors[n][index]).reduce((f, g) => product(f, g)),
  );
}

/** The functions of an entity: a list for each order from 1 up, with the gradients first. */
function entityFunctions(lambda: Scalar[], order: number): VectorField[][] {
  const [whitney, factors] = [bracket(lambda[0], lambda[1]), factorsOf(lambda, order)];
  const [u, v, w] = factors;
  const rotational = (p: number): VectorField[] => {
    if (!v) return p === 1 ? [whitney] : [];
    if (!w)
      return [
        ...indexTuples(2, p - 2).map(([i, j]) => bracket(u[i], v[j])),
        ...(p >= 2 ? [scaled(whitney, v[p - 2])] : []),
      ];
    return [
      ...indexTuples(3, p - 3).flatMap(([i, j, k]) => [
        scaled(bracket(u[i], v[j]), w[k]),
        scaled(bracket(v[j], w[k]), u[i]),
      ]),
      ...indexTuples(2, p - 3).map(([j, k]) => scaled(whitney, product(v[j], w[k]))),
    ];
  };
  return Array.from({ length: order }, (_, i) => [...bubbles(factors, i + 1).map(gradient), ...rotational(i + 1)]);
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

/** A function of the H¹ basis. Above order 1, its gradient is the H(curl) function with the number `gradient`. */
export type Potential = BasisFunction & { gradient?: number };

/** The H¹ basis whose gradients lie in the H(curl) basis of the same order. Its first entities, the vertices, count on from the cell. */
export const potentialFunctions = memoize((dimension: Dimension, order: number): readonly Potential[] => {
  const entities = entityVertices(dimension);
  const vertices = Array.from({ length: dimension + 1 }, (_, v) => ({
    entity: entities.length + v,
    index: 0,
    order: 1,
  }));
  const counts = entities.map(() => 0);
  const higher = basisFunctions(dimension, order).flatMap(({ entity, index, order: p }, gradient) => {
    const own = entities[entity].length - 1;
    const isGradient = index - entityFunctionCount(own, p - 1) < indexTuples(own, p - own - 1).length;
    return isGradient ? { entity, index: counts[entity]++, order: p, gradient } : [];
  });
  return [...vertices, ...higher];
});

/** The functions of `potentialFunctions` at reference points. */
export function tabulatePotentials(
  dimension: Dimension,
  order: number,
  points: ArrayLike<number>,
): (Scalar & Pick<Potential, 'gradient'>)[] {
  const lambda = barycentric(dimension, points);
  const ofEntity = entityVertices(dimension).map((vertices) => {
    const factors = factorsOf(
      vertices.map((vertex) => lambda[vertex]),
      order,
    );
    return Array.from({ length: order }, (_, i) => bubbles(factors, i + 1)).flat();
  });
  return potentialFunctions(dimension, order).map(({ entity, index, gradient }, f) =>
    gradient === undefined ? lambda[f] : { ...ofEntity[entity][index], gradient },
  );
}
