// The boundary elements of a case, and what the multipole product is compared with.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { excite } from '../../solver/bem/plane-waves.ts';
import { denseMatrix } from '../../solver/linalg/dense/matrix.ts';
import { multiplyOnPool } from '../../solver/linalg/dense/product.ts';
import { ONE, ZERO } from '../../solver/math/complex.ts';
import { surfaceLoads } from '../../solver/maxwell/coefficients.ts';
import { discretise, layOutModel } from '../../solver/maxwell/discretisation.ts';
import { quietJob } from '../../solver/parallel/job.ts';
import { prepareCase } from '../../solver/studies/prepare.ts';
import { caseFile, ONE_METRE } from '../scattering/cases.ts';
import { recordingStudy, scratch } from '../studies/scratch.ts';

/** `order` is a number, or gives one for the number of a triangle. Of a symmetric model it is the last class. */
export async function surfaceOf(mesh, settings, order, wavelength = 1, damping = 'few') {
  const [study, path] = [recordingStudy(), join(scratch(), 'case.json')];
  const frequency = ONE_METRE / wavelength;
  const monostatic = { theta: 30, phi: 0 };
  writeFileSync(path, JSON.stringify(caseFile(mesh, { ...settings, study: { frequencies: frequency, monostatic } })));
  await prepareCase(path, {}, study);
  const layout = { ...layOutModel(study.model, wavelength), damping };
  const orderOf = typeof order === 'number' ? () => order : order;
  const whole = discretise(layout, {
    cells: new Uint8Array(layout.domain.cells.length).fill(orderOf(0)),
    triangles: Uint8Array.from(layout.domain.surface, (_, triangle) => orderOf(triangle)),
  });
  const { surface, domain } = whole.parts?.at(-1) ?? whole;
  return { surface, k: (2 * Math.PI) / wavelength, loads: surfaceLoads(domain, frequency) };
}

/** The right sides of both polarisations from some directions, each given as θ and φ in radians. */
export async function planeWaves({ surface, k }, angles, job) {
  const directions = angles.map(([theta, phi]) => {
    const [c, s, cp, sp] = [Math.cos(theta), Math.sin(theta), Math.cos(phi), Math.sin(phi)];
    return [
      [s * cp, s * sp, c],
      [c * cp, c * sp, -s],
      [-sp, cp, 0],
    ];
  });
  const sides = denseMatrix(surface.size, 2 * angles.length);
  await excite(surface, k, directions, sides, job);
  return sides;
}

export const denseOperator = (a) => ({
  apply: (b, c, pool) => multiplyOnPool({ alpha: ONE, a, b, beta: ZERO, c }, quietJob(pool), ''),
});

export async function times(operator, x, pool) {
  const y = denseMatrix(x.rows, x.columns);
  await operator.apply(x, y, pool);
  return y;
}

/** The largest ‖a − b‖ / ‖b‖ of a column. */
export function columnError(a, b) {
  const errors = Array.from({ length: b.columns }, (_, column) => {
    let [difference, size] = [0, 0];
    for (let at = 2 * b.rows * column; at < 2 * b.rows * (column + 1); at++) {
      difference += (a.values[at] - b.values[at]) ** 2;
      size += b.values[at] ** 2;
    }
    return Math.sqrt(difference / size);
  });
  return Math.max(...errors);
}
