import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { checkCase } from '../../solver/index.ts';
import { scale, ZERO } from '../../solver/math/complex.ts';
import { dotProduct, shifted } from '../../solver/math/quasi-newton.ts';
import { seededRandom } from '../../solver/math/random.ts';
import { quietJob } from '../../solver/parallel/job.ts';
import { contrastSpace } from '../../solver/physics/tomography/contrast.ts';
import { invert } from '../../solver/physics/tomography/invert.ts';
import { composeReport } from '../../solver/report/compose.ts';
import { readRun } from '../../solver/results/read.ts';
import { rowsOf } from '../../solver/results/rows.ts';
import { touchstoneText } from '../../solver/results/touchstone/write.ts';
import { prepareCase } from '../../solver/studies/prepare.ts';
import { Chamber } from '../../solver/studies/tomography/chamber.ts';
import { soughtCells } from '../../solver/studies/tomography/checks.ts';
import { tomographyStudy } from '../../solver/studies/tomography/run.ts';
import { planCoupled } from '../../solver/studies/waves/coupled-plan.ts';
import { warmPool } from '../pools.ts';
import { solveWarm } from '../scattering/cases.ts';
import { mapEntries, networksOfCase, octagon, throughCables, withData, withNoise } from './chambers.ts';

const ROD = { x: -14, y: 17, radius: 20 };
const FREQUENCY = 1e9;

let [data, empty, file] = [];
beforeAll(async () => {
  const truth = { ...octagon(ROD, 22), study: { type: 'antenna', frequencies: FREQUENCY } };
  const materials = { ...truth.materials, tissue: { epsilon: [15, 1] } };
  data = await networksOfCase({ ...truth, materials, regions: { bath: 'liquid', disc: 'tissue' } });
  empty = await networksOfCase(truth);
  const study = { type: 'tomography', frequencies: FREQUENCY, region: 'disc', noise: 0.01 };
  file = { ...octagon({ x: 0, y: 0, radius: 50 }, 18), study };
});

test('a rod is found from noisy data of another mesh, which came through unknown cables', async () => {
  const files = { data: withNoise(throughCables(data), 0.01, 1), empty: withNoise(throughCables(empty), 0.01, 2) };
  await withData({ ...file, study: { ...file.study, keepSolution: true } }, files, async (path, out) => {
    expect((await solveWarm(path, { out })).warnings).toEqual([]);
    const rowsIn = (name) => rowsOf(readRun(out).tables.find((table) => table.name === name));
    const [found, ...others] = rowsIn('inclusions');
    expect(others).toEqual([]);
    expect(Math.hypot(1000 * found.x_m - ROD.x, 1000 * found.y_m - ROD.y)).toBeLessThan(3);
    expect(Math.hypot(found.contrast_real + 5, found.contrast_loss + 2) / Math.hypot(5, 2)).toBeLessThan(0.2);
    expect(rowsIn('tomography').at(-1).misfit).toBeLessThanOrEqual(0.01 * Math.SQRT2);
    expect(Math.min(...rowsIn('permittivity').map((row) => row.epsilon_loss))).toBeGreaterThanOrEqual(0);

    expect(JSON.parse(readFileSync(join(out, 'case.json'), 'utf8')).study.empty).toBe('../empty.s8p');
    const report = JSON.stringify(await composeReport({ folder: out }));
    expect(report).toMatch(/Permittivity ε′ \(left\) and loss ε″ \(right\), at z = 7\.\d+ mm/);
    expect(report).not.toMatch(/has changed since/);

    // Other data under the same name are solved anew, and in these there is nothing to find.
    writeFileSync(join(dirname(path), 'data.s8p'), touchstoneText(withNoise(throughCables(empty), 0.008, 3)));
    await solveWarm(path, { out });
    expect([rowsIn('inclusions').length, rowsIn('tomography').length]).toEqual([0, 1]);
  });
});

