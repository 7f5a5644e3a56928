// Our side of the comparison in sparse.ts, a program like mumps.c: `sparse-solve FILE THREADS` prints a line of JSON.
// FILE holds the size and the entry count, the compressed rows of a symmetric matrix, and a right side.
import { openSync, readFileSync, readSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';
import { denseMatrix } from '../../solver/linalg/dense/matrix.ts';
import { analyse } from '../../solver/linalg/direct/analysis.ts';
import { singlePays } from '../../solver/linalg/direct/mixed-cost.ts';
import { MixedSolver } from '../../solver/linalg/direct/mixed.ts';
import { multiplySparse } from '../../solver/linalg/sparse/multiply.ts';
import { lengthOf } from '../../solver/math/complex-array.ts';
import { quietJob } from '../../solver/parallel/job.ts';
import { Pool } from '../../solver/parallel/pool.ts';
import { sharedFloat64, sharedInt32 } from '../../solver/parallel/shared.ts';

function readSystem(path) {
  const file = openSync(path, 'r');
  const read = (array) => {
    readSync(file, array);
    return array;
  };
  const [size, count] = read(new Int32Array(2));
  const [rowStart, columns, values] = [sharedInt32(size + 1), sharedInt32(count), sharedFloat64(2 * count)].map(read);
  return { matrix: { size, rowStart, columns, values, symmetric: true }, side: read(new Float64Array(2 * size)) };
}

async function solve({ matrix, side }, threads) {
  const start = performance.now();
  const job = quietJob(new Pool(threads));
  const analysis = analyse(matrix, 0);
  const [solver, x] = [new MixedSolver(analysis), denseMatrix(matrix.size, 1)];
  await solver.factor(matrix, singlePays(matrix, analysis, true), job);
  x.values.set(side);
  await solver.solve(x, job);
  const seconds = (performance.now() - start) / 1000;
  const bytes = 1024 * Number(/VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1]);
  await job.pool.close();

  const product = new Float64Array(side.length);
  multiplySparse(matrix, x.values, product);
  return { seconds, bytes, residual: lengthOf(product.map((entry, at) => entry - side[at])) / lengthOf(side) };
}

// The workers import the bundle for its tasks.
if (isMainThread) console.log(JSON.stringify(await solve(readSystem(process.argv[2]), Number(process.argv[3]))));
