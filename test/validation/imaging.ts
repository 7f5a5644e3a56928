// Radar images: the windows against their published figures, and the example's spheres against the Mie series.
import { join } from 'node:path';
import { readDocument } from '../../solver/case/document.ts';
import { findExamples } from '../../solver/case/examples.ts';
import { solveCase } from '../../solver/index.ts';
import { mieAmplitudes } from '../../solver/maxwell/mie.ts';
import { readCsv } from '../cli/boresight.ts';
import { C, profileLobe, PUBLISHED } from '../imaging/points.ts';
import { inFolder } from '../scattering/cases.ts';
import { atMost, figure } from '../suites.ts';

/** The top of the Hann-weighted profile of a sphere on its own, in dBsm. */
function loneLevel(radius, frequencies) {
  const echoes = frequencies.map(
    (frequency) => mieAmplitudes({ core: { radius, surface: 'pec' }, layers: [] }, frequency, [0])[0].vv,
  );
  const weights = frequencies.map(
    (frequency, i) => frequency * Math.sin((Math.PI * (i + 0.5)) / frequencies.length) ** 2,
  );
  const sizeAt = (range) => {
    const sum = [0, 0];
    echoes.forEach(({ re, im }, i) => {
      const turn = (4 * Math.PI * frequencies[i] * range) / C;
      sum[0] += weights[i] * (re * Math.cos(turn) - im * Math.sin(turn));
      sum[1] += weights[i] * (re * Math.sin(turn) + im * Math.cos(turn));
    });
    return Math.hypot(...sum) / weights.reduce((a, b) => a + b);
  };
  const top = Math.max(...Array.from({ length: 201 }, (_, i) => sizeAt((radius * (i - 100)) / 50)));
  return 10 * Math.log10(4 * Math.PI * top ** 2);
}

export async function* imaging() {
  for (const published of PUBLISHED) {
    const { width, lobe } = profileLobe(published);
    const detail = `; ${width.toFixed(3)} cells, side lobes ${lobe.toFixed(1)} dB against ${published.lobe}`;
    const row = atMost(`Error of the width, ${published.window}`, Math.abs(width - published.width), 0.01, '', detail);
    yield { ...row, passed: row.passed && Math.abs(lobe - published.lobe) < 0.4 };
  }
  const file = readDocument(findExamples().find(({ id }) => id === 'three-spheres').casePath).value;
  const { peaks, summary, monostatic } = await inFolder(file, async (path, out) => ({
    summary: await solveCase(path, { out }),
    peaks: readCsv(join(out, 'isar-peaks.csv')),
  }));
  const frequencies = [...new Set(monostatic.map((row) => row.frequency_hz))];
  const cell = Math.min(
    ...[...summary.notices.join().matchAll(/Resolution: ([\d.]+) mm in range, ([\d.]+) mm/g)][0].slice(1),
  );
  for (const [i, { name, radius, centre }] of file.geometry.solids.entries()) {
    const miss = Math.hypot(...['x_m', 'y_m', 'z_m'].map((key, axis) => 1e3 * peaks[i][key] - centre[axis]));
    yield atMost(
      `Place of the ${name} sphere`,
      miss / cell,
      1,
      ' cells',
      `; ${figure(miss)} mm, in cells of ${cell} mm`,
    );
    const error = Math.abs(peaks[i].vv_dbsm - loneLevel(radius / 1e3, frequencies));
    yield atMost(`Level of the ${name} sphere`, error, 0.05, ' dB', `; ${peaks[i].vv_dbsm.toFixed(2)} dBsm`);
  }
}
