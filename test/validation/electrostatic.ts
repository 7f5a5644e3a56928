// Capacitances and their bounds against closed forms, Palace, and the published table of the majorant.
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { Pool } from '../../solver/parallel/pool.ts';
import { charge, efficiency, layeredPlates, lone, LONE, shell, sphereOverGround } from '../electrostatic/cases.ts';
import { stripline, withStudy } from '../electrostatic/cases.ts';
import { asPrinted, majorantPasses, PUBLISHED } from '../electrostatic/majorant.ts';
import { atMost, figure } from '../suites.ts';

const percent = (value, exact) => 100 * Math.abs(value / exact - 1);
const reachOf = (entry) => percent(entry.capacitance_upper_farad, entry.capacitance_farad);

/** The bound over the true error at some orders, on the mesh as it is. */
async function* enclosures(name, { file, exact }, orders) {
  const indices = [];
  for (const order of orders)
    indices.push(
      efficiency((await charge({ ...withStudy(file, { grading: 0 }), solver: { order } })).energy, exact / 2),
    );
  yield {
    name: `Bound over true error: ${name}, orders ${orders.join(', ')}`,
    measured: indices.map((index) => index.toFixed(2)).join(', '),
    target: '≥ 1',
    passed: indices.every((index) => index >= 1),
  };
}

async function* byDefault(name, { file, exact }) {
  const { matrix, summary } = await charge(file);
  const [entry] = matrix;
  const row = atMost(
    `${name}, by default`,
    percent(entry.capacitance_farad, exact),
    0.1,
    '%',
    `; bound ${figure(reachOf(entry))}%, ${summary.unknowns} unknowns`,
  );
  yield {
    ...row,
    passed: row.passed && entry.capacitance_lower_farad <= exact && exact <= entry.capacitance_upper_farad,
  };
}

export async function* capacitances() {
  const drawn = Object.entries(LONE).map(([name, { solid, exact }]) => [`Lone ${name}`, { file: lone(solid), exact }]);
  const quarter = { ground: true, symmetry: { x: 'magnetic', y: 'magnetic' } };
  const raised = { file: lone({ type: 'sphere', radius: 1, centre: [0, 0, 2] }, quarter), exact: sphereOverGround(2) };
  yield* enclosures('layered plates', layeredPlates(), [1, 2]);
  for (const [size, orders] of [
    [0.7, [1, 2, 3, 4]],
    [0.35, [1, 2, 3]],
  ]) {
    yield* enclosures(`concentric spheres, h = ${size}`, shell(size, 'ground'), orders);
    yield* enclosures(`stripline, h = ${size}`, stripline(size), orders);
  }
  for (const [name, problem] of drawn) yield* enclosures(name.toLowerCase(), problem, [1, 2, 3]);
  for (const [name, problem] of [...drawn, ['Sphere over a ground', raised], ['Stripline', stripline()]])
    yield* byDefault(name, problem);
}

export async function* twoSpheres(data) {
  const conductors = [{ surface: 'sphere_a' }, { surface: 'sphere_b' }, { surface: 'farfield', role: 'ground' }];
  const { matrix } = await charge({
    units: 'cm',
    geometry: { mesh: join(data, 'reference', 'meshes', 'palace', 'spheres.msh') },
    regions: { domain: 'air' },
    study: { type: 'electrostatic', conductors },
  });
  for (const [at, picofarads] of [
    [0, 1.23745],
    [1, -0.4771],
    [3, 2.47841],
  ]) {
    const { row, column, capacitance_farad: value } = matrix[at];
    const detail = `; ${(1e12 * value).toFixed(5)} pF, bound ${figure(reachOf(matrix[at]))}%`;
    yield atMost(`C(${row}, ${column}) of Palace's spheres`, percent(1e12 * value, picofarads), 0.5, '%', detail);
  }
}

async function* publishedRows(sizes) {
  const pool = new Pool(availableParallelism());
  const written = (passes) => passes.map((pass) => pass.join(', ')).join(';  ');
  try {
    for (const n of sizes) {
      const [measured, target] = [(await majorantPasses(n, pool)).map(asPrinted), PUBLISHED[n]].map(written);
      yield { name: `β, √M and efficiency in three passes, n = ${n}`, measured, target, passed: measured === target };
    }
  } finally {
    await pool.close();
  }
}

export const majorant = () => publishedRows([16, 256]);
export const largeMajorant = () => publishedRows([1024]);
