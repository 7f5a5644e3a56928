import { execFileSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { blas, measureSpeed } from '../../../solver/linalg/blas/blas.ts';
import { wasmBlas } from '../../../solver/linalg/blas/wasm.ts';
import { complex, ONE, ZERO } from '../../../solver/math/complex.ts';
import { copyOf, entryOf, matrixOf, part, product, randomMatrix } from '../dense/matrices.ts';
import { relativeError, transposed } from '../dense/matrices.ts';

const [alpha, beta] = [complex(0.7, -1.3), complex(-0.4, 0.6)];
const both = [false, true];
const times = ([re, im], factor) => [re * factor.re - im * factor.im, re * factor.im + im * factor.re];

/** α P + β C. */
function combination(alpha, p, beta, c) {
  return matrixOf(p.rows, p.columns, (i, j) => {
    const [first, second] = [times(entryOf(p, i, j), alpha), times(entryOf(c, i, j), beta)];
    return [first[0] + second[0], first[1] + second[1]];
  });
}

/** The matrix as a block inside a larger one of NaN, which shows any access beyond it. */
function framed(a, precision) {
  const inside = (i, j) => i >= 2 && i < a.rows + 2 && j >= 1 && j <= a.columns;
  const frame = matrixOf(a.rows + 3, a.columns + 2, (i, j) => (inside(i, j) ? entryOf(a, i - 2, j - 1) : [NaN, NaN]));
  return { ...copyOf(frame, precision), offset: 2 + frame.stride };
}

function expectBlock(block, expected, tolerance) {
  expect(relativeError(part(block, expected.rows, expected.columns), expected)).toBeLessThan(tolerance);
  expect(block.values.filter((value) => !Number.isNaN(value)).length).toBe(expected.values.length);
}

// Empty, single-column, ragged, and larger than each of the WebAssembly blocks.
// prettier-ignore
const shapes = [[0, 3, 2], [3, 2, 0], [4, 1, 0], [1, 1, 1], [7, 1, 5], [5, 6, 7], [101, 9, 259], [3, 517, 4]];

describe.each([blas(), wasmBlas()])('$name', (provider) => {
  describe.each([
    ['double', 1e-13],
    ['single', 2e-5],
  ])('%s', (precision, tolerance) => {
    const stored = (a, transpose) => framed(transpose ? transposed(a) : a, precision);

    test.each(shapes)('gemm of %i × %i × %i matches plain loops', (m, n, k) => {
      const [a, b, c] = [randomMatrix(m, k, 11), randomMatrix(k, n, 22), randomMatrix(m, n, 33)];
      for (const [flipA, flipB] of both.flatMap((first) => both.map((second) => [first, second]))) {
        const [sum, unset] = [stored(c), stored(matrixOf(m, n, () => [NaN, NaN]))];
        provider.gemm(flipA, flipB, m, n, k, alpha, stored(a, flipA), stored(b, flipB), beta, sum);
        expectBlock(sum, combination(alpha, product(a, b), beta, c), tolerance);
        provider.gemm(flipA, flipB, m, n, k, ONE, stored(a, flipA), stored(b, flipB), ZERO, unset);
        expectBlock(unset, product(a, b), tolerance);
      }
    });

    test.each([1, 7, 75])('syrk of size %i changes the lower triangle alone', (n) => {
      const [a, c] = [randomMatrix(n, 10, 11), randomMatrix(n, n, 33)];
      const [result, full] = [stored(c), combination(alpha, product(a, transposed(a)), beta, c)];
      provider.syrk(n, 10, alpha, stored(a), beta, result);
      expectBlock(
        result,
        matrixOf(n, n, (i, j) => entryOf(i >= j ? full : c, i, j)),
        tolerance,
      );
    });

    test.each(Array.from({ length: 16 }, (_, bits) => bits))('trsm undoes a triangular product, form %i', (bits) => {
      const [left, upper, transpose, unit] = [1, 2, 4, 8].map((bit) => (bits & bit) > 0);
      const random = randomMatrix(37, 37, 11);
      const triangle = (diagonal, outside) =>
        matrixOf(37, 37, (i, j) =>
          i === j ? diagonal : i < j === upper ? times(entryOf(random, i, j), complex(0.1)) : outside,
        );
      const plain = triangle(unit ? [1, 0] : [0.8, 0.9], [0, 0]);
      const [t, x] = [transpose ? transposed(plain) : plain, left ? randomMatrix(37, 5, 22) : randomMatrix(5, 37, 22)];
      const b = stored(left ? product(t, x) : product(x, t));
      const form = { side: left ? 'left' : 'right', upper, transpose, unit };
      provider.trsm(form, x.rows, x.columns, stored(triangle(unit ? [9, 9] : [0.8, 0.9], [NaN, NaN])), b);
      expectBlock(b, x, tolerance);
    });
  });

  test.each(shapes)('realGemm of %i × %i × %i matches plain loops', (m, n, k) => {
    const block = (rows, columns) => {
      const values = Float64Array.from({ length: 3 + (rows + 1) * columns }, (_, i) => Math.sin(i * i + rows));
      return { values, offset: 3, stride: rows + 1 };
    };
    const at = ({ offset, stride }, i, j, flip) => offset + (flip ? j + i * stride : i + j * stride);
    for (const [flipA, flipB] of both.flatMap((first) => both.map((second) => [first, second]))) {
      const [a, b, c] = [flipA ? block(k, m) : block(m, k), flipB ? block(n, k) : block(k, n), block(m, n)];
      const expected = c.values.slice();
      for (let i = 0; i < m; i++) {
        for (let j = 0; j < n; j++) {
          let sum = 0;
          for (let l = 0; l < k; l++) sum += a.values[at(a, i, l, flipA)] * b.values[at(b, l, j, flipB)];
          expected[at(c, i, j)] = 1.5 * sum - 0.5 * expected[at(c, i, j)];
        }
      }
      provider.realGemm(flipA, flipB, m, n, k, 1.5, a, b, -0.5, c);
      expect(Math.max(...c.values.map((value, i) => Math.abs(value - expected[i])))).toBeLessThan(1e-12);
    }
  });

  test('realGemm also takes single precision', () => {
    const [a, b, c] = [
      [1, 2, 3, 4, 5, 6],
      [1, 0, -1, 2, 1, 0],
      [1, 1, 1, 1],
    ].map((entries, i) => ({ values: Float32Array.from(entries), offset: 0, stride: i === 1 ? 3 : 2 }));
    provider.realGemm(false, false, 2, 2, 3, 2, a, b, 0.5, c);
    expect([...c.values]).toEqual([-7.5, -7.5, 10.5, 16.5]);
  });

  test('a block that overruns its array, or has another precision, is refused', () => {
    const [a, c] = [randomMatrix(4, 4, 1), randomMatrix(4, 4, 2)];
    expect(() => provider.gemm(false, false, 4, 5, 4, ONE, a, a, ONE, c)).toThrow(RangeError);
    expect(() => provider.gemm(false, false, 4, 4, 4, ONE, copyOf(a, 'single'), a, ONE, c)).toThrow(TypeError);
  });
});

test('the measured speed is a positive number', () => {
  expect(measureSpeed()).toSatisfy((speed) => speed > 0 && Number.isFinite(speed));
});

describe('in a new process', () => {
  const address = (path) => JSON.stringify(new URL(path, import.meta.url).href);
  const run = (setting, code, options = []) =>
    execFileSync(process.execPath, [...options, '--import', 'tsx', '--input-type=module', '--eval', code], {
      env: { ...process.env, BORESIGHT_BLAS: setting },
      encoding: 'utf8',
    }).trim();
  const printChoice = `import { blas } from ${address('../../../solver/linalg/blas/blas.ts')};
    try { console.log(blas().name); } catch (error) { console.log(error.name, error.message); }`;

  test('a bad path is an input error with the cure', () => {
    expect(run('no-such-blas.so', printChoice)).toMatch(/^InputError BORESIGHT_BLAS: .*"no-such-blas.so".*"wasm"/);
  });

  test('WebAssembly takes over quietly when native addons cannot load', () => {
    expect(run('', printChoice, ['--no-addons'])).toBe('WebAssembly SIMD');
  });

  test('WebAssembly, when asked for, solves a system on the pool', () => {
    const code = `${printChoice}
      import { DenseSolver } from ${address('../../../solver/linalg/dense/solve.ts')};
      import { Pool } from ${address('../../../solver/parallel/pool.ts')};
      import { copyOf, mirrored, product, randomMatrix, relativeError } from ${address('../dense/matrices.ts')};
      const [a, b, job] = [mirrored(randomMatrix(400, 400, 1)), randomMatrix(400, 2, 2), { pool: new Pool(2), progress() {} }];
      for (const symmetric of [true, false]) {
        const x = copyOf(b);
        await new DenseSolver(400).solve(copyOf(a), symmetric, b, x, job);
        console.log(relativeError(product(a, x), b) < 1e-10);
      }
      await job.pool.close();`;
    expect(run('wasm', code).split('\n')).toEqual(['WebAssembly SIMD', 'true', 'true']);
  });
});
