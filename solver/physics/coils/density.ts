// The current density of coils as a field that can be read anywhere: in each cell the polynomial that fits it best.
import { FAMILIES, functionsOf } from '../../fem/families.ts';
import type { Space } from '../../fem/space.ts';
import { denseMatrix, type DenseMatrix } from '../../linalg/dense/matrix.ts';
import { inverse, product, tabulate } from '../../linalg/small/matrix.ts';
import { complex, type Complex } from '../../math/complex.ts';
import { memoize } from '../../math/memoize.ts';
import { tetrahedronRule } from '../../math/quadrature.ts';
import { sharedInt32, sharedUint8 } from '../../parallel/shared.ts';
import type { CoilCurrent } from './current.ts';

/** (TᵀWT)⁻¹TᵀW, with the scalar basis T and the weights W at the points of a rule. */
const fitting = memoize((degree: number, order: number): number[][] => {
  const { points, weights } = tetrahedronRule(degree);
  const [table, n] = [FAMILIES.scalar.tabulate(3, order, points), functionsOf({ family: 'scalar' }, order).length];
  const basis = tabulate(weights.length, n, (point, f) => complex(table[(4 * point + 3) * n + f]));
  const tests = tabulate(n, weights.length, (f, point) => complex(weights[point] * basis[point][f].re));
  return product(inverse(product(tests, basis)), tests).map((row) => row.map(({ re }) => re));
});

/**
 * An expansion of the family "displacement", so that row 4a + 3 is component a of J. Its elements share no unknowns.
 * `amperes` has the current of each coil, for each column.
 */
export function expandDensity(currents: CoilCurrent[], amperes: Complex[][]): { space: Space; values: DenseMatrix } {
  const order = currents.some(({ degree }) => degree < 4) ? 1 : 2;
  const n = functionsOf({ family: 'displacement' }, order).length;
  const cells = sharedInt32(currents.flatMap(({ winding }) => Array.from(winding.cells)));
  const [size, start] = [n * cells.length, sharedInt32(cells.length + 1)];
  const [unknowns, values] = [sharedInt32(size), denseMatrix(size, amperes.length)];
  start.forEach((_, element) => (start[element] = n * element));
  unknowns.forEach((_, unknown) => (unknowns[unknown] = unknown));
  let unknown = 0;
  currents.forEach(({ degree, density }, coil) => {
    const fit = fitting(degree, order);
    for (let first = 0; first < density.length; first += 3 * fit[0].length) {
      for (let f = 0; f < n; f++, unknown++) {
        const value = fit[Math.floor(f / 3)].reduce(
          (sum, share, point) => sum + share * density[first + 3 * point + (f % 3)],
          0,
        );
        amperes.forEach((ofCoils, column) => {
          values.values[2 * (size * column + unknown)] = value * ofCoils[coil].re;
          values.values[2 * (size * column + unknown) + 1] = value * ofCoils[coil].im;
        });
      }
    }
  });
  const orders = sharedUint8(cells.length).fill(order);
  return { space: { family: 'displacement', size, cells, order: orders, start, unknowns }, values };
}
