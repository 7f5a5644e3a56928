import { describe, expect, test } from 'vitest';
import { IDENTITY, rotation } from '../../solver/cad/solids/affine.ts';
import { Harmonics, harmonicCount } from '../../solver/math/harmonics.ts';
import { quietJob } from '../../solver/parallel/job.ts';
import { basisSize, VECTOR } from '../../solver/spectral/basis.ts';
import { expandBody, isRound } from '../../solver/spectral/body.ts';
import { climb } from '../../solver/spectral/degrees.ts';
import { gaussRings } from '../../solver/spectral/rings.ts';
import { Tilt } from '../../solver/spectral/rotation.ts';
import { Transform } from '../../solver/spectral/transform.ts';
import { warmPool } from '../pools.ts';
import { inFolder, solveWarm } from '../scattering/cases.ts';
import {
  amplitudesOf,
  ball,
  cutAt,
  ellipsoidFile,
  interiorSourceError,
  largest,
  mieDifferences,
  pebble,
  RESONANCE,
  SPHERE_ROWS,
  sphereFile,
  TABLE_ANGLES,
} from './published.ts';

const job = () => quietJob(warmPool());
const solve = (file) => inFolder(file, async (path, out) => ({ summary: await solveWarm(path, { out }) }));
const distance = (a, b) => largest(Array.from(a, (value, i) => value - b[i]));
const SOME = [
  { theta: 30, phi: 20 },
  { theta: 100, phi: 250 },
];
const problemOf = (body, k, degree, formulation = 'resonance-free') => ({ body, k, degree, formulation });

describe('harmonics', () => {
  test('the vector harmonics are orthonormal on their rule', () => {
    const transform = new Transform(gaussRings(10), 9, VECTOR);
    const coefficients = new Float64Array(basisSize(VECTOR, 9)).map((_, i) => Math.sin(i * i));
    const fields = transform.synthesise(1, coefficients);
    const again = transform.analyse(1, (ring, field) => field.set(fields.subarray(66 * ring, 66 * (ring + 1))));
    // The two tangent families have nothing of degree 0.
    expect([...again].filter((value, i) => Math.abs(value - coefficients[i]) > 1e-13)).toEqual([0, 0]);
  });

  test.each([0.02, 1.1, 3])('a tilt by %f moves the harmonics of degree 120 as it moves their point', (theta) => {
    const at = (x, y, z) =>
      new Harmonics(120).evaluate(x, y, z, new Float64Array(121).fill(1), new Float64Array(harmonicCount(120)));
    const values = at(0.3, -0.5, 0.7);
    new Tilt(120, theta).apply(120, 1, values, false);
    const [cos, sin] = [Math.cos(theta), Math.sin(theta)];
    expect(distance(values, at(0.3 * cos + 0.7 * sin, -0.5, 0.7 * cos - 0.3 * sin))).toBeLessThan(1e-11);
  });
});

describe('the equations', () => {
  test('at a resonance of the sphere, only the hybrid equation loses digits', async () => {
    const forward = (formulation) =>
      amplitudesOf(
        problemOf(ball(1), RESONANCE, 15, formulation),
        [{ theta: 180, phi: 180 }],
        [{ theta: 0, phi: 0 }],
        job(),
      );
    const errorOf = ([re, im]) => Math.hypot(re - 0.156527163322, im + 2.383319428778);
    expect(errorOf(await forward('resonance-free'))).toBeLessThan(1e-12);
    expect(errorOf(await forward('hybrid'))).toBeGreaterThan(1e-10);
  });

  test('the two agree on a body without symmetry', async () => {
    const by = (formulation) => amplitudesOf(problemOf(pebble(), 1.5, 14, formulation), SOME, SOME, job());
    expect(distance(await by('hybrid'), await by('resonance-free'))).toBeLessThan(1e-11);
  });

  test.each(['resonance-free', 'hybrid'])(
    'the blocks of a body of revolution give the whole %s matrix',
    async (formulation) => {
      const pear = expandBody(([x, y, z]) => [x * (1 - 0.2 * z), y * (1 - 0.2 * z), 1.4 * z], 2);
      expect([isRound(pear), isRound(pebble())]).toEqual([true, false]);
      const by = (round) => amplitudesOf(problemOf(pear, 2, 8, formulation), SOME, SOME, job(), round);
      expect(distance(await by(true), await by(false))).toBeLessThan(1e-13);
    },
  );

  test("a body's frame moves it as its harmonics do", async () => {
    const frame = { ...rotation([0, 0, 1], 90), origin: [0.3, -1, 2] };
    const framed = expandBody(([x, y, z]) => [x, 0.7 * y, 0.5 * z], 1, frame);
    const moved = expandBody(([x, y, z]) => [0.7 * x + 0.3, y - 1, 0.5 * z + 2], 1, IDENTITY);
    const by = (body) => amplitudesOf(problemOf(body, 1, 12), SOME, SOME, job());
    expect(distance(await by(framed), await by(moved))).toBeLessThan(1e-8);
  });

  test('the error of a source inside falls faster than any power', async () => {
    const errors = [];
    for (const degree of [5, 10, 15]) errors.push(await interiorSourceError(pebble(), 2, degree, job(), gaussRings(2)));
    expect(errors[1]).toBeLessThan(errors[0] / 300);
    expect(errors[2]).toBeLessThan(errors[1] / 300);
    expect(errors[2]).toBeLessThan(1e-9);
  });
});

