// Minimal rational interpolation (Pradovera, SIAM J. Numer. Anal. 58, 2020) of vectors uⱼ given at the nodes zⱼ:
//
//   u(z) = Σ wⱼ uⱼ / (z − zⱼ) / Q(z),      Q(z) = Σ wⱼ / (z − zⱼ),      with ‖Σ wⱼ uⱼ‖ least for ‖w‖ = 1.
//
// The zeros of Q are then the resonances of the system, and the residual of u(z) goes as 1 / |Q(z)|.
import { addMultiple, lengthOf } from '../../math/complex-array.ts';
import { add, complex, conjugate, divide, magnitude, multiply, ONE, scale } from '../../math/complex.ts';
import { subtract, ZERO, type Complex } from '../../math/complex.ts';

const INVERSE_ITERATIONS = 40;

export class RationalInterpolant {
  private readonly nodes: readonly number[];
  /** The columns of R in U = QR. */
  private readonly columns: Complex[][];
  private readonly weights: Complex[];

  private constructor(nodes: readonly number[], columns: Complex[][], weights: Complex[]) {
    this.nodes = nodes;
    this.columns = columns;
    this.weights = weights;
  }

  static through(nodes: readonly number[], vectors: readonly Float64Array[]): RationalInterpolant {
    const columns = triangularFactor(vectors);
    return new RationalInterpolant(nodes, columns, leastSingularVector(columns));
  }

  /** That of the other nodes, for use between the nodes. */
  without(node: number): RationalInterpolant {
    const { nodes, columns } = this;
    const vectors = columns.map((column) =>
      Float64Array.from(nodes.flatMap((_, i) => [column[i]?.re ?? 0, column[i]?.im ?? 0])),
    );
    const at = nodes.indexOf(node);
    const weights = leastSingularVector(triangularFactor(vectors.toSpliced(at, 1)));
    return new RationalInterpolant(nodes, columns, weights.toSpliced(at, 0, ZERO));
  }

  /** The share of each node's vector in u(z). */
  sharesAt(z: number): Complex[] {
    if (this.nodes.includes(z)) return this.nodes.map((node) => (node === z ? ONE : ZERO));
    const terms = this.termsAt(z);
    const denominator = terms.reduce(add, ZERO);
    return terms.map((term) => divide(term, denominator));
  }

  /** The residual, up to a constant factor. */
  doubtAt(z: number): number {
    return 1 / magnitude(this.termsAt(z).reduce(add, ZERO));
  }

  /** How far from u(z), relative to it, an interpolant of some of the same vectors lies. */
  changeFrom(earlier: RationalInterpolant, z: number): number {
    const [shares, before] = [this.sharesAt(z), earlier.sharesAt(z)];
    return this.lengthOfSum(shares.map((share, j) => subtract(share, before[j] ?? ZERO))) / this.lengthOfSum(shares);
  }

  private termsAt(z: number): Complex[] {
    return this.weights.map((weight, j) => scale(weight, 1 / (z - this.nodes[j])));
  }

  private lengthOfSum(shares: Complex[]): number {
    let squares = 0;
    for (let i = 0; i < shares.length; i++) {
      let [re, im] = [0, 0];
      for (let j = i; j < shares.length; j++) {
        const entry = this.columns[j][i];
        re += entry.re * shares[j].re - entry.im * shares[j].im;
        im += entry.re * shares[j].im + entry.im * shares[j].re;
      }
      squares += re * re + im * im;
    }
    return Math.sqrt(squares);
  }
}

/** By modified Gram-Schmidt. A dependent vector gets a diagonal entry at the level of rounding. */
function triangularFactor(vectors: readonly Float64Array[]): Complex[][] {
  const least = Number.EPSILON * (Math.max(...vectors.map(lengthOf)) || 1);
  const basis: Float64Array[] = [];
  return vectors.map((vector) => {
    const rest = vector.slice();
    const column = basis.map((unit) => {
      let [re, im] = [0, 0];
      for (let at = 0; at < rest.length; at += 2) {
        re += unit[at] * rest[at] + unit[at + 1] * rest[at + 1];
        im += unit[at] * rest[at + 1] - unit[at + 1] * rest[at];
      }
      addMultiple(rest, complex(-re, -im), unit);
      return complex(re, im);
    });
    const length = lengthOf(rest);
    basis.push(length > 8 * least ? rest.map((x) => x / length) : rest.fill(0));
    return [...column, complex(Math.max(length, least))];
  });
}

/** By inverse iteration with RᴴR. Where the smallest singular values lie close, any mixture of their vectors serves. */
function leastSingularVector(columns: Complex[][]): Complex[] {
  let w = columns.map((_, j) => (j === columns.length - 1 ? ONE : ZERO));
  for (let iteration = 0; iteration < INVERSE_ITERATIONS; iteration++) {
    columns.forEach((column, j) => {
      for (let i = 0; i < j; i++) w[j] = subtract(w[j], multiply(conjugate(column[i]), w[i]));
      w[j] = divide(w[j], column[j]);
    });
    for (let j = columns.length - 1; j >= 0; j--) {
      w[j] = divide(w[j], columns[j][j]);
      for (let i = 0; i < j; i++) w[i] = subtract(w[i], multiply(columns[j][i], w[j]));
    }
    const length = Math.hypot(...w.map(magnitude));
    w = w.map((weight) => scale(weight, 1 / length));
  }
  return w;
}
