import { describe, expect, test } from 'vitest';
import { complex, magnitude, subtract } from '../../solver/math/complex.ts';
import { VACUUM_IMPEDANCE } from '../../solver/math/constants.ts';
import { quietJob } from '../../solver/parallel/job.ts';
import { inputImpedance } from '../antenna/cases.ts';
import { warmPool } from '../pools.ts';
import { ONE_METRE } from '../scattering/cases.ts';
import { coefficient, imbalance, largestError, solveCell, steps } from './cells.ts';
import {
  interfaceError,
  INTERFACES,
  layerError,
  salisbury,
  stripError,
  stripGrid,
  TWO_LAYERS,
  wallError,
} from './closed-forms.ts';
import { LINEAR, PLANE_WAVE_ERRORS, planeWaveErrors, polynomialError, QUADRATIC } from './exact-fields.ts';

const NAMES = ['reflection', 'transmission'].flatMap((name) =>
  ['te', 'tm', 'te_tm', 'tm_te'].map((pair) => `${name}_${pair}`),
);
const coefficientsOf = (row) => Object.fromEntries(NAMES.map((name) => [name, coefficient(row, name)]));

test('polynomial fields come out exact, and a plane wave with the known error', async () => {
  const job = quietJob(warmPool());
  expect(await polynomialError(LINEAR, 1, job)).toBeLessThan(1e-12);
  expect(await polynomialError(QUADRATIC, 2, job)).toBeLessThan(1e-12);
  (await planeWaveErrors(2, job)).forEach((error, i) => expect(error).toBeCloseTo(PLANE_WAVE_ERRORS[2][i], 4));
});

describe('layers', () => {
  test.each(Object.keys(INTERFACES))("%s gives Fresnel's coefficients", async (name) => {
    const solved = await interfaceError(INTERFACES[name], [0, 20, 65]);
    expect(solved.error).toBeLessThan(1e-4);
    expect(imbalance(solved)).toBeLessThan(1e-9);
  });

  test('so does a skewed lattice', async () => {
    const shape = { ...TWO_LAYERS, move: ([x, y, z]) => [x + 0.5 * y, y - 0.25 * x, z] };
    const lattice = [
      [0.08, -0.02],
      [0.04, 0.08],
    ];
    expect((await interfaceError(INTERFACES['air on glass'], 50, shape, { study: { lattice } })).error).toBeLessThan(
      1e-4,
    );
  });

  test('an adaptive sweep follows a Salisbury screen', async () => {
    const surface = (x, y, z) => ({ 0: 'ground', 0.25: 'film' })[z];
    const { periodic, dissipation } = await solveCell(
      { lines: [[0, 0.1], [0, 0.1], steps(0, 0.25, 2)], surface },
      {
        boundaries: { ground: 'pec', film: { type: 'sheet', ohms: 300 } },
        study: { frequencies: { from: 1e8, to: 5e8, count: 41 }, incident: { theta: 40 } },
      },
    );
    expect(largestError(periodic, (row) => salisbury(row, 0.25, 300))).toBeLessThan(5e-4);
    expect(dissipation.length).toBeLessThan(15);
  });

  test('a cell that would resonate without its ports lets the wave through', async () => {
    const { periodic } = await solveCell({ lines: [[0, 0.05], [0, 0.05], steps(0, 0.5, 4)] }, { order: 7 });
    expect(largestError(periodic, () => ({ transmission_te: complex(1), reflection_tm: complex(0) }))).toBeLessThan(
      1e-8,
    );
  });

  test('the fields are those of a wave of 1 V/m', async () => {
    const study = { incident: { theta: 40 }, fields: true };
    const { fields } = await solveCell(
      {
        lines: [
          [0, 0.1],
          [0, 0.1],
          [0, 0.1],
        ],
      },
      { study },
    );
    for (const wave of ['te', 'tm']) {
      const [re, im] = ['real', 'imaginary'].map((part) => fields[`E_${wave}_${part}`]);
      expect(Math.hypot(...re.slice(0, 3), ...im.slice(0, 3))).toBeCloseTo(1, 2);
    }
  });
});

