// The coefficients of a chaos from the outputs at the nodes of a sparse grid, some of which may have failed.
import { factorDefinite, substituteBack, substituteForward } from '../../linalg/small/cholesky.ts';
import { addMultiple, basisValues, combine, termCount, type Basis } from './chaos.ts';
import type { GridNode, SparseGrid } from './smolyak.ts';

export interface Fit {
  basis: Basis;
  /** For each term, its coefficient in every output. */
  terms: Float64Array[];
}

/** Least squares lowers the degree until no term is this near to a sum of the others, and the work is within bounds. */
const [LEAST_PIVOT, MOST_WORK] = [1e-4, 5e9];

/** Gives nothing if under half of the nodes have outputs, or if these do not even fix the slopes. */
export function fitChaos({ basis, nodes }: SparseGrid, outputs: (Float64Array | undefined)[]): Fit | undefined {
  const solved = outputs.filter((each) => each !== undefined);
  if (2 * solved.length < nodes.length) return undefined;
  if (solved.length === nodes.length) {
    const count = termCount(basis.densities.length, basis.degree);
    const terms = Array.from({ length: count }, () => new Float64Array(solved[0].length));
    nodes.forEach(({ shares }, q) => shares.forEach((share, term) => addMultiple(terms[term], share, solved[q])));
    return { basis, terms };
  }
  const left = nodes.filter((_, q) => outputs[q]);
  for (let { degree } = basis; degree > 0; degree--) {
    const fit = leastSquares({ ...basis, degree }, left, solved);
    if (fit) return fit;
  }
  return undefined;
}

/** Each node counts by its mass, so that the far ones do not spoil the middle. */
function leastSquares(basis: Basis, nodes: GridNode[], outputs: Float64Array[]): Fit | undefined {
  const count = termCount(basis.densities.length, basis.degree);
  if (count > nodes.length || nodes.length * count ** 2 > MOST_WORK) return undefined;
  const draws = basis.densities.map((_, axis) => Float64Array.from(nodes, ({ point }) => point[axis]));
  const values = basisValues(basis, draws);
  const weighted = values.map((own) => own.map((value, q) => value * nodes[q].mass));
  const gram = new Float64Array(count * count);
  for (let i = 0; i < count; i++)
    for (let j = 0; j <= i; j++)
      for (let q = 0; q < nodes.length; q++) gram[count * i + j] += weighted[i][q] * values[j][q];
  const factor = gram.slice();
  factorDefinite(factor, count);
  if (!values.every((_, i) => factor[(count + 1) * i] ** 2 > LEAST_PIVOT * gram[(count + 1) * i])) return undefined;
  const sides = weighted.map((weights) => combine(outputs, weights));
  const inverseRow = (i: number): Float64Array => {
    const unit = Float64Array.from(sides, (_, j) => Number(i === j));
    return substituteBack(factor, substituteForward(factor, unit));
  };
  return { basis, terms: sides.map((_, i) => combine(sides, inverseRow(i))) };
}
