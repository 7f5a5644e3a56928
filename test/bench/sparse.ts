// The multifrontal solver beside MUMPS, and its Schur complement of a coating.
//
// Each side is a process of its own on the same BLAS. It reads a matrix and a right side, and is timed from there to the
// solution. Its memory is its peak resident size: all of Node and both triangles of the matrix count against us.
import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { build } from 'esbuild';
import { denseMatrix } from '../../solver/linalg/dense/matrix.ts';
import { analyse } from '../../solver/linalg/direct/analysis.ts';
import { Multifrontal } from '../../solver/linalg/direct/multifrontal.ts';
import { quietJob } from '../../solver/parallel/job.ts';
import { Pool } from '../../solver/parallel/pool.ts';
import { brickPattern, randomMatrix, randomSides } from '../linalg/direct/problems.ts';
import { cubeMatrix } from './cube.ts';

const run = promisify(execFile);
const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** Both take about the same work to factor. */
const CUBES = [
  { name: 'Whitney', meshSize: 0.03, order: 1 },
  { name: 'Third-order', meshSize: 0.08, order: 3 },
];
const ALLOWED_RATIO = 0.7;
const RESIDUAL = 1e-10;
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

const bytesOf = (...arrays) => Buffer.concat(arrays.map(({ buffer }) => Buffer.from(buffer)));

/** The size, the count, and the rows, columns and values of the lower triangle, as mumps.c reads them. */
function lowerTriangle({ size, rowStart, columns, values }) {
  const count = (columns.length + size) / 2;
  const [rows, others, entries] = [new Int32Array(count), new Int32Array(count), new Float64Array(2 * count)];
  for (let row = 0, k = 0; row < size; row++) {
    for (let p = rowStart[row]; p < rowStart[row + 1] && columns[p] <= row; p++, k++) {
      [rows[k], others[k]] = [row + 1, columns[p] + 1];
      entries.set(values.subarray(2 * p, 2 * p + 2), 2 * k);
    }
  }
  return [Int32Array.of(size, count), rows, others, entries];
}

/** Writes the system in the form of each side, and returns its size. */
async function writeSystem({ meshSize, order }, folder) {
  const matrix = await withJob(availableParallelism(), (job) => cubeMatrix(meshSize, order, job.pool));
  const { size, rowStart, columns, values } = matrix;
  const side = randomSides(size, 1).values;
  writeFileSync(join(folder, 'rows'), bytesOf(Int32Array.of(size, columns.length), rowStart, columns, values, side));
  writeFileSync(join(folder, 'triangle'), bytesOf(...lowerTriangle(matrix), side));
  return size;
}

/** Ours is bundled as the product is, since a TypeScript loader in each thread would count as its memory. */
async function buildOurs(folder) {
  await build({
    entryPoints: { solve: inProject('test/bench/sparse-solve.ts'), worker: inProject('solver/parallel/worker.ts') },
    outdir: join(folder, 'dist'),
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
  });
  for (const path of ['package.json', 'node_modules']) symlinkSync(inProject(path), join(folder, path));
  symlinkSync(inProject('solver'), join(folder, 'dist', 'solver'));
}

async function figuresOf(program, words, folder, threads) {
  const limits = ['OPENBLAS_NUM_THREADS', 'OMP_NUM_THREADS', 'SCOTCH_PTHREAD_NUMBER'];
  const env = { ...process.env, ...Object.fromEntries(limits.map((name) => [name, String(threads)])) };
  const { stdout } = await run(program, words.map(String), { env, cwd: folder });
  return JSON.parse(stdout.trim().split('\n').at(-1));
}

/** Of its own choice and PORD, the one that leaves fewer operations. */
async function betterOrdering(folder) {
  const trial = (name) => figuresOf('./mumps', ['triangle', ORDERINGS.indexOf(name), 'analyse'], folder, 1);
  const trials = [await trial('automatic'), await trial('PORD')];
  return trials.sort((a, b) => a.operations - b.operations)[0].ordering;
}

async function* benchCube(cube, folder, y) {
  const size = await writeSystem(cube, folder);
  const ordering = await betterOrdering(folder);
  const describe = ({ seconds, bytes, residual }) =>
    `${(seconds / y).toFixed(1)} Y, ${(bytes / 1e9).toFixed(2)} GB, residual ${residual.toExponential(0)}`;
  for (const threads of THREAD_COUNTS) {
    const ours = await figuresOf(process.execPath, ['dist/solve.js', 'rows', threads], folder, threads);
    const peer = await figuresOf('./mumps', ['triangle', ordering], folder, threads);
    const [time, memory] = [ours.seconds / peer.seconds, ours.bytes / peer.bytes];
    const ratios = `${time.toFixed(2)} of the time and ${memory.toFixed(2)} of the memory`;
    yield {
      name: `${cube.name} cube, ${size} unknowns: ordering, factors and a solve on ${threads} thread${threads > 1 ? 's' : ''}`,
      measured: `${ratios}: ${describe(ours)}; MUMPS with ${ORDERINGS[ordering]}: ${describe(peer)}`,
      target: `≤ ${ALLOWED_RATIO} of both, residual ≤ ${RESIDUAL}`,
      passed: Math.max(time, memory) <= ALLOWED_RATIO && ours.residual <= RESIDUAL,
    };
  }
}

async function* benchCubes(y) {
  const folder = mkdtempSync(join(tmpdir(), 'boresight-sparse-'));
  try {
    await run('cc', ['-O2', inProject('test/bench/mumps.c'), '-lzmumps_seq', '-lm', '-o', join(folder, 'mumps')]);
    await buildOurs(folder);
    for (const cube of CUBES) yield* benchCube(cube, folder, y);
  } catch (error) {
    const cause = String(error.stderr || error.message)
      .trim()
      .split('\n')[0];
    const measured = `It did not run (${cause}). It needs Linux, and on Debian gcc and libmumps-seq-dev`;
    yield { name: 'Beside MUMPS', measured, target: `≤ ${ALLOWED_RATIO} of its time and memory`, passed: false };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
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

export async function* benchSparse(y: number) {
  yield* benchCubes(y);
  yield await benchCoating(y);
}
