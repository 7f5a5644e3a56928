// Triangular operations made of general products, by halving the triangle until it is small.
import { complex, divide, MINUS_ONE, ONE, ZERO } from '../../math/complex.ts';
import { subBlock, type Blas, type Block, type Triangle } from './provider.ts';
import { addMultiple, scaleBlock } from './scalar.ts';

const SMALL_SQUARE = 32;
const SMALL_TRIANGLE = 8;

/** About half, in whole tiles of the product kernels. */
const half = (size: number): number => 4 * Math.ceil(size / 8);

export function syrkFromGemm(gemm: Blas['gemm']): Blas['syrk'] {
  const doubles = new Float64Array(2 * SMALL_SQUARE ** 2);
  const singles = new Float32Array(2 * SMALL_SQUARE ** 2);
  return function syrk(n, k, alpha, a, beta, c) {
    if (n > SMALL_SQUARE) {
      const top = half(n);
      syrk(top, k, alpha, a, beta, c);
      gemm(false, true, n - top, top, k, alpha, subBlock(a, top, 0), a, beta, subBlock(c, top, 0));
      syrk(n - top, k, alpha, subBlock(a, top, 0), beta, subBlock(c, top, top));
      return;
    }
    const square = c.values instanceof Float64Array ? doubles : singles;
    gemm(false, true, n, n, k, alpha, a, a, ZERO, { values: square, offset: 0, stride: n });
    for (let j = 0; j < n; j++) {
      const column = subBlock(c, j, j);
      scaleBlock(n - j, 1, beta, column);
      addMultiple(n - j, 1, 0, square, j + j * n, c.values, column.offset);
    }
  };
}

/** Whether substitution starts from the first unknown. */
const runsForward = ({ side, upper, transpose }: Triangle): boolean => (side === 'left') === (upper === transpose);

export function trsmFromGemm(gemm: Blas['gemm']): Blas['trsm'] {
  return function trsm(triangle, m, n, t, b) {
    const left = triangle.side === 'left';
    const size = left ? m : n;
    if (size <= SMALL_TRIANGLE) return substitute(triangle, size, left ? n : m, t, b);
    const middle = half(size);
    const halves = [
      { size: middle, t, b },
      {
        size: size - middle,
        t: subBlock(t, middle, middle),
        b: left ? subBlock(b, middle, 0) : subBlock(b, 0, middle),
      },
    ];
    const [first, second] = runsForward(triangle) ? halves : halves.reverse();
    const corner = triangle.upper ? subBlock(t, 0, middle) : subBlock(t, middle, 0);
    trsm(triangle, left ? first.size : m, left ? n : first.size, first.t, first.b);
    if (left) gemm(triangle.transpose, false, second.size, n, first.size, MINUS_ONE, corner, first.b, ONE, second.b);
    else gemm(false, triangle.transpose, m, second.size, first.size, MINUS_ONE, first.b, corner, ONE, second.b);
    trsm(triangle, left ? second.size : m, left ? n : second.size, second.t, second.b);
  };
}

/** Solves `count` systems of `size` unknowns: the columns of B on the left, its rows on the right. */
function substitute(triangle: Triangle, size: number, count: number, t: Block, b: Block): void {
  const [unknownStep, systemStep] = triangle.side === 'left' ? [2, 2 * b.stride] : [2 * b.stride, 2];
  const forward = runsForward(triangle);
  const [x, entries] = [b.values, t.values];
  // Of entries (i, l) and (l, i), the stored one couples unknown i to an earlier unknown l.
  const [ownStep, earlierStep] = forward === triangle.upper ? [2 * t.stride, 2] : [2, 2 * t.stride];
  for (let step = 0; step < size; step++) {
    const i = forward ? step : size - 1 - step;
    const first = forward ? 0 : i + 1;
    const diagonal = 2 * (t.offset + i + i * t.stride);
    const inverse = triangle.unit ? ONE : divide(ONE, complex(entries[diagonal], entries[diagonal + 1]));
    for (let system = 0, start = 2 * b.offset; system < count; system++, start += systemStep) {
      const own = start + i * unknownStep;
      let re = x[own];
      let im = x[own + 1];
      for (let l = first; l < first + step; l++) {
        const entry = 2 * t.offset + i * ownStep + l * earlierStep;
        const known = start + l * unknownStep;
        re -= entries[entry] * x[known] - entries[entry + 1] * x[known + 1];
        im -= entries[entry] * x[known + 1] + entries[entry + 1] * x[known];
      }
      x[own] = re * inverse.re - im * inverse.im;
      x[own + 1] = re * inverse.im + im * inverse.re;
    }
  }
}
