import { describe, expect, test } from 'vitest';
import { add, complex, scale } from '../../solver/math/complex.ts';
import { quietJob } from '../../solver/parallel/job.ts';
import { sliceOf } from '../../solver/studies/waves/views.ts';
import { warmPool } from '../pools.ts';
import {
  amplitude,
  amplitudes,
  caseFile,
  difference,
  inFolder,
  mieError,
  ONE_METRE,
  PAIRS,
  scatter,
  solveWarm,
} from '../scattering/cases.ts';
import { shape } from '../scattering/shapes.ts';
import { refusal } from '../studies/scratch.ts';
import { inBox, mirrored, polygon } from './mirrored.ts';

// A quarter of a metal block in a coat. A fin in the plane x = 0 stands on its top, and a wing crosses that plane.
const body = () =>
  shape(
    `Box(1) = {0, 0, 0, 0.1, 0.1, 0.1}; Box(2) = {0, 0, 0.1, 0.1, 0.1, 0.06};
    ${polygon(100, [0, 0, 0.16], [0, 0.1, 0.16], [0, 0.06, 0.3], [0, 0, 0.3])}
    ${polygon(101, [0, 0.1, 0.16], [0.1, 0.1, 0.16], [0, 0.22, 0.2])}
    BooleanFragments{ Volume{:}; Surface{100, 101}; Delete; }{}
    Physical Volume("core") = {1}; Physical Volume("coat") = {2};
    Physical Surface("fin") = ${inBox([0, 0, 0.16], [0, 1, 1])}; Physical Surface("wing") = ${inBox([0, 0.1, 0.16], [1, 1, 1])};
    Physical Surface("film") = ${inBox([0, 0, 0.1], [1, 0, 0.16])};`,
    { size: 0.2 },
  );
const OBLIQUE = { incident: { theta: 50, phi: 200 }, theta: [20, 75], phi: [30, 130, 290] };
const settings = (fin, wing, film, study = {}) => ({
  materials: { coat: { epsilon: [3, 0.5], mu: [1.3, 0.2] } },
  regions: { core: 'pec', coat: 'coat' },
  boundaries: { fin, wing, film },
  solver: { order: 2 },
  study: { bistatic: OBLIQUE, monostatic: { theta: 70, phi: [10, 250] }, ...study },
});
const [impedance, sheet] = ['impedance', 'sheet'].map((type) => ({ type, ohms: [150, 40] }));
const echoes = ({ bistatic, monostatic }) => amplitudes([...bistatic, ...monostatic]);

/** A moment of each array of a VTU file, which does not depend on the order of the points. */
function moments({ Points: points, ...arrays }) {
  const weight = (at) => Math.exp([9, -7, 5].reduce((sum, rate, axis) => sum + rate * points[at - (at % 3) + axis], 0));
  return Object.keys(arrays)
    .filter((name) => /^[EHJM]_/.test(name) && arrays[name].length === points.length)
    .map((name) => ({
      re: arrays[name].reduce(
        (sum, x, at) => sum + (/^[HJ]/.test(name) ? 377 : 1) * x * weight(at) * (1 + (at % 3)),
        0,
      ),
      im: 0,
    }));
}

describe('symmetry planes give the scattering of the whole model', () => {
  test.each([
    ['metal fin', 'pec', impedance, 'open'],
    ['opaque fin', impedance, 'pmc', sheet],
    ['resistive fin', sheet, 'pec', impedance],
  ])('from a quarter with a %s', async (_, ...boundaries) => {
    const given = settings(...boundaries, { fields: true });
    const whole = await scatter(mirrored(body(), { x: 0, y: 0 }), given);
    const quarter = await scatter(body(), { ...given, symmetry: { x: 'electric', y: 'magnetic' } });
    expect(difference(echoes(quarter), echoes(whole))).toBeLessThan(1e-4);
    expect(quarter.summary.unknowns).toBeLessThan(0.35 * whole.summary.unknowns);
    for (const file of ['currents', 'fields'])
      expect(difference(moments(quarter[file]), moments(whole[file]))).toBeLessThan(1e-3);
  });

  test('from a half on the lower side of a plane that it does not touch', async () => {
    const given = { ...settings('pec', 'pec', 'open'), solver: { order: 3 } };
    const whole = await scatter(mirrored(body(), { z: 0.4 }), given);
    const half = await scatter(body(), { ...given, symmetry: { z: { type: 'magnetic', at: '40 cm' } } });
    expect(difference(echoes(half), echoes(whole))).toBeLessThan(1e-4);
  });
});

