import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cross, minus, norm, vectorAt } from '../../solver/math/vector.ts';
import { defaultPlots } from '../../solver/report/plots/defaults.ts';
import { readRun } from '../../solver/results/read.ts';
import { volumeOf } from '../../solver/service/volumes.ts';
import { levelsOf } from '../../solver/studies/volume/appearance.ts';
import { keptSolutions } from '../../solver/studies/waves/views.ts';
import { block, reportText, solveBody } from '../thermal/cases.ts';

function areaOf({ points, cells }) {
  let sum = 0;
  for (let at = 0; at < cells.length; at += 3) {
    const [a, b, c] = [0, 1, 2].map((corner) => vectorAt(points, cells[at + corner]));
    sum += norm(cross(minus(b, a), minus(c, a))) / 2;
  }
  return sum;
}

function expectField({ points, quantities: [{ values }] }, exact) {
  expect(points.length).toBeGreaterThan(0);
  const errors = Array.from({ length: points.length / 3 }, (_, i) =>
    Math.abs(values[2 * i] - exact(vectorAt(points, i))),
  );
  expect(Math.max(...errors)).toBeLessThan(1e-4);
}

test('the skin, slices, plots and report of a heated bar show its parabola', async () => {
  const study = {
    type: 'thermal',
    keepSolution: true,
    conditions: [
      { type: 'temperature', surface: ['xmin', 'xmax'], temperature: 20 },
      { type: 'source', region: 'body', power: 40 },
    ],
  };
  const probes = [{ at: [1, 0.5, 0.5] }, { name: '<axis>', at: [0, 0.5, 0.5], to: [2, 0.5, 0.5], count: 5 }];
  const settings = { materials: { wax: { thermalConductivity: 1 } }, study, probes, solver: { order: 2 } };
  const exact = ([x]) => 20 + 10 * x * (2 - x);
  await solveBody(block([2, 1, 1], [2, 1, 1]), settings, async (out) => {
    expect(await keptSolutions(out)).toEqual({ frequencies: [0], isVolume: true });
    const kept = await volumeOf(out, 0);
    expect(kept.outline).toMatchObject({ hasAir: false, bounds: { min: [0, 0, 0], max: [2, 1, 1] } });
    const read = (slice?) => kept.read({ state: 0, reading: 'temperature', slice });
    const cuts = [
      [undefined, 10],
      [{ centre: [1, 0.3, 0.5], axis: 1, width: 5 }, 2],
      [{ centre: [0.7, 0.3, 0.5], axis: 1, width: 0.8 }, 0.64],
      // In faces of the mesh: between cells, and at either end.
      ...[0, 1, 2].map((x) => [{ centre: [x, 0.5, 0.5], axis: 0, width: 5 }, 1]),
    ];
    for (const [slice, area] of cuts) {
      expect(areaOf(read(slice))).toBeCloseTo(area, 9);
      expectField(read(slice), exact);
    }
    expect(levelsOf(read())).toMatchObject({ unit: '°C', range: [20, 30] });
    expect(levelsOf(read({ centre: [9, 0, 0], axis: 0, width: 1 })).values).toHaveLength(0);
    expect(() => kept.read({ state: 1, reading: 'temperature' })).toThrow('Choose another');

    const plots = defaultPlots(readRun(out).tables).filter(({ table }) => table === 'probes');
    expect(plots).toMatchObject([{ title: 'Temperature along probe 2', x: 'distance_m', cut: { probe: 2 } }]);
    rmSync(join(out, 'solution-0Hz.bin'));
    const { report } = await reportText(out);
    for (const text of ['&#60;axis&#62;', '1 m along it', '30.00 °C', 'kept solution cannot be read'])
      expect(report).toContain(text);
    expect(report).not.toMatch(/0 Hz|λ|NaN/);
    return {};
  });
});

test('in drawn air, the skin is the metal and not the outside', async () => {
  const isInner = (point) => point.every((x) => x >= 1 && x <= 2);
  const shape = block(
    [3, 3, 3],
    [3, 3, 3],
    (...point) => (isInner(point) ? undefined : 'air'),
    (...point) => (isInner(point) && point.some(Number.isInteger) ? 'core' : undefined),
  );
  const study = {
    type: 'electrostatic',
    conductors: [{ surface: 'core', voltage: 5 }],
    outer: 'ground',
    errorBound: false,
    grading: 0,
    keepSolution: true,
  };
  await solveBody(shape, { materials: {}, regions: { '*': 'air' }, study, solver: { order: 1 } }, async (out) => {
    const kept = await volumeOf(out, 0);
    const skin = kept.read({ state: 0, reading: 'potential' });
    expect([kept.outline.hasAir, areaOf(skin)]).toEqual([true, expect.closeTo(6, 9)]);
    expectField(skin, () => 5);
    return {};
  });
});
