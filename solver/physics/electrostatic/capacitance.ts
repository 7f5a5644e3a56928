// Bounds of the Maxwell capacitance matrix C. By the principles of Dirichlet and Thomson, U − G ≤ C ≤ U as quadratic forms,
// with the matrices of `energies.ts`. Letting a conductor float minimises over its voltage, which keeps that order.
import type { Energies } from './energies.ts';

type Matrix = number[][];

/** Over the terminals. Without fluxes the two are the same. */
export interface Capacitances {
  lower: Matrix;
  upper: Matrix;
  /** The voltage of every conductor, with one terminal at one volt: a row for each terminal. */
  voltages: Matrix;
}

export interface Interval {
  value: number;
  lower: number;
  upper: number;
}

/** The share of an energy that the rounding of its sum may have changed. */
const ROUNDING = 1e-11;

export function boundCapacitances({ energy, mismatch }: Energies, terminals: number): Capacitances {
  const shifted = (factor: number): Matrix => energy.map((row, i) => row.map((x, j) => (i === j ? factor * x : x)));
  const below = shifted(1 - ROUNDING).map((row, i) => row.map((x, j) => x - mismatch[i][j]));
  const above = letFloat(shifted(1 + ROUNDING), terminals);
  if (!above) throw new RangeError('A floating conductor has no capacitance.');
  // With a poor flux the lower form may have no minimum, and all that is known is C ≥ 0.
  const lower = letFloat(below, terminals)?.matrix ?? above.matrix.map((row) => row.map(() => 0));
  return { lower, upper: above.matrix, voltages: above.voltages };
}

/** Eliminates all conductors but the first `kept`, if their block is definite. */
function letFloat(given: Matrix, kept: number): { matrix: Matrix; voltages: Matrix } | undefined {
  let [matrix, voltages] = [given, given.map((row, i) => row.map((_, j) => Number(i === j)))];
  for (let k = given.length - 1; k >= kept; k--) {
    if (!(matrix[k][k] > 0)) return undefined;
    const shares = matrix.map((row) => row[k] / matrix[k][k]);
    const reduce = (rows: Matrix): Matrix =>
      rows.slice(0, k).map((row, i) => row.map((x, j) => x - shares[i] * rows[k][j]));
    [matrix, voltages] = [reduce(matrix).map((row) => row.slice(0, k)), reduce(voltages)];
  }
  return { matrix, voltages };
}

/** Of aᵀ C b. Since 0 ≤ U − C ≤ G, it differs from the value by at most ½ √(aᵀ G a · bᵀ G b). */
export function intervalOf({ lower, upper }: Capacitances, a: number[], b: number[]): Interval {
  const form = (matrix: Matrix, x: number[], y: number[]): number =>
    x.reduce((sum, xi, i) => (xi === 0 ? sum : sum + xi * matrix[i].reduce((own, m, j) => own + m * y[j], 0)), 0);
  const width = (x: number[]): number => Math.max(0, form(upper, x, x) - form(lower, x, x));
  const [value, reach] = [(form(lower, a, b) + form(upper, a, b)) / 2, Math.sqrt(width(a) * width(b)) / 2];
  return { value, lower: value - reach, upper: value + reach };
}
