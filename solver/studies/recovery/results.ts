// The tables, the mesh and the doubts of a finished recovery.
import type { Case } from '../../case/read.ts';
import { DEGREE } from '../../math/constants.ts';
import { harmonicLabels } from '../../math/harmonics.ts';
import { vectorAt } from '../../math/vector.ts';
import { scaleMesh } from '../../mesh/mesh.ts';
import { mshFile } from '../../mesh/msh/write.ts';
import { FLOOR_DB } from '../../results/columns.ts';
import type { Results, Table } from '../../results/results.ts';
import { tableOf, type Row } from '../../results/rows.ts';
import {
  degreeOfIterate,
  FIT_TABLE,
  RECOVERED_MESH,
  RECOVERY_TABLE,
  SHAPES_TABLE,
} from '../../results/tables/recovery.ts';
import { bodyMesh } from '../../spectral/mesh.ts';
import { unknownsOf } from '../../spectral/problem.ts';
import type { Recovered, Request } from '../../spectral/recovery/recover.ts';
import { counted, percent } from '../amounts.ts';
import type { RecoverySettings } from './settings.ts';

/** Data that can be fitted this many times better than their stated noise do not have that noise. */
const IMPLAUSIBLE = 3;
/** Noise is seldom as large as this, and a fit that sticks above it has gone astray. */
const ASTRAY = 0.2;

export function recoveryResults({ unit }: Case, settings: RecoverySettings & Request, recovered: Recovered): Results {
  const { history, body, fit } = recovered;
  const steps = history.map(({ iteration, misfit, frequencies, degree }) => ({
    iteration,
    misfit,
    noise: settings.noise,
    highest_frequency_hz: settings.data[frequencies - 1].frequency,
    solver_degree: degree,
  }));
  const harmonics = history.flatMap((stride) =>
    harmonicLabels(degreeOfIterate(stride)).map(({ l, m }, i) => {
      const [x, y, z] = vectorAt(stride.coefficients, i);
      return { iteration: stride.iteration, l, m, x_m: x, y_m: y, z_m: z };
    }),
  );
  const mesh = mshFile(scaleMesh(bodyMesh(body), 1 / unit.metres), [{ dimension: 2, name: 'body', tags: [1] }]);
  const unknowns = unknownsOf({ degree: fit.degree, formulation: 'resonance-free' });
  return {
    tables: [tableOf(RECOVERY_TABLE, steps), tableOf(SHAPES_TABLE, harmonics), fitTable(settings, fit.amplitudes)],
    fields: [],
    files: new Map([[RECOVERED_MESH, mesh]]),
    warnings: doubtsOf(settings, recovered),
    refined: { method: 'spectral', order: fit.degree, unknowns },
    residual: fit.residual,
    iterations: 0,
  };
}

function fitTable({ data, pairs, isBistatic }: RecoverySettings, fitted: Float64Array[]): Table {
  const rows = data.flatMap(({ frequency, rows: own, values }, band) =>
    own.map(({ observer, incident }, i) => {
      const row: Row = { frequency_hz: frequency, theta_deg: observer.theta, phi_deg: observer.phi };
      pairs.forEach((pair, j) => {
        for (const [source, all] of Object.entries({ data: values, fit: fitted[band] })) {
          const [re, im] = all.subarray(2 * (pairs.length * i + j));
          row[`${pair}_${source}_dbsm`] = Math.max(10 * Math.log10(4 * Math.PI * (re * re + im * im)), FLOOR_DB);
          row[`${pair}_${source}_phase_deg`] = Math.atan2(im, re) / DEGREE;
        }
      });
      return isBistatic ? { ...row, incident_theta_deg: incident.theta, incident_phi_deg: incident.phi } : row;
    }),
  );
  return tableOf(FIT_TABLE, rows);
}

function doubtsOf(settings: RecoverySettings & Request, recovered: Recovered): Record<string, string> {
  const [{ noise, data, degree }, { fit, body, ending, seenNoise, solverError }] = [settings, recovered];
  const doubts: Record<string, string> = {};
  const above = `${percent(fit.misfit)}, above the noise level of ${percent(noise)}, so the shape is in doubt`;
  if (ending === 'cap')
    doubts.misfit = `After ${counted(settings.mostIterations, 'iteration')} the misfit is ${above}. Allow more "iterations".`;
  if (ending === 'stall') {
    const cure =
      fit.misfit > ASTRAY
        ? 'Add a frequency at which the body is less than a wavelength across, or give a closer first guess. Check the units, and that the phases are for exp(+jωt) and refer to the origin'
        : 'If the data are that noisy, raise "noise". If not, the body may have edges or a coating, or need more degrees or a lower frequency';
    doubts.misfit = `The misfit stops falling at ${above}. ${cure}.`;
  }
  if (ending === 'noise' && seenNoise > 0 && IMPLAUSIBLE * seenNoise < noise)
    doubts.noise = `The data show a noise of about ${percent(seenNoise)} or less, not ${percent(noise)}, so the shape is smoother than it need be. Lower "noise".`;
  const [count, freedoms] = [data.reduce((sum, { values }) => sum + values.length, 0), (body.degree + 1) ** 2];
  if (count < freedoms)
    doubts.data = `The data hold ${counted(count, 'real number')} and the shape has ${freedoms} freedoms, so other shapes fit as well. Add directions or frequencies.`;
  if (degree === 'auto' && solverError === undefined)
    doubts.degree = `The solver's degree could not rise above ${fit.degree}, so its own error is not known. Raise "highestDegree", free some memory, or leave out the highest frequency.`;
  return doubts;
}
