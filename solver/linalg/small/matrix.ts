// Matrices of a few rows, such as those of a network, as rows of complex numbers.
import { add, divide, magnitude, multiply, ONE, subtract, ZERO, type Complex } from '../../math/complex.ts';

export type SmallMatrix = Complex[][];

export function tabulate(rows: number, columns: number, entry: (row: number, column: number) => Complex): SmallMatrix {
  return Array.from({ length: rows }, (_, row) => Array.from({ length: columns }, (_, column) => entry(row, column)));
}

export function product(a: SmallMatrix, b: SmallMatrix): SmallMatrix {
  return tabulate(a.length, b[0].length, (i, j) => a[i].reduce((sum, x, k) => add(sum, multiply(x, b[k][j])), ZERO));
}

/** By Gauss-Jordan elimination with row interchanges. That of a singular matrix is not finite. */
export function inverse(matrix: SmallMatrix): SmallMatrix {
  const n = matrix.length;
  const rows = matrix.map((row, i) => [...row, ...row.map((_, j) => (i === j ? ONE : ZERO))]);
  for (let k = 0; k < n; k++) {
    let best = k;
    for (let i = k + 1; i < n; i++) if (magnitude(rows[i][k]) > magnitude(rows[best][k])) best = i;
    const pivotRow = rows[best].map((x) => divide(x, rows[best][k]));
    rows[best] = rows[k];
    rows.forEach((row, i) => {
      rows[i] = i === k ? pivotRow : row.map((x, j) => subtract(x, multiply(row[k], pivotRow[j])));
    });
  }
  return rows.map((row) => row.slice(n));
}

/** Of three rows. */
export function determinant([a, b, c]: SmallMatrix): Complex {
  const minor = (i: number, j: number): Complex => subtract(multiply(b[i % 3], c[j % 3]), multiply(b[j % 3], c[i % 3]));
  return a.map((entry, i) => multiply(entry, minor(i + 1, i + 2))).reduce(add);
}