test.each([
  ['alone', undefined, { z: 0 }],
  ['with a symmetry plane', { x: 'magnetic' }, { x: 0, z: 0 }],
])('a ground %s acts as the image of the body and of the wave', async (_, symmetry, planes) => {
  const standing = { regions: { '*': 'coat' }, solver: { order: 2 } };
  const given = (study) => ({ ...settings('pec', impedance, 'open', study), ...standing });
  const { bistatic } = await scatter(body(), { ...given(), ground: true, symmetry });
  const both = { ...OBLIQUE, incident: { theta: [50, 130], phi: 200 } };
  const whole = await scatter(mirrored(body(), planes), given({ bistatic: both }));
  // The reflected wave has the same V and the opposite H.
  const exact = bistatic.flatMap((_, i) =>
    PAIRS.map((pair) => {
      const [direct, reflected] = [i, i + bistatic.length].map((row) => amplitude(whole.bistatic[row], pair));
      return add(direct, scale(reflected, pair[1] === 'v' ? 1 : -1));
    }),
  );
  expect(difference(amplitudes(bistatic), exact)).toBeLessThan(1e-4);
});

test('a slice has the fields of the images, none along the ground, and none below it', async () => {
  const job = quietJob(warmPool());
  const sliceThrough = (mesh, symmetry) => {
    const given = { ...settings('pec', 'pec', 'open', { keepSolution: true }), ground: { z: -0.25 }, symmetry };
    return inFolder(caseFile(mesh, given), async (path, out) => {
      await solveWarm(path, { out });
      // Its points are 0.125 apart, from z = −0.375 on.
      return sliceOf(out, ONE_METRE, { origin: [0.05, 0.05, 0.125], normal: [0, 1, 0], width: 1, resolution: 9 }, job);
    });
  };
  const [half, whole] = [await sliceThrough(body(), { x: 'electric' }), await sliceThrough(mirrored(body(), { x: 0 }))];
  half.quantities.forEach(({ values }, i) => {
    const [ours, theirs] = [values, whole.quantities[i].values].map((all) => Array.from(all, (x) => complex(x)));
    expect(difference(ours, theirs)).toBeLessThan(1e-3);
  });
  const largest = (z, parts) =>
    Math.max(
      ...half.quantities[0].values
        .filter((_, at) => half.points[3 * Math.floor(at / 6) + 2] === z && at % 6 < parts)
        .map(Math.abs),
    );
  expect(largest(-0.25, 6)).toBeGreaterThan(1);
  expect(largest(-0.25, 4)).toBeLessThan(1e-6);
  expect(largest(-0.375, 6)).toBe(0);
});

test.each([
  [{ symmetry: { y: { type: 'electric', at: 0.05 } } }, /symmetry\.y: the mesh crosses .* as far as \(0, 0, /],
  [{ ground: { z: 0.01 } }, /ground: the mesh reaches below the ground, down to \(.*, 0\) m/],
  [{ ground: true, symmetry: { z: 'electric' } }, /cannot be symmetric in z/],
  [{ ground: true, study: { monostatic: { theta: [90, 100], phi: 0 } } }, /θ = 100° lies below the ground/],
  [
    // prettier-ignore
    { symmetry: { x: 'electric' }, materials: { coat: { epsilon: [[3, 1, 0], [1, 3, 0], [0, 0, 2]] } } },
    /"coat" couples x with the other axes/,
  ],
])('%j is refused', async (changes, message) => {
  expect(await refusal(scatter(body(), { ...settings('pec', 'pec', 'open'), ...changes }))).toMatch(message);
});

describe('solids', () => {
  const solve = (solid, planes, boundaries) =>
    scatter('', {
      geometry: { solids: [{ name: 'ball', type: 'sphere', radius: 0.2, ...solid }], meshing: { preset: 'draft' } },
      regions: { ball: 'pec' },
      boundaries,
      ...planes,
      study: { bistatic: { ...OBLIQUE, incident: { theta: 0, phi: 0 }, phi: 0 } },
      solver: { order: 3 },
    });

  test('are cut, and an eighth of a sphere gives the Mie series', async () => {
    const { bistatic } = await solve(
      {},
      { symmetry: { x: 'electric', y: 'magnetic', z: 'electric' } },
      { ball: impedance },
    );
    const sphere = { core: { radius: 0.2, surface: complex(...impedance.ohms) }, layers: [] };
    expect(mieError(bistatic, sphere).amplitude).toBeLessThan(0.005);
  });

  test('are refused if a plane leaves nothing of them', async () => {
    expect(await refusal(solve({ centre: [0, 0, -1] }, { ground: true }))).toMatch(/lies wholly below the ground/);
  });
});
