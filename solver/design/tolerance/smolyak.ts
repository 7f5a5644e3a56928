// Smolyak's sparse grid of level ℓ in d dimensions, from the Gauss rules Uᵢ of i points:
//
//   A = Σ (−1)^(ℓ−1−e) binom(d − 1, ℓ − 1 − e) U_i₁ ⊗ … ⊗ U_i_d,   ℓ − d ≤ e = Σ (iₖ − 1) ≤ ℓ − 1
//
// It integrates total degree 2ℓ − 1. A chaos comes from the same sum over the interpolants of the tensor grids, each with
// only the terms that it resolves. That is exact for total degree ℓ − 1, and keeps what lies beyond out of the other terms.
import { binomial, degreeOf, indexOfTerm, termsOf, termsUnder, type Basis } from './chaos.ts';
import { densityRule, polynomialsAt, type Density } from './polynomials.ts';

export interface GridNode {
  point: number[];
  /** What its value adds to the coefficient of each term. That of term 0 is its weight in the rule. */
  shares: Map<number, number>;
  /** The probability that it stands for, up to a common factor. Unlike its weight, this is positive. */
  mass: number;
}

export interface SparseGrid {
  basis: Basis;
  nodes: GridNode[];
}

export function sparseGrid(densities: readonly Density[], level: number): SparseGrid {
  const [dimension, basis] = [densities.length, { densities, degree: level - 1 }];
  const nodes = new Map<string, GridNode>();
  for (const tensor of termsOf(dimension, basis.degree)) {
    const lack = basis.degree - degreeOf(tensor);
    if (lack >= dimension) continue;
    const factor = (-1) ** lack * binomial(dimension - 1, lack);
    const rules = tensor.map(([axis, degree]) => densityRule(densities[axis], degree + 1));
    // A rule has as many nodes as it resolves degrees, so one list numbers both.
    const under = termsUnder(tensor);
    const indices = under.map((term) => indexOfTerm(basis, term));
    for (const choice of under) {
      const places = choice.map(([axis, node], k) => [axis, rules[k].points[node]]);
      const weight = choice.reduce((product, [, node], k) => product * rules[k].weights[node], 1);
      const values = places.map(([axis, z], k) => polynomialsAt(densities[axis], tensor[k][1], z));
      const key = places.filter(([, z]) => z !== 0).join();
      const node = nodes.get(key) ?? { point: densities.map(() => 0), shares: new Map<number, number>(), mass: 0 };
      nodes.set(key, node);
      for (const [axis, z] of places) node.point[axis] = z;
      node.mass += weight;
      under.forEach((term, i) => {
        const share = term.reduce((product, [, degree], k) => product * values[k][degree], factor * weight);
        node.shares.set(indices[i], (node.shares.get(indices[i]) ?? 0) + share);
      });
    }
  }
  return { basis, nodes: [...nodes.values()] };
}

/** The number of nodes, without making them. Rules share no node but 0, which every odd one has. */
export function gridSize(dimension: number, level: number): number {
  if (dimension === 1) return level;
  // By the least e that holds them: all the points, and those that have no coordinate 0.
  const [all, offAxes] = [1, 0].map((zeros) => {
    let counts = Array.from({ length: level }, (_, e): number => (e === 0 ? 1 : 0));
    for (let axis = 0; axis < dimension; axis++) {
      counts = counts.map((own, e, before) =>
        before.slice(0, e).reduce((sum, count, rest) => sum + count * 2 * ((e - rest + 1) >> 1), zeros * own),
      );
    }
    return counts;
  });
  return all.reduce((sum, count, e) => sum + count - (e < level - dimension ? offAxes[e] : 0), 0);
}

export const hasOrigin = (dimension: number, level: number): boolean => dimension > 1 || level % 2 === 1;