describe('the rise of the degree', () => {
  const climbOn = (error, limits) =>
    climb(
      { first: 10, highest: 200, accuracy: 1e-8, ...limits },
      async (degree) => error(degree),
      (a, b) => Math.abs(a - b),
      job(),
    );

  test.each([0.2, 0.6, 0.8])('meets the accuracy in few steps where the error falls by %f a degree', async (rate) => {
    const { result, steps } = await climbOn((degree) => rate ** degree);
    expect(result).toBeLessThan(1e-8);
    expect(steps.length).toBeLessThan(9);
    expect(steps.at(-1).degree).toBeLessThan(Math.log(1e-8) / Math.log(rate) + 14);
  });

  test('stops at the highest degree, and at rounding', async () => {
    expect((await climbOn((degree) => 1 / degree, { highest: 40 })).steps.at(-1).degree).toBeLessThanOrEqual(40);
    const noisy = await climbOn((degree) => 1e-11 * Math.sin(degree ** 2), { accuracy: 1e-13 });
    expect(noisy.steps.length).toBeLessThan(5);
  });
});

describe('a case', () => {
  test('gives the published sphere to its last digit', async () => {
    const { bistatic, summary } = await solve(sphereFile(1, cutAt(TABLE_ANGLES)));
    expect(
      distance(
        bistatic.map((row) => row.vv_dbsm),
        SPHERE_ROWS[1],
      ),
    ).toBeLessThan(1e-9);
    expect(summary).toMatchObject({ method: 'spectral', unknowns: 2 * (summary.order + 1) ** 2 - 2, warnings: [] });
  });

  test.each([0.001, 3.3])('gives the Mie series at %f wavelengths across', async (size) => {
    const { bistatic } = await solve(sphereFile(size, cutAt({ from: 0, to: 180, step: 7 }), { accuracy: 1e-10 }));
    expect(largest(mieDifferences(bistatic))).toBeLessThan(1e-7);
  });

  test('has the same echoes in its two tables, beyond one block of waves', async () => {
    const study = {
      monostatic: { theta: 70, phi: { from: 0, to: 40, count: 1025 } },
      bistatic: { incident: { theta: 70, phi: 40 }, theta: 70, phi: 40 },
    };
    const { monostatic, bistatic } = await solve(ellipsoidFile([0.3, 0.2, 0.25], study, { degree: 6 }));
    for (const key of ['vv_dbsm', 'hv_dbsm', 'hh_phase_deg'])
      expect(monostatic.at(-1)[key]).toBeCloseTo(bistatic[0][key], 6);
  });

  test('says when the degree may not rise far enough', async () => {
    const { summary } = await solve(ellipsoidFile([0.4, 0.1, 0.05], cutAt(0), { highestDegree: 10 }));
    expect(summary.order).toBe(10);
    expect(summary.warnings.join()).toMatch(/still change by .* "highestDegree" allows no more/);
  });

  test('is refused if the body is too large, or the study another', async () => {
    await expect(solve(sphereFile(300, cutAt(0)))).rejects.toThrow(/ends at 200.*general solver/);
    const cavity = { ...sphereFile(1, {}), study: { type: 'modes', count: 1 } };
    await expect(solve(cavity)).rejects.toThrow(/"spectral" is for an "rcs" study/);
  });
});
