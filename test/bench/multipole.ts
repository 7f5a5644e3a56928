// The multipole product alone: its error against rows of the dense matrix, its cost, and how that grows.
import { availableParallelism } from 'node:os';
import { visitLocalTerms } from '../../solver/bem/assemble.ts';
import { MultipoleProduct, planMultipole } from '../../solver/bem/multipole/product.ts';
import { PairBlocks } from '../../solver/bem/pair-blocks.ts';
import { fillWithPhases } from '../../solver/linalg/dense/columns.ts';
import { denseMatrix } from '../../solver/linalg/dense/matrix.ts';
import { quietJob } from '../../solver/parallel/job.ts';
import { Pool } from '../../solver/parallel/pool.ts';
import { releaseEverywhere } from '../../solver/parallel/release.ts';
import { surfaceOf } from '../bem/surfaces.ts';
import { onion, sphereSurface } from '../scattering/shapes.ts';
import { atMost } from '../suites.ts';

const TOLERANCE = 1e-3;
const SAMPLED_ROWS = 12;
const BLOCK = 32;

/** One row of the dense matrix, from the unknown's own triangles against all. */
function denseRow(problem, pairs, unknown) {
  const { size, patches, electric, magnetic } = problem.surface;
  const all = Int32Array.from({ length: size }, (_, i) => i);
  const chosen = all.map((i) => Number(i === unknown));
  const column = { rows: size, values: new Float64Array(4 * size), rowOf: all, columnOf: chosen };
  const transposed = { rows: 2, values: new Float64Array(4 * size), rowOf: chosen, columnOf: all };
  const row = column.values.subarray(2 * size);
  for (let outer = 0; outer < patches.count; outer++) {
    const has = (terms) => terms.unknown.subarray(terms.start[outer], terms.start[outer + 1]).includes(unknown);
    if (!has(electric) && !has(magnetic)) continue;
    for (let inner = 0; inner < patches.count; inner++) pairs.add(column, outer, inner);
    pairs.add(transposed, outer, outer);
    visitLocalTerms(problem, outer, (own, other, part, value) => {
      if (own === unknown) row[2 * other + part] += value;
      if (other === unknown) row[2 * own + part] += value;
    });
  }
  return row.map((value, at) => value + transposed.values[4 * (at >> 1) + 2 + (at & 1)]);
}

function sampledError(problem, x, y) {
  const pairs = new PairBlocks(problem.surface, problem.k);
  let [difference, size] = [0, 0];
  for (let sample = 0; sample < SAMPLED_ROWS; sample++) {
    const unknown = Math.floor(((sample + 0.5) * x.rows) / SAMPLED_ROWS);
    const row = denseRow(problem, pairs, unknown);
    let [re, im] = [0, 0];
    for (let at = 0; at < row.length; at += 2) {
      re += row[at] * x.values[at] - row[at + 1] * x.values[at + 1];
      im += row[at] * x.values[at + 1] + row[at + 1] * x.values[at];
    }
    difference += (y.values[2 * unknown] - re) ** 2 + (y.values[2 * unknown + 1] - im) ** 2;
    size += re * re + im * im;
  }
  return Math.sqrt(difference / size);
}

async function coreSeconds(work) {
  const before = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

async function measure(problem, pool) {
  const { surface, k, loads } = problem;
  const product = new MultipoleProduct();
  const plan = planMultipole(surface, k, TOLERANCE, 1);
  const before = process.memoryUsage().rss;
  const assembly = await coreSeconds(() => product.assemble(surface, k, loads, TOLERANCE, quietJob(pool)));
  const perColumn = async (columns, runs) => {
    const [x, y] = [denseMatrix(surface.size, columns), denseMatrix(surface.size, columns)];
    fillWithPhases(x, 1);
    let least = Infinity;
    for (let run = 0; run < runs; run++) least = Math.min(least, await coreSeconds(() => product.apply(x, y, pool)));
    return { x, y, seconds: least / columns };
  };
  const { x, y, seconds: pair } = await perColumn(2, 5);
  const bytes = process.memoryUsage().rss - before;
  const block = (await perColumn(BLOCK, 1)).seconds;
  const withPlan = (value, planned) => `${value.toPrecision(2)} (planned: ${planned.toPrecision(2)})`;
  const detail =
    `; ${surface.size} unknowns, ${withPlan(bytes / 1e9, plan.bytes / 1e9)} GB; core-seconds: assembly ` +
    `${withPlan(assembly, plan.seconds.assembly)}, a column of 2 ${withPlan(pair, plan.seconds.product)}, ` +
    `of ${BLOCK} ${block.toPrecision(2)}`;
  return { size: surface.size, pair, detail, error: sampledError(problem, x, y) };
}

const METAL = { boundaries: { skin: 'pec' } };
const COATED = { materials: { lossy: { epsilon: [4, 1] } }, regions: { v1: 'lossy' } };
const metal = (across, size, order) => surfaceOf(sphereSurface(across / 2, size, order), METAL, order, 1, 'lining');

export async function* benchMultipole() {
  const pool = new Pool(availableParallelism());
  const runs = [];
  try {
    for (const [name, make] of [
      ['Metal sphere, 10 λ across, order 3', () => metal(10, 0.7, 3)],
      ['Metal sphere, 20 λ across, order 3', () => metal(20, 0.7, 3)],
      ['Metal sphere, 5 λ across, order 1', () => metal(5, 0.1, 1)],
      ['Coated sphere, 0.7 λ across, order 1', () => surfaceOf(onion([0.33, 0.35], 0.02, 1), COATED, 1)],
    ]) {
      const run = await measure(await make(), pool);
      runs.push(run);
      yield atMost(`${name}: error of the product`, run.error, TOLERANCE, '', run.detail);
      await releaseEverywhere(pool);
    }
  } finally {
    await pool.close();
  }
  const [small, large] = runs.map(({ pair, size }) => pair / (size * Math.log(size)));
  yield atMost('Growth of a product from 10 λ to 20 λ, against N log N', large / small, 1.25);
}
