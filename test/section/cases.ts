// Cross sections as a user writes and solves them.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { complex, exponential, scale } from '../../solver/math/complex.ts';
import { DEGREE } from '../../solver/math/constants.ts';
import { readCsv } from '../cli/boresight.ts';
import { inFolder, solveWarm } from '../scattering/cases.ts';
import { frequencyOf } from './models.ts';
import { cylinderAmplitudes, largestError } from './series.ts';

const AROUND = { incident: { phi: 30 }, phi: { from: 0, to: 350, step: 10 } };

export const rod = (name, radius) => ({ name, type: 'cylinder', radius, height: 2 });

export function sectionFile(k, { study = {}, ...rest }) {
  const directions = study.monostatic ? {} : { bistatic: AROUND };
  return {
    format: 1,
    units: 'm',
    ...rest,
    study: { type: 'section', frequencies: frequencyOf(k), ...directions, ...study },
  };
}

export function solveSection(file) {
  return inFolder(file, async (path, out) => {
    const summary = await solveWarm(path, { out });
    const read = (name) => (existsSync(join(out, name)) ? readCsv(join(out, name)) : []);
    return { summary, widths: read('echo-width.csv'), probes: read('probes.csv') };
  });
}

export function amplitudeOf(row, polarisation) {
  const size = Math.sqrt(10 ** (row[`${polarisation}_dbm`] / 10) / (2 * Math.PI));
  return scale(exponential(complex(0, row[`${polarisation}_phase_deg`] * DEGREE)), size);
}

/** Of both polarisations against the series: over the largest amplitude, and in dB at the worst angle. */
export function seriesErrors(widths, cylinder, k) {
  const angles = widths.map((row) => (row.phi_deg - row.incident_phi_deg) * DEGREE);
  const both = ['tm', 'te'].map((own) => {
    const exact = cylinderAmplitudes(cylinder, k, own, angles);
    const decibels = exact.map(
      ({ re, im }, i) => 10 * Math.log10(2 * Math.PI * (re * re + im * im)) - widths[i][`${own}_dbm`],
    );
    return [
      largestError(
        widths.map((row) => amplitudeOf(row, own)),
        exact,
      ),
      Math.max(...decibels.map(Math.abs)),
    ];
  });
  return { relative: Math.max(both[0][0], both[1][0]), decibels: Math.max(both[0][1], both[1][1]) };
}

/** A metal rod in a lossy magnetic coat. */
export const COATED = {
  cylinder: {
    core: { radius: 0.7, wall: 'pec' },
    layers: [{ radius: 1, epsilon: complex(2.5, -0.8), mu: complex(1.4, -0.3) }],
  },
  materials: { coat: { epsilon: [2.5, 0.8], mu: [1.4, 0.3] } },
  drawn: { geometry: { solids: [rod('coat', 1), rod('core', 0.7)] }, regions: { coat: 'coat', core: 'pec' } },
};
