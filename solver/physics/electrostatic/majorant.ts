// The flux y of H(div) that bounds the error of a potential v, after I. Anjam and J. Valdman, "Fast MATLAB assembly of FEM
// matrices in 2D and 3D: Edge elements" (2015). It minimises the majorant
//
//   ∫ (y − ε∇v) · ε⁻¹ (y − ε∇v)  +  ∮ (y · n + α v)² / α  +  ∫ γ (div y)²
//
// If div y = 0, the first two terms are the square of v's error in the energy norm plus that of y's (Prager and Synge).
// So a large γ and `balanceFluxes` give a bound that needs no Friedrichs constant, and holds however v and y were found.
import { FAMILIES, mediaOf, type Medium } from '../../fem/families.ts';
import { DETERMINANT } from '../../fem/mapping.ts';
import { Sampler, sitesAt } from '../../fem/sampler.ts';
import { unknownsOf, type Space } from '../../fem/space.ts';
import { denseMatrix, type DenseMatrix } from '../../linalg/dense/matrix.ts';
import { memoize } from '../../math/memoize.ts';
import { simplexRule } from '../../math/quadrature.ts';
import type { Dimension } from '../../math/simplex.ts';
import type { Problem } from '../../multilevel/problem.ts';
import { sharedInt32 } from '../../parallel/shared.ts';
import { invertTensor, type Dielectrics } from './arrangement.ts';
import { openEntries, overOpenFaces } from './open-faces.ts';

/** A column for each excitation. */
export interface Expansion {
  space: Space;
  values: DenseMatrix;
}

/** By this factor the divergence outweighs the flux in each element. A larger one would cost the solve too many digits. */
const STIFFNESS = 1e8;

const middleOf = memoize((dimension: Dimension) => {
  const { points, weights } = simplexRule(dimension, 2);
  return sitesAt(dimension, points, { weights });
});

/** A γ for each element that leaves next to no divergence. Each is a power of four, so that there are few media. */
export function stiffPenalties({ mesh, cellMedium, permittivities }: Dielectrics, space: Space): Float64Array {
  const sampler = new Sampler(mesh, space);
  return Float64Array.from(space.cells, (cell, element) => {
    const [{ frame }, tensor] = [sampler.moveTo(element, middleOf(3), 0), permittivities[cellMedium[cell]]];
    const penalty = (STIFFNESS * Math.abs(frame[DETERMINANT]) ** (2 / 3)) / Math.min(tensor[0], tensor[4], tensor[8]);
    return 4 ** Math.round(Math.log2(penalty) / 2);
  });
}

export function fluxProblem(dielectrics: Dielectrics, space: Space, penalties: Float64Array): Problem {
  const { mesh, permittivities } = dielectrics;
  const media: Medium[] = [];
  const mediumOf = memoize((dielectric: number, penalty: number): number => {
    const inverse = invertTensor(permittivities[dielectric]);
    return media.push((test, trial) => (test < 3 ? inverse[3 * test + trial] : penalty)) - 1;
  });
  const cellMedium = sharedInt32(dielectrics.cellMedium.length);
  space.cells.forEach(
    (cell, element) => (cellMedium[cell] = mediumOf(dielectrics.cellMedium[cell], penalties[element])),
  );
  const sampler = new Sampler(mesh, space);
  const entries = openEntries(dielectrics, sampler, (point, alpha) => {
    const [x, y, z] = [0, 1, 2].map((axis) => point.basisRow(axis));
    return x.map(
      (_, f) => (x[f] * point.normal[0] + y[f] * point.normal[1] + z[f] * point.normal[2]) / Math.sqrt(alpha),
    );
  });
  return { space, form: { mesh, cellMedium, media: mediaOf('flux', media) }, entries, symmetric: true };
}

/** ∫ η_i · ∇w_j, row by row. On any element, curved or not, it is this times the sign of J. */
const pairing = memoize((dimension: Dimension, fluxOrder: number, potentialOrder: number): Float64Array => {
  const { points, weights } = simplexRule(dimension, fluxOrder + potentialOrder);
  const fluxes = FAMILIES.flux.tabulate(dimension, fluxOrder, points);
  const potentials = FAMILIES.scalar.tabulate(dimension, potentialOrder, points);
  const [m, n] = [fluxes, potentials].map(({ length }) => length / (4 * weights.length));
  const matrix = new Float64Array(m * n);
  weights.forEach((weight, point) => {
    for (let row = 4 * point; row < 4 * point + 3; row++)
      for (let i = 0; i < m; i++)
        for (let j = 0; j < n; j++) matrix[n * i + j] += weight * fluxes[m * row + i] * potentials[n * row + j];
  });
  return matrix;
});

/** ∫ η · ∇v − ∮ v η · n. The two spaces have the same cells. */
export function fluxLoads(dielectrics: Dielectrics, space: Space, potentials: Expansion): DenseMatrix {
  const [{ dimension = 3 }, { rows, columns, values }] = [space, potentials.values];
  const loads = denseMatrix(space.size, columns);
  const [sampler, ofPotentials] = [space, potentials.space].map((own) => new Sampler(dielectrics.mesh, own));
  for (let element = 0; element < space.cells.length; element++) {
    const sign = Math.sign(sampler.moveTo(element, middleOf(dimension), 0).frame[DETERMINANT]);
    const [tests, trials] = [unknownsOf(space, element), unknownsOf(potentials.space, element)];
    const matrix = pairing(dimension, space.order[element], potentials.space.order[element]);
    for (let column = 0, n = trials.length; column < columns; column++) {
      for (let i = 0; i < tests.length; i++) {
        if (tests[i] < 0) continue;
        let sum = 0;
        for (let j = 0; j < n; j++)
          if (trials[j] >= 0) sum += matrix[n * i + j] * values[2 * (rows * column + trials[j])];
        loads.values[2 * (loads.rows * column + tests[i])] += sign * sum;
      }
    }
  }
  for (const [point] of overOpenFaces(dielectrics, sampler)) {
    ofPotentials.follow(point);
    for (let column = 0; column < columns; column++) {
      const v = ofPotentials.read(potentials.values, column)[6];
      point.addLoad([...point.normal.map((n) => -v * n), 0], loads, column);
    }
  }
  return loads;
}