describe('patterns', () => {
  test("a grating of strips gives Weinstein's coefficients", async () => {
    expect(await stripError(2, 2, [0.6])).toBeLessThan(0.01);
  });

  test('power is conserved before, at and after the onset of a grating lobe', async () => {
    const frequencies = [0.6, 2 / 3, 0.75].map((share) => share * ONE_METRE);
    const study = { frequencies, incident: { theta: 30 } };
    const { periodic, summary } = await solveCell(stripGrid(0), { boundaries: { strip: 'pec' }, order: 3, study });
    expect(periodic.map((row) => row.grating_lobes).toSpliced(1, 1)).toEqual([0, 2]);
    for (const row of periodic) expect(Math.hypot(row.absorbed_te, row.absorbed_tm)).toBeLessThan(1e-7);
    expect(periodic[2].reflected_te).toBeGreaterThan(magnitude(coefficient(periodic[2], 'reflection_te')) ** 2 + 0.01);
    expect(summary.notices.join()).toMatch(/Grating lobes propagate/);
  });

  test('it does not matter where the sides cut the pattern', async () => {
    const lines = [steps(0, 0.6, 3), steps(0, 0.6, 3), [-0.2, 0, 0.2]];
    const shifted = (dx, dy) => {
      const within = (x, y, width) => (x + dx) % 0.6 < width && (y + dy) % 0.6 < 0.2;
      const shape = {
        lines,
        volume: (x, y, z) => (z < 0 ? 'board' : 'air'),
        surface: (x, y, z) => z === 0 && (within(x, y, 0.4) ? 'patch' : within(x, y + 0.4, 0.2) && 'film'),
      };
      const boundaries = { patch: 'pec', film: { type: 'impedance', ohms: [100, 50] } };
      const study = { incident: { theta: 35, phi: 60 }, floquetOrders: 9 };
      return solveCell(shape, { materials: { board: { epsilon: [2, 0.2] } }, boundaries, order: 2, study });
    };
    const [first, second] = [await shifted(0, 0), await shifted(0.2, 0.4)];
    expect(largestError(first.periodic, () => coefficientsOf(second.periodic[0]))).toBeLessThan(1e-8);
    expect(magnitude(coefficient(first.periodic[0], 'reflection_te_tm'))).toBeGreaterThan(0.01);
    expect(imbalance(first)).toBeLessThan(1e-9);
  });

  test('a lumped element between strips is a sheet of its impedance', async () => {
    const surface = (x, y, z) => z === 0 && (x > 0.01 && x < 0.02 ? 'gap' : 'strips');
    const solved = await solveCell(
      { lines: [steps(0, 0.03, 3), [0, 0.03], [-0.02, 0, 0.02]], surface },
      {
        boundaries: { strips: 'pec' },
        elements: [{ surface: 'gap', resistance: 200 }],
        order: 2,
        study: { frequencies: 1e7 },
      },
    );
    const reflection_tm = complex(-VACUUM_IMPEDANCE / (VACUUM_IMPEDANCE + 400));
    expect(largestError(solved.periodic, () => ({ reflection_tm }))).toBeLessThan(2e-3);
    expect(imbalance(solved)).toBeLessThan(1e-6);
  });

  test('solids get air, and sides that match where a sheet meets only one', async () => {
    const patch = { name: 'patch', type: 'rectangle', corner: [0, 0.1, 0], size: [0.2, 0.15] };
    const board = { name: 'board', type: 'box', corner: [0, 0, -0.1], size: [0.4, 0.4, 0.1] };
    const { periodic, summary } = await solveCell([board, patch], {
      materials: { glass: { epsilon: 2 } },
      regions: { board: 'glass' },
      boundaries: { patch: 'pec' },
      meshing: { preset: 'draft' },
      order: 1,
      study: { incident: { theta: 30, phi: 20 } },
    });
    expect(summary.notices.join()).toMatch(/Above is "air".* z = 0 m\. Below is "air".* z = -0.1 m/);
    expect(periodic[0].reflected_te + periodic[0].transmitted_te).toBeCloseTo(1, 9);
  });
});

