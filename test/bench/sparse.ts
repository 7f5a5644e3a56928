// The multifrontal solver beside MUMPS, on the same matrix and the same BLAS, and its Schur complement of a coating.
import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { denseMatrix } from '../../solver/linalg/dense/matrix.ts';
import { analyse, factorCost } from '../../solver/linalg/direct/analysis.ts';
import { Multifrontal } from '../../solver/linalg/direct/multifrontal.ts';
import { multiplySparse } from '../../solver/linalg/sparse/multiply.ts';
import { quietJob } from '../../solver/parallel/job.ts';
import { Pool } from '../../solver/parallel/pool.ts';
import { brickPattern, largestDifference, randomMatrix, randomSides } from '../linalg/direct/problems.ts';
import { cubeMatrix } from './cube.ts';

const run = promisify(execFile);
const MESH_SIZE = 0.03;
const ALLOWED_RATIO = 1.5;
const THREAD_COUNTS = [...new Set([1, Math.min(2, availableParallelism())])];
/** MUMPS's numbers for its orderings. Left to choose, it takes METIS or Scotch if it was built with either. */
const ORDERINGS = ['AMD', 'given', 'AMF', 'Scotch', 'PORD', 'METIS', 'QAMD', 'automatic'];

async function withJob(threads, use) {
  const job = quietJob(new Pool(threads));
  try {
    return await use(job);
  } finally {
    await job.pool.close();
  }
}

async function secondsOf(work) {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** Ordering and factorisation from a cold start, and the largest residual for right sides of size 1. */
async function runOurs(matrix, job) {
  let analysis, solver;
  const seconds = await secondsOf(() => {
    analysis = analyse(matrix, 0);
    solver = new Multifrontal(analysis);
    return solver.factor(matrix, job);
  });
  const [x, product] = [randomSides(matrix.size, 1), new Float64Array(2 * matrix.size)];
  await solver.solve(x, job);
  multiplySparse(matrix, x.values, product);
  const residual = largestDifference(product, randomSides(matrix.size, 1).values);
  return { seconds, residual, ...factorCost(analysis, true, job.pool.threads) };
}

/** The lower triangle, in the form that mumps.c reads. */
function coordinateFile({ size, rowStart, columns, values }) {
  const count = (columns.length + size) / 2;
  const [rows, others, entries] = [new Int32Array(count), new Int32Array(count), new Float64Array(2 * count)];
  for (let row = 0, k = 0; row < size; row++) {
    for (let p = rowStart[row]; p < rowStart[row + 1] && columns[p] <= row; p++, k++) {
      [rows[k], others[k]] = [row + 1, columns[p] + 1];
      entries.set(values.subarray(2 * p, 2 * p + 2), 2 * k);
    }
  }
  return Buffer.concat([Int32Array.of(size, count), rows, others, entries].map(({ buffer }) => Buffer.from(buffer)));
}

/** A result for each thread count, with the ordering that is fastest on one thread. */
async function runMumps(matrix) {
  const folder = mkdtempSync(join(tmpdir(), 'boresight-mumps-'));
  const [program, file] = [join(folder, 'mumps'), join(folder, 'matrix')];
  const time = async (ordering, threads) => {
    const limits = ['OPENBLAS_NUM_THREADS', 'OMP_NUM_THREADS', 'SCOTCH_PTHREAD_NUMBER'];
    const env = { ...process.env, ...Object.fromEntries(limits.map((name) => [name, String(threads)])) };
    const { stdout } = await run(program, [file, String(ordering)], { env });
    return JSON.parse(stdout.trim().split('\n').at(-1));
  };
  try {
    await run('cc', ['-O2', fileURLToPath(new URL('./mumps.c', import.meta.url)), '-lzmumps_seq', '-o', program]);
    writeFileSync(file, coordinateFile(matrix));
    const trials = [await time(ORDERINGS.indexOf('automatic'), 1), await time(ORDERINGS.indexOf('PORD'), 1)];
    const results = [trials.sort((a, b) => a.seconds - b.seconds)[0]];
    for (const threads of THREAD_COUNTS.slice(1)) results.push(await time(results[0].ordering, threads));
    return results;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

async function benchCube(y) {
  const matrix = await withJob(availableParallelism(), (job) => cubeMatrix(MESH_SIZE, 1, job.pool));
  let failure;
  const peers = await runMumps(matrix).catch((error) => {
    const cause = String(error.stderr || error.message).trim();
    failure = `MUMPS did not run (${cause.split('\n')[0]}); on Debian: apt-get install gcc libmumps-seq-dev`;
    return [];
  });
  const figures = ({ seconds, entries, bytes }) =>
    `${(seconds / y).toFixed(1)} Y, ${(entries / 1e6).toFixed(0)} M entries, ${(bytes / 1e9).toFixed(1)} GB`;
  const rows = [];
  for (const [index, threads] of THREAD_COUNTS.entries()) {
    const [ours, peer] = [await withJob(threads, (job) => runOurs(matrix, job)), peers[index]];
    const comparison = peer && `MUMPS with ${ORDERINGS[peer.ordering]}: ${figures(peer)}`;
    rows.push({
      name: `Ordering and factorisation, Whitney cube, ${matrix.size} unknowns, ${threads} thread${threads > 1 ? 's' : ''}`,
      measured: `${figures(ours)}, residual ${ours.residual.toExponential(0)}; ${comparison ?? failure}`,
      target: `≤ ${ALLOWED_RATIO} × MUMPS${peer ? ` = ${((ALLOWED_RATIO * peer.seconds) / y).toFixed(1)} Y` : ''}`,
      passed: ours.seconds <= ALLOWED_RATIO * peer?.seconds && ours.residual < 1e-7,
    });
  }
  return rows;
}

/** The second factorisation is timed, as in a sweep. */
async function benchCoating(y) {
  const [side, layers, width] = [45, 7, 3];
  const keptCount = side * side * width;
  const matrix = randomMatrix(brickPattern([side, side, layers], width), true);
  const [solver, schur] = [new Multifrontal(analyse(matrix, keptCount)), denseMatrix(keptCount, keptCount)];
  const time = async (job) => {
    await solver.factor(matrix, job, schur);
    return (await secondsOf(() => solver.factor(matrix, job, schur))) / y;
  };
  const [one, two] = [await withJob(1, time), await withJob(2, time)];
  return {
    name: `Schur complement of a thin layer, ${matrix.size - keptCount} unknowns onto ${keptCount}`,
    measured: `${one.toFixed(2)} Y on one thread, ${two.toFixed(2)} Y on two: ${(one / two).toFixed(2)} times faster`,
    target: '≥ 1.7 times',
    passed: one / two >= 1.7,
  };
}

export async function benchSparse(y: number) {
  return [...(await benchCube(y)), await benchCoating(y)];
}
