// The yardstick Y, and the dense kernels and solver measured against it.
import { execFile } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { wasmBlas } from '../../solver/linalg/blas/wasm.ts';
import { blockOf, fillWithPhases } from '../../solver/linalg/dense/columns.ts';
import { factorFrontOnPool, squareFront } from '../../solver/linalg/dense/factor.ts';
import { denseMatrix } from '../../solver/linalg/dense/matrix.ts';
import { DenseSolver } from '../../solver/linalg/dense/solve.ts';
import { ONE, ZERO } from '../../solver/math/complex.ts';
import { quietJob } from '../../solver/parallel/job.ts';
import { Pool } from '../../solver/parallel/pool.ts';
import { sharedInt32 } from '../../solver/parallel/shared.ts';
import { planeWaves, scatteringMatrix } from '../linalg/dense/scattering.ts';

const YARDSTICK_FLOPS = 8 * 4000 ** 3;
const [SIZE, WAVES, WAVENUMBER] = [5000, 722, 18];

/** Y: the seconds of one 4000³ zgemm on all cores, by the system's BLAS with the kernels that it picks for itself. */
export async function yardstick(): Promise<number> {
  const overrides = ['OPENBLAS_CORETYPE', 'OPENBLAS_L2_SIZE', 'OPENBLAS_NUM_THREADS', 'OMP_NUM_THREADS'];
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !overrides.includes(name)));
  const script = fileURLToPath(new URL('./zgemm.ts', import.meta.url));
  const { stdout } = await promisify(execFile)(process.execPath, ['--import', 'tsx', script], { env });
  return Number(stdout);
}

/** The better of two runs, since the first also compiles code and touches fresh memory. */
async function seconds(run, prepare = () => {}) {
  let best = Infinity;
  for (let attempt = 0; attempt < 2; attempt++) {
    prepare();
    const start = performance.now();
    await run();
    best = Math.min(best, (performance.now() - start) / 1000);
  }
  return best;
}

async function benchWebAssembly() {
  const [provider, a, c] = [wasmBlas(), denseMatrix(800, 800), denseMatrix(800, 800)];
  fillWithPhases(a, 0);
  const time = await seconds(() =>
    provider.gemm(false, false, 800, 800, 800, ONE, blockOf(a), blockOf(a), ZERO, blockOf(c)),
  );
  const speed = (8 * 800 ** 3) / time / 1e9;
  const name = 'WebAssembly zgemm, one thread';
  return { name, measured: `${speed.toFixed(1)} GFlop/s`, target: '≥ 12 GFlop/s', passed: speed >= 12 };
}

async function benchSystem(symmetric, y, job) {
  const kind = symmetric ? 'symmetric' : 'general';
  const [original, matrix] = [scatteringMatrix(SIZE, WAVENUMBER, symmetric), denseMatrix(SIZE, SIZE)];
  const restore = () => matrix.values.set(original.values);

  const front = squareFront(blockOf(matrix), SIZE, SIZE, symmetric, sharedInt32(2 * SIZE));
  const factoring = (await seconds(() => factorFrontOnPool(front, job), restore)) / y;
  const share = ((symmetric ? 4 : 8) * SIZE ** 3) / 3 / YARDSTICK_FLOPS / factoring;

  const [solver, sides, solution] = [
    new DenseSolver(SIZE),
    planeWaves(SIZE, WAVENUMBER, WAVES),
    denseMatrix(SIZE, WAVES),
  ];
  let residual;
  const solve = async () => ({ residual } = await solver.solve(matrix, symmetric, sides, solution, job));
  const solving = (await seconds(solve, restore)) / y;
  // What LU and substitution in double precision would take, if they ran at the full speed of zgemm.
  const plain = ((8 / 3) * SIZE ** 3 + 8 * SIZE ** 2 * WAVES) / YARDSTICK_FLOPS;
  return [
    {
      name: `Dense factorisation in double, ${kind}, ${SIZE} unknowns`,
      measured: `${factoring.toFixed(2)} Y, ${(100 * share).toFixed(0)}% of zgemm's speed`,
      target: '≥ 70%',
      passed: share >= 0.7,
    },
    {
      name: `Dense solve, ${kind}, ${SIZE} unknowns, ${WAVES} plane waves`,
      measured: `${solving.toFixed(2)} Y, residual ${residual.toExponential(0)}`,
      target: `≤ ${plain.toFixed(2)} Y (an ideal zgesv), ≤ 1e-10`,
      passed: solving <= plain && residual <= 1e-10,
    },
  ];
}

export async function benchDense(y: number) {
  const job = quietJob(new Pool(availableParallelism()));
  try {
    return [await benchWebAssembly(), ...(await benchSystem(true, y, job)), ...(await benchSystem(false, y, job))];
  } finally {
    await job.pool.close();
  }
}
