// Line sources round a cross section, which radiate its scattered field:
//
//   u(x) = Σ c_i (q_i Φ(x, y_i) + d_i·∇_y Φ(x, y_i)),        Φ = −(j/4) H₀⁽²⁾(k |x − y|)
//
// Far away u = F exp(−jkr) / √r, and the echo width is 2π |F|².
import type { Pair } from '../cad/solids/plane.ts';
import { columnRange } from '../linalg/dense/columns.ts';
import { denseMatrix, entryOf, setEntry, type DenseMatrix } from '../linalg/dense/matrix.ts';
import { place, times, zeros } from '../linalg/krylov/coordinates.ts';
import { complex, exponential, multiply, ONE, scale, type Complex } from '../math/complex.ts';
import { lowestBessels } from '../math/cylindrical.ts';

export interface Source {
  point: Pair;
  charge: Complex;
  dipole: Pair;
}

export interface Sources {
  k: number;
  each: Source[];
  /** The c, with a row for each source. */
  strengths: DenseMatrix;
}

/** What is measured at a point: a u + n·∇u. */
export interface Reading {
  point: Pair;
  value: Complex;
  normal: Pair;
}

const ROWS_AT_ONCE = 128;

export const valueAt = (point: Pair): Reading => ({ point, value: ONE, normal: [0, 0] });

/** A row for each reading, and a column for each source. */
export function nearMatrix(
  k: number,
  sources: Source[],
  readings: Reading[],
  matrix = denseMatrix(readings.length, sources.length),
): DenseMatrix {
  const b = new Float64Array(4);
  sources.forEach(({ point: y, charge: q, dipole: d }, column) => {
    readings.forEach(({ point: x, value: a, normal: n }, row) => {
      const [dx, dy] = [x[0] - y[0], x[1] - y[1]];
      const r = Math.sqrt(dx * dx + dy * dy);
      lowestBessels(k * r, b);
      const [ofDipole, ofNormal] = [(d[0] * dx + d[1] * dy) / r, (n[0] * dx + n[1] * dy) / r];
      // The entry is A Φ + B Φ′, since Φ″ = −k²Φ − Φ′/r.
      const bend = (2 * ofDipole * ofNormal - n[0] * d[0] - n[1] * d[1]) / r;
      const [aRe, aIm] = [a.re * q.re - a.im * q.im + k * k * ofDipole * ofNormal, a.re * q.im + a.im * q.re];
      const [bRe, bIm] = [q.re * ofNormal - a.re * ofDipole + bend, q.im * ofNormal - a.im * ofDipole];
      const at = 2 * (row + readings.length * column);
      matrix.values[at] = (aIm * b[0] - aRe * b[2] + k * (bRe * b[3] - bIm * b[1])) / 4;
      matrix.values[at + 1] = (-aRe * b[0] - aIm * b[2] + k * (bRe * b[1] + bIm * b[3])) / 4;
    });
  });
  return matrix;
}

/** The product of a matrix with a row for each item, of which `fill` writes a few at a time into the same memory. */
function productByRows<Item>(
  items: Item[],
  fill: (some: Item[], matrix: DenseMatrix) => void,
  strengths: DenseMatrix,
): DenseMatrix {
  const product = zeros(items.length, strengths.columns);
  const values = new Float64Array(2 * Math.min(ROWS_AT_ONCE, items.length) * strengths.rows);
  for (let first = 0; first < items.length; first += ROWS_AT_ONCE) {
    const some = items.slice(first, first + ROWS_AT_ONCE);
    const matrix = { rows: some.length, columns: strengths.rows, values };
    fill(some, matrix);
    place(product, times(matrix, strengths), first);
  }
  return product;
}

/** u of the first column of strengths, at points that are clear of the sources. */
export function radiatedAt({ k, each, strengths }: Sources, points: Pair[]): Complex[] {
  const fill = (some: Pair[], matrix: DenseMatrix): DenseMatrix => nearMatrix(k, each, some.map(valueAt), matrix);
  const field = productByRows(points, fill, columnRange(strengths, 0, 1));
  return points.map((_, row) => entryOf(field, row, 0));
}

/** The unit wave from a radar at this angle, with zero phase at the origin. */
export function incidentReading(k: number, angle: number, { point, value, normal }: Reading): Complex {
  const towards = ([x, y]: Pair): number => k * (x * Math.cos(angle) + y * Math.sin(angle));
  return multiply(exponential(complex(0, towards(point))), complex(value.re, value.im + towards(normal)));
}

/** F, with a row for each angle and a column for each of the strengths. */
export function farField({ k, each, strengths }: Sources, angles: number[]): DenseMatrix {
  const factor = scale(exponential(complex(0, -Math.PI / 4)), 1 / Math.sqrt(8 * Math.PI * k));
  // By reciprocity, a source sends towards an angle what it would read of a wave from there.
  const fill = (some: number[], matrix: DenseMatrix): void =>
    each.forEach(({ point, charge, dipole }, column) =>
      some.forEach((angle, row) =>
        setEntry(
          matrix,
          row,
          column,
          multiply(factor, incidentReading(k, angle, { point, value: charge, normal: dipole })),
        ),
      ),
    );
  return productByRows(angles, fill, strengths);
}
