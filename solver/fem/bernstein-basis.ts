// The Bernstein-Bézier H(curl) basis on the reference triangle (J. Sci. Comput., 2023, doi:10.1007/s10915-023-02381-5).
// Order p + 1 spans the same space as in `basis.ts`, with curls of degree p. With B_α = (|α|! / α!) λ^α and Whitney's W_ab:
//
//   inside   (p + 1) B_α (α0 W_12 + α1 W_20 + α2 W_01) for |α| = p, but for one;   ∇B_α for |α| = p + 1, with no zero in α
//   edge     W_ab, or enhanced (λa^p ∇λb − λb^p ∇λa) / p;   ∇B_α for |α| = p + 1, with αa and αb alone above zero
//   vertex   ∇λa
//
// The last three depend on the others. A space uses each in place of some edge's first function, or not at all.
// The basis is not hierarchical, so neighbours must have the same order. The inner functions come first, to be eliminated.
import { memoize } from '../math/memoize.ts';
import { TRIANGLE_EDGES, type Dimension } from '../math/simplex.ts';
import { indexTuples, type BasisFunction } from './basis.ts';

/** The entity of the functions that have no tangential trace. The edges count up to it, and the vertices on from it. */
export const INSIDE = 3;

/** c λ^powers ∇λ_along. Every function is a sum of a few. */
interface Term {
  factor: number;
  powers: number[];
  along: number;
}

// prettier-ignore
const GRADIENTS = [[-1, -1], [1, 0], [0, 1]];

const factorial = (n: number): number => (n < 2 ? 1 : n * factorial(n - 1));
const multinomial = (alpha: number[]): number =>
  alpha.reduce((quotient, entry) => quotient / factorial(entry), factorial(alpha[0] + alpha[1] + alpha[2]));
const raised = (alpha: number[], vertex: number, by: number): number[] => alpha.with(vertex, alpha[vertex] + by);

/** c λ^α (λa^power ∇λb − λb^power ∇λa) */
function whitney(a: number, b: number, factor = 1, alpha = [0, 0, 0], power = 1): Term[] {
  return [
    { factor, powers: raised(alpha, a, power), along: b },
    { factor: -factor, powers: raised(alpha, b, power), along: a },
  ];
}

function gradient(alpha: number[]): Term[] {
  return alpha.flatMap((entry, k) =>
    entry > 0 ? { factor: entry * multinomial(alpha), powers: raised(alpha, k, -1), along: k } : [],
  );
}

interface Shape {
  terms: Term[];
  /** Its curl is then zero to the bit, which keeps small elements accurate. */
  isGradient: boolean;
}

/** For each entity. */
function shapesOf(p: number, isEnhanced: boolean): Shape[][] {
  const rotational = (terms: Term[]): Shape => ({ terms, isGradient: false });
  const potential = (alpha: number[]): Shape => ({ terms: gradient(alpha), isGradient: true });
  const power = isEnhanced ? Math.max(p, 1) : 1;
  const edges = TRIANGLE_EDGES.map(([a, b]) => [
    rotational(whitney(a, b, 1 / power, [0, 0, 0], power)),
    ...Array.from({ length: p }, (_, i) => potential([0, 0, 0].with(a, p - i).with(b, i + 1))),
  ]);
  const curling = indexTuples(3, p).map((alpha) =>
    rotational(
      alpha.flatMap((entry, k) => whitney((k + 1) % 3, (k + 2) % 3, (p + 1) * entry * multinomial(alpha), alpha)),
    ),
  );
  const bubbles = indexTuples(3, p - 2).map((alpha) => potential(alpha.map((entry) => entry + 1)));
  const hats = [0, 1, 2].map((vertex) => [potential([0, 0, 0].with(vertex, 1))]);
  return [...edges, [...curling.slice(1), ...bubbles], ...hats];
}

const basisOf = memoize((order: number, enhanced: number): (Shape & BasisFunction)[] => {
  if (order === 0) return [];
  const shapes = shapesOf(order - 1, enhanced > 0);
  return [INSIDE, 0, 1, 2, 4, 5, 6].flatMap((entity) =>
    shapes[entity].map((shape, index) => ({ ...shape, entity, index, order })),
  );
});

export function bernsteinFunctions(dimension: Dimension, order: number): readonly BasisFunction[] {
  if (dimension !== 2) throw new RangeError('Bernstein-Bézier elements are triangles.');
  return basisOf(order, 0);
}

/** As `table[point][row][function]`. Rows 0 and 1 are the value, 2 is zero, and 3 is the curl. */
export function tabulateBernstein(order: number, points: ArrayLike<number>, isEnhanced: boolean): Float64Array {
  const basis = basisOf(order, Number(isEnhanced));
  const [n, count] = [basis.length, points.length / 2];
  const table = new Float64Array(4 * n * count);
  // λ^m lies at m + 1, so that the power −1, which only ever has the factor 0, can be read.
  const [l0, l1, l2] = [0, 1, 2].map(() => new Float64Array(order + 2).fill(1));
  for (let point = 0; point < count; point++) {
    const [x, y] = [points[2 * point], points[2 * point + 1]];
    for (let m = 1; m <= order; m++) {
      l0[m + 1] = l0[m] * (1 - x - y);
      l1[m + 1] = l1[m] * x;
      l2[m + 1] = l2[m] * y;
    }
    for (let f = 0, at = 4 * n * point; f < n; f++, at++) {
      for (const { factor, powers, along } of basis[f].terms) {
        const a = powers[0];
        const b = powers[1];
        const c = powers[2];
        const direction = GRADIENTS[along];
        const value = factor * l0[a + 1] * l1[b + 1] * l2[c + 1];
        table[at] += value * direction[0];
        table[at + n] += value * direction[1];
        if (basis[f].isGradient) continue;
        const falling = a * l0[a] * l1[b + 1] * l2[c + 1];
        const byX = b * l0[a + 1] * l1[b] * l2[c + 1] - falling;
        const byY = c * l0[a + 1] * l1[b + 1] * l2[c] - falling;
        table[at + 3 * n] += factor * (byX * direction[1] - byY * direction[0]);
      }
    }
  }
  return table;
}
