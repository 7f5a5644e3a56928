// A rotation mixes the harmonics of each degree among themselves. For the tilt by θ about y,
//
//   Y_lj(R x) = Σ_m T_jm Y_lm(x),      T_jm = (−1)^(j+m) (d_jm ± (−1)^m d_j,−m),      + among cosines, − among sines,
//
// with Wigner's d of degree l at θ, and a factor 1/√2 for each index that is zero. d recurs upwards in l, which is stable.
import { blas, type Block } from '../linalg/blas/blas.ts';
import { harmonicIndex } from '../math/harmonics.ts';

export class Tilt {
  /** For each l: T among the cosines, and among the sines, both with places for 0 to l. */
  private readonly matrices: [cosines: Block, sines: Block][];
  private buffer = new Float64Array(0);

  constructor(degree: number, theta: number) {
    const square = (l: number): Block => ({ values: new Float64Array((l + 1) ** 2), offset: 0, stride: l + 1 });
    this.matrices = Array.from({ length: degree + 1 }, (_, l) => [square(l), square(l)]);
    const [plus, minus] = [new Float64Array(degree + 1), new Float64Array(degree + 1)];
    const wigner = wignerAt(degree, theta);
    for (let j = 0; j <= degree; j++) {
      for (let m = 0; m <= j; m++) {
        wigner(j, m, plus);
        wigner(j, -m, minus);
        const [parity, mirror] = [(j + m) & 1 ? -1 : 1, m & 1 ? -1 : 1];
        const scale = (j === 0 ? Math.SQRT1_2 : 1) * (m === 0 ? Math.SQRT1_2 : 1);
        for (let l = j; l <= degree; l++) {
          for (let kind = 0; kind < 2; kind++) {
            const { values } = this.matrices[l][kind];
            values[m + (l + 1) * j] = scale * (plus[l] + (kind ? -mirror : mirror) * minus[l]);
            values[j + (l + 1) * m] = parity * values[m + (l + 1) * j];
          }
        }
      }
    }
  }

  /** x ← T x, or Tᵀ x, for one family [batch, harmonic] of no higher degree than the tilt's. */
  apply(degree: number, batch: number, x: Float64Array, transposed: boolean): void {
    const size = batch * (degree + 1);
    if (this.buffer.length < 2 * size) this.buffer = new Float64Array(2 * size);
    const { buffer } = this;
    const [before, after] = [0, size].map((offset) => ({ values: buffer, offset, stride: batch }));
    for (let l = 1; l <= degree; l++) {
      for (const kind of [0, 1]) {
        const [count, sign] = [l + 1 - kind, 1 - 2 * kind];
        for (let i = 0; i < count; i++)
          copy(x, batch * harmonicIndex(degree, l, sign * (i + kind)), buffer, batch * i, batch);
        const matrix = { ...this.matrices[l][kind], offset: kind * (l + 2) };
        blas().realGemm(false, !transposed, batch, count, count, 1, before, matrix, 0, after);
        for (let i = 0; i < count; i++)
          copy(buffer, size + batch * i, x, batch * harmonicIndex(degree, l, sign * (i + kind)), batch);
      }
    }
  }
}

function copy(from: Float64Array, source: number, to: Float64Array, target: number, count: number): void {
  for (let i = 0; i < count; i++) to[target + i] = from[source + i];
}

/** Gives d_jm for l from j to `degree`, where |m| ≤ j. */
function wignerAt(degree: number, theta: number): (j: number, m: number, out: Float64Array) => void {
  const [cosine, ofCosine, ofSine] = [Math.cos(theta), Math.cos(theta / 2), -Math.sin(theta / 2)];
  const side = degree + 1;
  const roots = new Float64Array(side * side).map((_, at) => Math.sqrt((at % side) ** 2 - Math.floor(at / side) ** 2));
  return (j, m, out) => {
    const size = Math.abs(m);
    let binomial = 1;
    for (let i = 1; i <= j - size; i++) binomial *= (j + size + i) / i;
    let previous = 0;
    let value = Math.sqrt(binomial) * ofCosine ** (j + m) * ofSine ** (j - m);
    for (let l = j; l < degree; l++) {
      out[l] = value;
      const back =
        l > 0
          ? (j * m * value) / (l * (l + 1)) +
            (roots[l + side * j] * roots[l + side * size] * previous) / (l * (2 * l + 1))
          : 0;
      previous = value;
      value =
        ((l + 1) * (2 * l + 1) * (cosine * value - back)) / (roots[l + 1 + side * j] * roots[l + 1 + side * size]);
    }
    out[degree] = value;
  };
}

/**
 * to ← S from, for the spin by φ about z: Y_lj(R x) = cos jφ Y_lj(x) − sin jφ Y_l,−j(x). Its transpose is that by −φ.
 * Each block is one row, with a column for each harmonic.
 */
export function spin(degree: number, phi: number, from: Block, to: Block): void {
  for (let m = 0; m <= degree; m++) {
    const [cosine, sine] = [Math.cos(m * phi), Math.sin(m * phi)];
    const [even, odd] = [harmonicIndex(degree, m, m), harmonicIndex(degree, m, -m)];
    for (let i = 0; i <= degree - m; i++) {
      const a = from.values[from.offset + from.stride * (even + i)];
      const b = from.values[from.offset + from.stride * (odd + i)];
      to.values[to.offset + to.stride * (odd + i)] = cosine * b + sine * a;
      to.values[to.offset + to.stride * (even + i)] = cosine * a - sine * b;
    }
  }
}
