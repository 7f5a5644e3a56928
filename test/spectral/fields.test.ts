// The fields of a spectral run, and what its result folder gives to views and reports.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { apply, rotation } from '../../solver/cad/solids/affine.ts';
import { nearField } from '../../solver/bem/near-field.ts';
import { SPEED_OF_LIGHT, VACUUM_IMPEDANCE, wavenumber } from '../../solver/math/constants.ts';
import { cross, dot, minus, norm, plus, times, unit, vectorAt } from '../../solver/math/vector.ts';
import { readMsh } from '../../solver/mesh/msh/read.ts';
import { buildTopology } from '../../solver/mesh/topology.ts';
import { quietJob } from '../../solver/parallel/job.ts';
import { composeReport } from '../../solver/report/compose.ts';
import { readRun } from '../../solver/results/read.ts';
import { rowsOf } from '../../solver/results/rows.ts';
import { areaVector, expandBody, inModel, sampleBody } from '../../solver/spectral/body.ts';
import { bodyElements, carryCurrent, elementSizes } from '../../solver/spectral/elements.ts';
import { spectralNearField } from '../../solver/spectral/near-field.ts';
import { gaussRings } from '../../solver/spectral/rings.ts';
import { SpectralSystem } from '../../solver/spectral/system.ts';
import { directionOf } from '../../solver/studies/rcs/directions.ts';
import { solveCase, solveOnPool } from '../../solver/design/solve.ts';
import { currentsOf, sliceOf } from '../../solver/studies/waves/views.ts';
import { warmPool } from '../pools.ts';
import { scratch } from '../studies/scratch.ts';
import { mieNearField } from './mie-near-field.ts';

const job = quietJob(warmPool());
const [RADIUS, FREQUENCY, INCIDENT] = [0.5, SPEED_OF_LIGHT, { theta: 50, phi: 20 }];
const [SOURCE, ...POLARISATIONS] = directionOf(INCIDENT);
const mie = (point, column = 0) => mieNearField(RADIUS, wavenumber(FREQUENCY), SOURCE, POLARISATIONS[column], point);
const largestGap = (a, b) => Math.max(...Array.from(a, (x, i) => Math.abs(x - b[i])));
const part = (fields, from) => [fields[from], fields[from + 2], fields[from + 4]];

function sphereCase({ study = {}, spectral = {}, probes = [] }) {
  const file = {
    units: 'mm',
    geometry: { solids: [{ name: 'ball', type: 'sphere', radius: 1000 * RADIUS }] },
    regions: { ball: 'pec' },
    probes: probes.map((point) => ({ at: times(point, 1000) })),
    study: { type: 'rcs', frequencies: FREQUENCY, monostatic: INCIDENT, ...study },
    solver: { method: 'spectral', spectral },
  };
  const folder = scratch({ 'case.json': JSON.stringify(file) });
  return { path: join(folder, 'case.json'), out: join(folder, 'out') };
}

test.for(['resonance-free', 'hybrid'])(
  'probes of the %s equation read the Mie series at any height',
  async (formulation) => {
    const directions = [unit([0.3, 0.5, 0.8]), [0, 0, -1]];
    const probes = [0, 1e-6, 1e-2, 3, -0.01].flatMap((height) =>
      directions.map((r) => times(r, RADIUS * (1 + height))),
    );
    const study = { monostatic: { theta: 0, phi: 0 }, fields: { incident: INCIDENT } };
    const { path, out } = sphereCase({ probes, study, spectral: { formulation, degree: 16 } });
    const { files } = await solveOnPool(path, { out }, job.pool);
    expect(files).toContainEqual(expect.stringMatching(/^currents-.*\.vtu$/));
    const rows = rowsOf(readRun(out).tables.find(({ name }) => name === 'probes'));
    probes.forEach((point, i) =>
      ['v', 'h'].forEach((label, column) => {
        const read = (name, unitKey, factor) =>
          [...'xyz'].flatMap((axis) =>
            ['real', 'imag'].map((z) => factor * rows[i][`${name}_${label}_${axis}_${z}_${unitKey}`]),
          );
        const expected = norm(point) < 0.999 * RADIUS ? Array(12).fill(0) : mie(point, column);
        expect(largestGap([...read('e', 'vm', 1), ...read('h', 'am', VACUUM_IMPEDANCE)], expected)).toBeLessThan(1e-8);
      }),
    );
  },
);