test('the gradient is that of central differences, with reference impedances and entries left out', async () => {
  const ports = file.ports.map((port, i) => ({ ...port, deembed: i, ...(i % 2 && { impedance: [90, 10 * i] }) }));
  const files = { data: mapEntries(withNoise(data, 0.1, 4), (value, i, j) => (i === j + 1 ? ZERO : value)) };
  await withData({ ...file, ports, solver: { order: 1 } }, files, async (path) => {
    let make;
    const plan = (model, settings, solver, resources) => {
      const sides = { columns: 8, batchColumns: 8, directions: 0 };
      const coupled = planCoupled({ ...model, driven: true }, settings.frequencies, solver, resources, sides);
      const space = contrastSpace(coupled.layout, soughtCells(coupled.layout, settings));
      make = async (job) => [await Chamber.of(coupled.planned(), space, settings, job), space.size];
      return tomographyStudy.plan(model, settings, solver, resources);
    };
    await prepareCase(path, {}, { ...tomographyStudy, plan });
    const [job, random] = [quietJob(warmPool()), seededRandom(5)];
    const [chamber, size] = await make(job);
    const [contrast, way] = [0, 1].map(() => Float64Array.from({ length: 2 * size }, () => 4 * random() - 2));
    const valueAt = async (step) => (await chamber.fitOf(shifted(contrast, step, way), job)).misfit ** 2 / 2;
    const differenced = ((await valueAt(1e-3)) - (await valueAt(-1e-3))) / 2e-3;
    expect(dotProduct((await chamber.fitOf(contrast, job)).gradient, way) / differenced).toBeCloseTo(1, 5);
  });
});

test('the search ends on its bounds where the data lie beyond them, and says that it stalled', async () => {
  const [wanted, sizes] = [Float64Array.of(-3, 0.5, 2, -1), [1, 30, 5, 0.2]];
  const fitOf = async (x) => ({
    misfit: Math.hypot(...x.map((value, i) => sizes[i] * (value - wanted[i]))),
    gradient: x.map((value, i) => sizes[i] ** 2 * (value - wanted[i])),
  });
  const box = { lower: Float64Array.of(-2.99, -9, -9, -9), upper: Float64Array.of(9, 9, 1.998, 9) };
  const smoothing = { stiffen: (x) => x.map(() => 0), squareOf: (x) => dotProduct(x, x), precondition: (x) => x };
  const { contrast, ending } = await invert({ ...smoothing, fitOf, box, noise: 1e-6, mostIterations: 100 });
  expect(ending).toBe('stall');
  [-2.99, 0.5, 1.998, -1].forEach((value, i) => expect(contrast[i]).toBeCloseTo(value, 6));
});

test.each([
  [{ frequencies: '1.1 GHz' }, {}, /no data at 1\.1 GHz.*nearest is 1 GHz/],
  [{ region: undefined }, {}, /has no region/],
  [{ noise: 2 }, {}, /0\.01 for 1%/],
  [{}, { symmetry: { z: 'electric' } }, /Give the whole chamber/],
  [{}, { ports: ['port0', 'port1'].map((surface) => ({ type: 'wave', surface })) }, /has 8 ports, and the model 2/],
  [{}, { materials: { liquid: { epsilon: [20, 20, 21] } }, solver: { order: 1 } }, /anisotropic/],
])('bad input is refused: %j %j', async (study, rest, message) => {
  const wrong = { ...file, ...rest, study: { ...file.study, ...study } };
  await withData(wrong, { data }, (path) => expect(checkCase(path)).rejects.toThrow(message));
});

test('data that are far from reciprocal cast doubt on their stated noise', async () => {
  const lopsided = mapEntries(data, (value, i, j) => scale(value, i > j ? 1.1 : 1));
  const { warnings } = await withData(file, { data: lopsided }, (path) => checkCase(path));
  expect(warnings.join()).toMatch(/as if their noise were 6\.7\d%/);
});

test('an entry at the floor of a file in decibels counts as not measured', async () => {
  const gapped = mapEntries(data, (value, i, j) => (i === j ? { re: 10 ** (-200 / 20), im: 0 } : value));
  const { notices } = await withData(file, { data: gapped }, (path) => checkCase(path));
  expect(notices.join()).toMatch(/from 56 entries of S/);
});
