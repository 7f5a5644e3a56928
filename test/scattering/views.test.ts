// Fields evaluated later from a kept solution.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { complex, ONE } from '../../solver/math/complex.ts';
import { VACUUM_IMPEDANCE } from '../../solver/math/constants.ts';
import { cross, dot, minus, norm, plus, times, unit, vectorAt } from '../../solver/math/vector.ts';
import { mieAmplitudes } from '../../solver/maxwell/mie.ts';
import { quietJob } from '../../solver/parallel/job.ts';
import { currentsOf, keptSolutions, patternOf, sliceOf } from '../../solver/studies/waves/views.ts';
import { warmPool } from '../pools.ts';
import { caseFile, difference, inFolder, ONE_METRE, solveWarm } from './cases.ts';
import { onion, shape, sphereSurface } from './shapes.ts';

const job = quietJob(warmPool(2));

function withRun(mesh, physics, frequencies, use) {
  const study = { frequencies, monostatic: { theta: 0, phi: 0 }, keepSolution: true };
  return inFolder(caseFile(mesh, { ...physics, study }), async (path, out) => {
    await solveWarm(path, { out });
    await use(out);
  });
}

/** One quantity as complex numbers, at the points that pass a test. */
function samples(field, name, wanted) {
  const { values, components } = field.quantities.find((quantity) => quantity.name === name);
  const points = Array.from({ length: field.points.length / 3 }, (_, i) => [vectorAt(field.points, i), i]).filter(
    ([point]) => wanted(point),
  );
  const valuesAt = (i) =>
    Array.from({ length: components }, (_, c) =>
      complex(values[2 * (components * i + c)], values[2 * (components * i + c) + 1]),
    );
  return { points: points.map(([point]) => point), values: points.flatMap(([, i]) => valuesAt(i)) };
}

/** Compares with a real vector field. */
function errorOf(field, name, wanted, exact) {
  const { points, values } = samples(field, name, wanted);
  return difference(
    values,
    points.flatMap((point) => exact(point).map((x) => complex(x))),
  );
}

const dipole = (moment) => (point) =>
  times(minus(times(unit(point), 3 * dot(moment, unit(point))), moment), norm(point) ** -3);
const plane = (width, resolution) => ({ origin: [0, 0.1, 0], normal: [0, 1, 0], width, resolution });
const LOW = ONE_METRE / 5000;

test('a small metal sphere adds an electric and a magnetic dipole, right up to its surface, and is dark inside', () =>
  withRun(sphereSurface(1, 0.5, 4), { boundaries: { skin: 'pec' } }, LOW, async (out) => {
    const slice = await sliceOf(out, LOW, plane(4, 41), job);
    const outside = (point) => norm(point) > 1.02;
    const magnetic = [0, -1 / VACUUM_IMPEDANCE, 0];
    expect(errorOf(slice, 'Es_v', outside, dipole([1, 0, 0]))).toBeLessThan(0.005);
    expect(
      errorOf(slice, 'H_v', outside, (point) => plus(magnetic, dipole(times(magnetic, -0.5))(point))),
    ).toBeLessThan(0.005);
    const inside = samples(slice, 'E_v', (point) => norm(point) < 0.98).values;
    expect(inside.length).toBeGreaterThan(500);
    expect(inside.every(({ re, im }) => re === 0 && im === 0)).toBe(true);
    const currents = await currentsOf(out, LOW);
    expect(
      errorOf(
        currents,
        'J_v',
        () => true,
        (point) => cross(unit(point), times(magnetic, 1.5)),
      ),
    ).toBeLessThan(0.02);
  }));

test('a slice through a small dielectric sphere is uniform inside and a dipole outside', () =>
  withRun(
    onion([1], 0.5, 2, false),
    { materials: { m: { epsilon: 4 } }, regions: { v0: 'm' }, solver: { order: 2 } },
    LOW,
    async (out) => {
      const slice = await sliceOf(out, LOW, plane(4, 31), job);
      const inside = (point) => norm(point) < 0.97;
      expect(errorOf(slice, 'E_h', inside, () => [0, 0.5, 0])).toBeLessThan(0.02);
      expect(errorOf(slice, 'Es_h', inside, () => [0, -0.5, 0])).toBeLessThan(0.02);
      expect(errorOf(slice, 'Es_v', (point) => norm(point) > 1.05, dipole([0.5, 0, 0]))).toBeLessThan(0.02);
    },
  ));

test('the pattern is the Mie series, and so is a slice far away', () => {
  const sphere = { core: { radius: 0.3, surface: 'pec' }, layers: [{ radius: 0.4, epsilon: complex(2, -1), mu: ONE }] };
  const physics = { materials: { m: { epsilon: [2, 1] } }, regions: { v1: 'm' }, solver: { order: 3 } };
  return withRun(onion([0.3, 0.4], 0.2, 3), physics, [ONE_METRE / 2, ONE_METRE], async (out) => {
    expect(await keptSolutions(out)).toEqual({
      frequencies: [ONE_METRE / 2, ONE_METRE],
      incident: { theta: 0, phi: 0 },
    });
    const cut = samples(await patternOf(out, ONE_METRE, job), 'F_v', ([x, y]) => x > 0.01 && y === 0);
    const series = mieAmplitudes(
      sphere,
      ONE_METRE,
      cut.points.map(([, , z]) => Math.acos(z)),
    );
    expect(
      difference(
        cut.values,
        series.flatMap(({ vv }) => [vv, complex(0)]),
      ),
    ).toBeLessThan(0.005);

    // A whole number of wavelengths along +x, where θ̂ is −z.
    const far = await sliceOf(
      out,
      ONE_METRE,
      { origin: [1e4, 0, 0], normal: [1, 0, 0], width: 1e-3, resolution: 2 },
      job,
    );
    const [{ vv }] = mieAmplitudes(sphere, ONE_METRE, [Math.PI / 2]);
    const [, , z] = samples(far, 'Es_v', () => true).values;
    expect(difference([complex(-1e4 * z.re, -1e4 * z.im)], [vv])).toBeLessThan(0.01);

    await expect(sliceOf(out, 1e6, plane(1, 2), job)).rejects.toThrow(/no solution at this frequency/);
    rmSync(join(out, 'solution.bin'));
    await expect(patternOf(out, ONE_METRE, job)).rejects.toThrow(/solution.bin is missing or damaged/);
  });
});

test('a slice that lies in a metal disc finds no tangential field there', () => {
  const disc = shape('Disk(1) = {0, 0, 0, 0.4};', { size: 0.2, order: 2, dimension: 2 });
  return withRun(disc, { boundaries: { '*': 'pec' } }, ONE_METRE, async (out) => {
    const slice = await sliceOf(
      out,
      ONE_METRE,
      { origin: [0, 0, 0], normal: [0, 0, 1], width: 0.3, resolution: 20 },
      job,
    );
    const largest = Math.max(...samples(slice, 'E_v', () => true).values.map(({ re, im }) => Math.hypot(re, im)));
    expect(largest).toBeLessThan(0.05);
  });
});