describe('absorbers', () => {
  test('a wall and a layer reflect as their formulas say', async () => {
    expect(await wallError([0, 50])).toBeLessThan(1e-4);
    expect(await layerError(30, [0, 50])).toBeLessThan(1e-4);
  });

  test('both can take the place of both ports', async () => {
    const media = INTERFACES['air on glass'];
    const walls = { ...TWO_LAYERS, surface: (x, y, z) => (z === 0.16 || z === -0.08) && 'ends' };
    expect((await interfaceError(media, 0, walls, { boundaries: { ends: 'absorbing' } })).error).toBeLessThan(1e-4);
    const [upper, lower] = media;
    const [over, under] = media.map((medium) => ({ ...medium, matchedLayer: true }));
    const volume = (x, y, z) => (z > 0.1 ? 'over' : z > 0 ? 'upper' : z > -0.1 ? 'lower' : 'under');
    const shape = { lines: [[0, 0.08], [0, 0.08], steps(-0.4, 0.4, 8)], volume };
    const solved = await interfaceError(media, 20, shape, { materials: { upper, lower, over, under } });
    expect(solved.error).toBeLessThan(1e-3);
    expect(solved.dissipation[0].dissipated_te).toBeCloseTo(0, 9);
  });

  test('they end the two halves of a line that a port feeds', async () => {
    const surface = (x, y, z) =>
      ({ 0: 'feed', 0.1: 'end' })[x] ?? (z % 0.05 === 0 ? 'plates' : y % 0.1 === 0 && 'sides');
    const { network } = await solveCell(
      { lines: [steps(-0.4, 0.1, 5), [0, 0.1], [0, 0.05]], surface, volume: (x) => (x < -0.1 ? 'layer' : 'air') },
      {
        materials: { layer: { matchedLayer: true } },
        boundaries: { plates: 'pec', sides: 'pmc', end: 'absorbing' },
        ports: [{ type: 'lumped', surface: 'feed' }],
        study: { type: 'antenna' },
        order: 4,
      },
    );
    expect(magnitude(subtract(inputImpedance(network[0]), complex(VACUUM_IMPEDANCE / 4)))).toBeLessThan(0.05);
  });
});

describe('bad input', () => {
  const box = { lines: [[0, 0.1], steps(0, 0.2, 2), steps(0, 0.2, 2)] };

  test('sides that do not match are refused with their place', async () => {
    const move = ([x, y, z]) => [x, x === 0.1 && y === 0.1 && z === 0.1 ? 0.12 : y, z];
    const { findings } = await solveCell({ ...box, move }).catch((error) => error);
    expect(findings[0].message).toMatch(/do not match: the face at \(.*\) m .*Periodic Surface/);
    expect(findings[0].place[0] % 0.1).toBeCloseTo(0, 9);
  });

  test.each([
    [box, { study: { incident: { theta: [0, 90] } } }, /Keep θ below 90°/],
    [
      box,
      {
        study: {
          lattice: [
            [1, 1],
            [2, 2],
          ],
        },
      },
      /span no cell/,
    ],
    [box, { ports: [{ type: 'lumped', surface: 'a' }] }, /has no ports/],
    [box, { symmetry: { x: 'electric' } }, /no symmetry planes/],
    [{ ...box, surface: (x, y, z) => z === 0.2 && 'lid' }, { boundaries: { lid: 'pec' } }, /comes from \+z/],
    [
      { ...box, volume: (x, y) => (y < 0.1 ? 'air' : 'm') },
      { materials: { m: { epsilon: 2 } } },
      /top of the cell is partly/,
    ],
    [{ ...box, volume: () => 'm' }, { materials: { m: { epsilon: [2, 2, 3] } } }, /anisotropic/],
    [
      { ...box, volume: (x, y, z) => (y > 0.1 && z > 0.1 ? 'm' : 'air') },
      { materials: { m: { matchedLayer: true } } },
      /outside the box/,
    ],
  ])('%#: a case that makes no cell is refused', (shape, settings, message) =>
    expect(solveCell(shape, settings)).rejects.toThrow(message),
  );
});
