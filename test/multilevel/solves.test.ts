// Whole solves by multigrid, against the direct solver and the Mie series.
import { afterEach, expect, test, vi } from 'vitest';
import { checkCase, SolveError } from '../../solver/index.ts';
import {
  amplitudes,
  caseFile,
  difference,
  inFolder,
  mieError,
  ONE_METRE,
  scatter,
  solveWarm,
} from '../scattering/cases.ts';
import { onion, sphereSurface } from '../scattering/shapes.ts';
import { refusal } from '../studies/scratch.ts';
import { MODELS } from './models.ts';

afterEach(() => vi.unstubAllEnvs());

const multigrid = (more) => ({ method: 'multigrid', order: 1, refine: 1, ...more });

test.each([
  'a gyrotropic brick with metal and an impedance on its outside',
  'half of a brick, mirrored',
  'a waveguide',
])('multigrid solves the same equations as the direct solver for %s', async (name) => {
  const direct = await MODELS[name](multigrid({ method: 'direct' }));
  const { summary, values } = await MODELS[name](multigrid({ boundary: { refine: 1 } }));
  expect(difference(values, direct.values)).toBeLessThan(1e-5);
  expect(summary).toMatchObject({ method: 'multigrid', unknowns: direct.summary.unknowns });
  expect(summary.residual).toBeLessThanOrEqual(1e-6);
  expect(summary.iterations).toBeGreaterThan(2);
  expect(summary.iterations).toBeLessThan(25);
});

const layer = { radius: 0.3, epsilon: { re: 3, im: -2 }, mu: { re: 2, im: -1 } };
const SPHERE = { core: { radius: 0.15, surface: 'pec' }, layers: [layer] };
const mesh = () => onion([0.15, 0.3], 0.25, 3);
const coated = (solver, frequencies = ONE_METRE / 2) => ({
  materials: { coat: { epsilon: [3, 2], mu: [2, 1] } },
  regions: { v1: 'coat' },
  boundaries: { s0: 'pec' },
  study: { frequencies },
  solver,
});
const check = (file) => inFolder(file, (path) => checkCase(path, { threads: 1 }));

test('a boundary on the coarse mesh serves finer volumes, in as many steps', async () => {
  const solve = (refine) => scatter(mesh(), coated(multigrid({ order: 2, refine, boundary: { refine: 0 } })));
  const [once, twice] = [await solve(1), await solve(2)];
  expect(mieError(twice.bistatic, SPHERE).amplitude).toBeLessThan(0.01);
  expect(twice.summary.iterations).toBeLessThanOrEqual(once.summary.iterations + 3);
  expect(twice.summary.levels.map(({ refinements }) => refinements)).toEqual([2, 1, 0, 0]);
  expect(twice.summary.notices).toContainEqual(expect.stringMatching(/take part in 0 of the 2 refinements/));
});

test.each([
  [{ outer: 'cycles' }, 40],
  [{ refinement: 'centroid', smoother: 'jacobi' }, 200],
])('%j converges to what the default does on its mesh', async (settings, steps) => {
  const solve = (given) => MODELS['a coated sphere'](multigrid({ boundary: { refine: 0 }, multigrid: given }));
  const [usual, other] = [await solve({ refinement: settings.refinement }), await solve(settings)];
  expect(difference(other.values, usual.values)).toBeLessThan(1e-4);
  expect(other.summary.iterations).toBeGreaterThan(usual.summary.iterations);
  expect(other.summary.iterations).toBeLessThan(steps);
});

test('the result is the same to the bit on any number of threads', async () => {
  const solve = (options) => MODELS['a coated sphere'](multigrid({ boundary: { refine: 0 } }), options);
  expect((await solve({ threads: 3 })).values).toEqual((await solve({})).values);
});

test('the automatic refinement follows the wavelength in the material, frequency by frequency', async () => {
  const solve = async (refine, frequencies) => {
    const solver = multigrid({ order: 2, refine, boundary: { refine: 0 } });
    return amplitudes((await scatter(mesh(), coated(solver, frequencies))).bistatic);
  };
  // Order 2 would resolve the higher one in air.
  const [low, high] = [ONE_METRE / 8, ONE_METRE / 2.5];
  const both = await solve('auto', [low, high]);
  expect(difference(both.slice(0, both.length / 2), await solve(0, low))).toBeLessThan(1e-5);
  expect(difference(both.slice(both.length / 2), await solve(1, high))).toBeLessThan(1e-5);
});

test('a stall names the frequency, the wave, the residual and a cure', async () => {
  const solving = scatter(mesh(), coated(multigrid({ maxIterations: 2 })));
  await expect(solving).rejects.toThrow(SolveError);
  await expect(solving).rejects.toThrow(
    /stalled at 149\.\d+ MHz for the [VH] wave from θ = 0°, φ = 0°: after 2 steps the true residual is \d\.\de-\d.*maxIterations/,
  );
});

test('"auto" iterates when a direct solve would not fit, and falls back to a stronger setting', async () => {
  const file = caseFile(mesh(), coated({ order: 2, refine: 1, maxIterations: 2, boundary: { refine: 0 } }));
  vi.stubEnv('BORESIGHT_MEMORY', String((await check(file)).memoryBytes - 1e6));
  const stages = new Set();
  const onProgress = ({ stage }) => stages.add(stage);
  const { summary, bistatic } = await inFolder(file, async (path, out) => ({
    summary: await solveWarm(path, { out, onProgress }),
  }));
  expect(summary.notices).toContainEqual(expect.stringMatching(/Picked multigrid, since a direct solve would not fit/));
  expect([...stages]).toContainEqual(expect.stringMatching(/stronger setting/));
  const named = await scatter(mesh(), coated(multigrid({ order: 2, boundary: { refine: 0 } })));
  expect(difference(amplitudes(bistatic), amplitudes(named.bistatic))).toBeLessThan(1e-4);
});

test('"auto" keeps small models direct, and takes the multipole product for a large surface', async () => {
  expect((await check(caseFile(mesh(), coated({})))).method).toBe('direct');
  const large = await check(caseFile(sphereSurface(7, 0.7, 2), { boundaries: { skin: 'pec' }, solver: { order: 3 } }));
  expect(large.levels).toMatchObject([{ solver: expect.stringMatching(/multipole/) }]);
});

test.each([
  [{ tolerance: 2 }, /solver\.tolerance.*out of range/],
  [{ refine: 'automatic' }, /solver\.refine/],
  [{ multigrid: { sweeps: 0 } }, /solver\.multigrid\.sweeps/],
])('%j is refused', async (solver, message) => {
  expect(await refusal(check(caseFile(mesh(), coated(solver))))).toMatch(message);
});
