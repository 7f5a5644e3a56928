import { describe, expect, test } from 'vitest';
import { checkCase } from '../../solver/index.ts';
import {
  add,
  complex,
  divide,
  exponential,
  multiply,
  ONE,
  scale,
  squareRoot,
  subtract,
} from '../../solver/math/complex.ts';
import { VACUUM_IMPEDANCE, VACUUM_PERMITTIVITY } from '../../solver/math/constants.ts';
import { inFolder } from '../scattering/cases.ts';
import { shape } from '../scattering/shapes.ts';
import {
  box,
  boxSquares,
  boxWallQ,
  CUBES,
  hertz,
  modesCase,
  onCubes,
  resonate,
  squareOf,
  THICK_L,
  worstError,
} from './cavities.ts';

const SIDES = [1, 0.3, 0.8];
const [MESH, SQUARES] = [box(SIDES, 0.6), boxSquares(SIDES)];
const solver = { order: 3 };
const squaresOf = ({ modes }) => modes.map(squareOf);

/** The root k near a guess, as the frequency and the Q of a mode. */
function rootOf(f, guess) {
  let k = complex(guess, 1e-3);
  for (let step = 0; step < 40; step++)
    k = subtract(k, divide(scale(f(k), 1e-6), subtract(f(add(k, complex(1e-6))), f(k))));
  return [hertz(k.re ** 2), k.re / (2 * k.im)];
}

/** Of the box's first mode in a filling: its wavenumber along x, and that times the cotangent of its phase over a length. */
function slope(k, epsilon, length) {
  const beta = squareRoot(subtract(multiply(multiply(k, k), epsilon), complex((Math.PI / SIDES[2]) ** 2)));
  const turn = exponential(multiply(beta, complex(0, 2 * length)));
  return multiply(multiply(beta, complex(0, 1)), divide(add(turn, ONE), subtract(turn, ONE)));
}

describe('a lossless box', () => {
  test('has its modes by default, an honest estimate of their error, and an infinite Q', async () => {
    const { modes, text, summary } = await resonate(MESH, { study: { count: 3 } });
    expect(text).toMatch(/^mode,frequency_hz,q,.*\n1,[\d.]+,Infinity,/);
    modes.forEach(({ frequency_hz, error_estimate }, i) =>
      expect(Math.abs(frequency_hz / hertz(SQUARES[i]) - 1)).toBeLessThan(Math.min(5e-5, 3 * error_estimate)),
    );
    expect(summary.warnings).toEqual([]);
  });

  test('has the same from both solvers, and near one of them', async () => {
    const [direct, iterated] = [
      await resonate(MESH, { solver }),
      await resonate(MESH, { solver: { ...solver, method: 'schwarz' } }),
    ];
    expect(iterated.summary.iterations).toBeGreaterThan(0);
    expect(worstError(squaresOf(iterated), squaresOf(direct))).toBeLessThan(1e-9);
    const near = await resonate(MESH, { solver, study: { count: 2, near: direct.modes[2].frequency_hz } });
    expect(worstError(squaresOf(near), squaresOf(direct).slice(1, 3))).toBeLessThan(1e-9);
  });

  test('stores 1 J in all of it when a symmetry plane halves it', async () => {
    const probes = [{ at: [0, 0.15, 0.4] }, { at: [1, 0.15, 0.4] }];
    const found = await resonate(MESH, { solver, probes, symmetry: { x: 'magnetic' }, study: { count: 1 } });
    const [square] = boxSquares([2, 0.3, 0.8]);
    const peak = Math.sqrt(8 / (VACUUM_PERMITTIVITY * 2 * 0.3 * 0.8));
    const atWall = (peak * Math.PI) / (2 * Math.sqrt(square) * VACUUM_IMPEDANCE);
    const sizeOf = (row, name) =>
      Math.hypot(
        ...Object.keys(row)
          .filter((key) => new RegExp(`^${name}_?[xyz]_(real|imag)`, 'i').test(key))
          .map((key) => row[key]),
      );
    expect(worstError(squaresOf(found), [square])).toBeLessThan(1e-4);
    expect(worstError([sizeOf(found.probes[0], 'e'), sizeOf(found.probes[1], 'h')], [peak, atWall])).toBeLessThan(0.02);
  });
});