test('the kept solution gives the currents and a slice of the Mie series, and the folder a report', async () => {
  const { path, out } = sphereCase({ study: { keepSolution: true } });
  await solveOnPool(path, { out }, job.pool);
  const currents = await currentsOf(out, FREQUENCY);
  for (let i = 0; i < currents.points.length / 3; i += 37) {
    const [point, { values }] = [vectorAt(currents.points, i), currents.quantities[0]];
    for (const z of [0, 1]) {
      const expected = cross(unit(point), part(mie(point), 6 + z));
      expect(largestGap(times(part(values, 6 * i + z), VACUUM_IMPEDANCE), expected)).toBeLessThan(1e-4);
    }
  }
  const slice = await sliceOf(
    out,
    FREQUENCY,
    { origin: [0, 0.1, 0], normal: [0, 1, 0], width: 1.2, resolution: 5 },
    job,
  );
  for (let i = 0; i < 25; i++) {
    const point = vectorAt(slice.points, i);
    const expected = norm(point) < RADIUS ? Array(6).fill(0) : mie(point, 1);
    expect(largestGap(slice.quantities[2].values.subarray(6 * i, 6 * i + 6), expected)).toBeLessThan(1e-4);
  }

  const { mesh } = readMsh(join(out, 'mesh.msh'));
  expect(2 * buildTopology(mesh).edgeCount).toBe(3 * mesh.triangles.count);
  for (let i = 0; i < mesh.coordinates.length / 3; i += 11)
    expect(norm(vectorAt(mesh.coordinates, i))).toBeCloseTo(500, 9);
  const { opening, sections } = await composeReport({ folder: out });
  expect(opening[0].kind).toBe('figure');
  const solver = JSON.stringify(sections.find(({ heading }) => heading.endsWith('Solver')));
  expect(solver).toMatch(/Resonance-free.*Highest degree.*last degree changed/);
  expect(solver).not.toMatch(/order|refinement/i);
});

test('on a tilted, lopsided body the field meets the metal at right angles, and the elements radiate the same', async () => {
  const frame = { ...rotation(unit([1, 2, 3]), 40), origin: [0.3, -0.2, 0.1] };
  const body = expandBody(([x, y, z]) => [0.5 * x + 0.03 * z * z, 0.45 * y, 0.55 * z + 0.03 * x * y], 2, frame);
  const problem = { body, k: 2, degree: 11, formulation: 'resonance-free' };
  const solution = await (await SpectralSystem.assemble(problem, job)).solve([directionOf(INCIDENT)], job);
  const feet = sampleBody(body, gaussRings(1)).map((point) => inModel(body, point));
  const normals = feet.map((foot) => unit(areaVector(foot)));
  const over = (height) => Float64Array.from(feet.flatMap(({ place }, i) => plus(place, times(normals[i], height))));
  const [on, close] = [
    await spectralNearField(problem, solution, over(0), 0, job),
    await spectralNearField(problem, solution, over(1e-6), 0, job),
  ];
  feet.forEach(({ place }, i) => {
    const phase = problem.k * dot(SOURCE, place);
    for (const [z, wave] of [Math.cos(phase), Math.sin(phase)].entries()) {
      const total = plus(part(close.fields, 24 * i + z), times(POLARISATIONS[0], wave));
      expect(norm(cross(total, normals[i]))).toBeLessThan(1e-4);
      expect(norm(minus(total, part(on.fields, 24 * i + z)))).toBeLessThan(1e-4);
    }
  });

  const points = Float64Array.of(
    ...over(0.05).subarray(0, 6),
    ...over(0.5).subarray(0, 6),
    ...apply(frame, [0.1, 0, 0]),
  );
  const elements = bodyElements(body, elementSizes(body, problem.k));
  const currents = await carryCurrent(elements, problem.degree, solution, job);
  const carried = await nearField(elements.surface, elements.outwards, problem.k, currents, points, job);
  const summed = await spectralNearField(problem, solution, points, 0, job);
  expect([...summed.sides]).toEqual([1, 1, 1, 1, -1]);
  expect(largestGap(carried.windings, [0, 0, 0, 0, 1])).toBeLessThan(1e-4);
  expect(largestGap(carried.fields.subarray(0, 96), summed.fields)).toBeLessThan(1e-4);
});

test('a sweep that is resumed still names its highest degree', async () => {
  const { path, out } = sphereCase({ study: { frequencies: [FREQUENCY, FREQUENCY / 10] } });
  const interruption = new AbortController();
  const onProgress = ({ solved }) => solved > 0 && interruption.abort();
  await expect(solveCase(path, { out, threads: 1, onProgress, signal: interruption.signal })).rejects.toThrow('1 of 2');
  const { order, degreeChange } = await solveOnPool(path, { out }, job.pool);
  const rows = rowsOf(readRun(out).tables.find(({ name }) => name === 'degrees'));
  expect(order).toBe(Math.max(...rows.map(({ degree }) => degree)));
  expect(order).toBeGreaterThan(rows.at(-1).degree);
  const lasts = rows.filter((row, i) => row.frequency_hz !== rows[i + 1]?.frequency_hz);
  expect(degreeChange / Math.max(...lasts.map(({ change }) => change))).toBeCloseTo(1, 4);
});
