// The spectral solver of smooth bodies against its papers, the Mie series and the general solver.
import { join } from 'node:path';
import { solveCase } from '../../solver/index.ts';
import { expandBody } from '../../solver/spectral/body.ts';
import { readCsv } from '../cli/boresight.ts';
import { inFolder } from '../scattering/cases.ts';
import {
  amplitudesOf,
  ball,
  cutAt,
  ellipsoidFile,
  erythrocyteFile,
  ERYTHROCYTE_ROWS,
  interiorSourceError,
  largest,
  mieDifferences,
  RESONANCE,
  SPHERE_ROWS,
  sphereFile,
  TABLE_ANGLES,
} from '../spectral/published.ts';
import { atMost, figure } from '../suites.ts';
import { onPool } from './pool.ts';
import { solve } from './solve.ts';

const EXAMPLE = join(import.meta.dirname, '../../resources/examples/spectral-sphere.json');
/** By degree: the error of the source inside, and the forward amplitude for exp(−iωt). */
const AT_RESONANCE = {
  10: [2.2449e-12, 0.156527151, 2.383319427],
  15: [1.0175e-14, 0.156527163, 2.383319428],
  20: [9.5447e-15, 0.156527163, 2.383319428],
};

export async function* smoothBodies() {
  for (const formulation of ['resonance-free', 'hybrid']) {
    for (const [name, fileOf, rows] of [
      ['Sphere', sphereFile, SPHERE_ROWS],
      ['Erythrocyte', erythrocyteFile, ERYTHROCYTE_ROWS],
    ]) {
      for (const [size, row] of Object.entries(rows)) {
        const { bistatic, summary } = await solve(
          fileOf(Number(size), cutAt(TABLE_ANGLES), { formulation, accuracy: 1e-9 }),
        );
        // The spheres must agree to the last of the ten digits that are printed.
        const limit = name === 'Sphere' ? 10 ** (Math.floor(Math.log10(largest(row))) - 9) : 1e-4;
        const error = largest(bistatic.map((found, i) => found.vv_dbsm - row[i]));
        yield atMost(`${name} of ${size} λ, ${formulation}`, error, limit, ' dB', `; degree ${summary.order}`);
      }
    }
  }

  const errors = [];
  for (const frequency of [1e6, 1e8, 261.82e6, 428.79e6, 6e8, 857e6, 1.1992e9]) {
    await inFolder({}, async (_, out) => {
      await solveCase(EXAMPLE, { out, set: { frequency } });
      errors.push(...mieDifferences(readCsv(join(out, 'bistatic.csv'))));
    });
  }
  yield atMost(
    'The example against Mie, at seven sizes to 4 λ and two resonances among them',
    largest(errors),
    1e-7,
    ' dB',
  );

  const directions = {
    monostatic: { theta: [90, 50], phi: { from: 0, to: 90, step: 5 } },
    ...cutAt({ from: 0, to: 180, step: 5 }),
  };
  const file = ellipsoidFile([0.8, 0.5, 0.3], directions);
  const [ours, general] = [await solve(file), await solve({ ...file, solver: {} })];
  const apart = ['monostatic', 'bistatic'].flatMap((table) =>
    ours[table].flatMap((row, i) => ['vv_dbsm', 'hh_dbsm'].map((key) => row[key] - general[table][i][key])),
  );
  const sizes = `; degree ${ours.summary.order}, against ${general.summary.unknowns} unknowns`;
  yield atMost('Ellipsoid against the general solver, at the worst angle', largest(apart), 0.05, ' dB', sizes);
}

export const resonanceFree = () =>
  onPool(async function* (job) {
    for (const [degree, [published, re, im]] of Object.entries(AT_RESONANCE)) {
      const problem = { body: ball(1), k: RESONANCE, degree: Number(degree), formulation: 'resonance-free' };
      const [ourRe, ourIm] = await amplitudesOf(problem, [{ theta: 180, phi: 180 }], [{ theta: 0, phi: 0 }], job);
      const found = `; ${ourRe.toFixed(10)} − ${(-ourIm).toFixed(10)} j`;
      // The row of degree 10 is itself 1.2e-8 from the series.
      yield atMost(
        `Forward amplitude, degree ${degree}`,
        largest([ourRe - re, ourIm + im]),
        degree === '10' ? 2e-8 : 1e-9,
        '',
        found,
      );
      const error = await interiorSourceError(problem.body, RESONANCE, problem.degree, job);
      yield atMost(`Source inside the sphere, degree ${degree}`, error, 2 * published);
    }
    const errors = [];
    const bean = expandBody(([x, y, z]) => [0.5 * x + 0.3 * z * z - 0.1, 0.4 * y * (1 + 0.3 * x), z], 2);
    for (const degree of [8, 12, 16, 20, 24, 28]) errors.push(await interiorSourceError(bean, Math.PI, degree, job));
    yield {
      name: 'Source inside a bent body, degrees 8 to 28',
      measured: errors.map(figure).join(', '),
      target: 'a fifth for each four degrees, which no power of the degree keeps up',
      passed: errors.slice(1).every((error, i) => error < errors[i] / 5),
    };
  });