describe('loss', () => {
  const first = async (settings) => (await resonate(MESH, { solver, study: { count: 1 }, ...settings })).modes[0];
  const expectMode = ({ frequency_hz, q }, [frequency, exactQ]) => {
    expect(Math.abs(frequency_hz / frequency - 1)).toBeLessThan(5e-4);
    expect(Math.abs(q / exactQ - 1)).toBeLessThan(5e-3);
  };

  test('of copper walls and of a filling add up', async () => {
    const boundaries = { '*': { type: 'conductor', conductivity: 5.8e7 } };
    const mode = await first({ boundaries, materials: { gas: { lossTangent: 1e-5 } }, regions: { '*': 'gas' } });
    const ofWalls = 1 / boxWallQ(SIDES, 5.8e7);
    expectMode(mode, [hertz(SQUARES[0]), 1 / (ofWalls + 1e-5)]);
    expect(mode.wall_loss_percent).toBeCloseTo((100 * ofWalls) / (ofWalls + 1e-5), 0);
  });

  test.each([
    ['a loss tangent of 0.2', { epsilon: [3, 0.6] }, () => complex(3, -0.6), 3.3],
    [
      'a Debye law',
      { epsilon: { type: 'debye', infinity: 2, poles: [{ delta: 2, frequency: hertz(100) }] } },
      (k) => add(complex(2), divide(complex(2), add(ONE, multiply(k, complex(0, 0.1))))),
      3,
    ],
    ['copper', { conductivity: 5.8e7 }, (k) => divide(complex(0, -5.8e7 * VACUUM_IMPEDANCE), k), 7.4],
  ])('in half of the box, by %s, gives the root of the transverse resonance', async (_, filling, epsilon, guess) => {
    const mode = await first({ materials: { filling }, regions: { left: 'filling', right: 'air' } });
    const inFilling = (k) =>
      filling.conductivity ? squareRoot(scale(multiply(multiply(k, k), epsilon(k)), -1)) : slope(k, epsilon(k), 0.5);
    expectMode(
      mode,
      rootOf((k) => add(divide(ONE, inFilling(k)), divide(ONE, slope(k, ONE, 0.5))), guess),
    );
  });

  test('in an impedance wall does too', async () => {
    const mode = await first({ boundaries: { xmin: { type: 'impedance', ohms: [50, 30] } } });
    const load = (k) => divide(multiply(k, complex(0, VACUUM_IMPEDANCE)), complex(50, 30));
    expectMode(
      mode,
      rootOf((k) => add(divide(ONE, load(k)), divide(ONE, slope(k, ONE, 1))), 5),
    );
  });
});

describe('on meshes of cubes', () => {
  test('separate cavities have each mode once for each, and no other', async () => {
    const { modes, summary } = await onCubes(
      [0, 2, 4].map((x) => [x, 0, 0]),
      { solver: { order: 5 }, study: { count: 10 } },
    );
    const exact = [...Array(9).fill(2), 3].map((multiple) => multiple * Math.PI ** 2);
    expect(worstError(modes.map(squareOf), exact)).toBeLessThan(3e-3);
    expect(summary.notices.join()).toContain('3 separate cavities');
  });

  test('layers bring the thick L to its reference values, however its nodes are numbered', async () => {
    const settings = { solver: { order: 4 }, study: { count: 3, grading: 2 } };
    const [given, shuffled] = [
      await onCubes(CUBES.thickL, settings),
      await onCubes(CUBES.thickL, settings, (node) => (7 * node) % 16),
    ];
    expect(worstError(squaresOf(given), THICK_L.slice(0, 3))).toBeLessThan(1e-3);
    expect(worstError(squaresOf(shuffled), squaresOf(given))).toBeLessThan(1e-10);
  });
});

test('a floating conductor and a loop of magnetic wall add no static mode', async () => {
  const settings = { solver: { order: 2 }, study: { count: 3, grading: 0 } };
  const shell =
    'Sphere(1) = {0, 0, 0, 1}; Sphere(2) = {0, 0, 0, 0.5}; BooleanDifference(3) = { Volume{1}; Delete; }{ Volume{2}; Delete; };';
  // The first root of (x j₁)′(ka) (x y₁)′(kb) = (x j₁)′(kb) (x y₁)′(ka).
  const [j, y] = [
    (x) => Math.cos(x) / x + Math.sin(x) * (1 - 1 / x ** 2),
    (x) => Math.sin(x) / x - Math.cos(x) * (1 - 1 / x ** 2),
  ];
  const [frequency] = rootOf(({ re: k }) => complex(j(k / 2) * y(k) - j(k) * y(k / 2)), 2);
  const { modes } = await resonate(shape(shell, { size: 0.6, order: 2 }), settings);
  expect(
    worstError(
      modes.map((mode) => mode.frequency_hz),
      [frequency, frequency, frequency],
    ),
  ).toBeLessThan(0.01);

  // A shorted coaxial line rings at half a wave, and by duality so does one whose walls are all magnetic.
  const tube = `Cylinder(1) = {0, 0, 0, 0, 0, 4, 0.8}; Cylinder(2) = {0, 0, 0, 0, 0, 4, 0.4};
    BooleanDifference(3) = { Volume{1}; Delete; }{ Volume{2}; Delete; };`;
  const line = await resonate(shape(tube, { size: 0.7, order: 2 }), { ...settings, boundaries: { '*': 'pmc' } });
  expect(worstError(squaresOf(line), [(Math.PI / 4) ** 2])).toBeLessThan(0.01);
});

test.each([
  [{ study: { count: 0 } }, /study\.count: 0 is not allowed/],
  [{ study: { count: 200 }, solver: { order: 1 } }, /study\.count: this mesh and order hold only \d+ modes/],
  [{ study: { near: '3 THz' } }, /study\.near: about [\d,]+ modes lie below/],
  [{ boundaries: { xmin: 'open' } }, /the wall at .* is open/],
  [{ regions: { '*': 'pec' } }, /no volume holds a field/],
  [{ materials: { sea: { conductivity: 4 } }, regions: { '*': 'sea' } }, /materials\.sea: .* no mode rings/],
  [{ materials: { plasma: { epsilon: -2 } }, regions: { '*': 'plasma' } }, /materials\.plasma: .* not positive/],
  [{ ports: [{ type: 'wave', surface: 'xmin' }] }, /ports: .*no ports/],
])('refuses %j', async (settings, message) => {
  await expect(inFolder(modesCase(MESH, settings), (path) => checkCase(path))).rejects.toThrow(message);
});
