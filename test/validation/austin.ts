// Targets of the Austin RCS Benchmark Suite (UTAustinCEMGroup/AustinCEMBenchmarks), against its reference simulations.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { meshWithGmsh } from '../gmsh.ts';
import { caseFile } from '../scattering/cases.ts';
import { shape } from '../scattering/shapes.ts';

function almond(data, dimension, size) {
  const geo = readFileSync(join(data, 'cases', 'almond.geo'), 'utf8');
  return meshWithGmsh(geo, [`-${dimension}`, '-order', '2', '-setnumber', 'size', String(size)]);
}

const metalAlmond = (data, size = 16) => ({ mesh: almond(data, 2, size), boundaries: { '*': 'pec' } });

const metalSheet = (_, size = 12) => ({
  mesh: shape('Rectangle(1) = {-88.9, -50.8, 0, 177.8, 101.6};', { size, dimension: 2 }),
  boundaries: { '*': 'pec' },
});

function absorberPlate(epsilon, mu, size) {
  const geo = 'Box(1) = {-0.75, -133.35, -76.2, 1.5, 266.7, 152.4}; Physical Volume("plate") = {1};';
  return { mesh: shape(geo, { size }), materials: { absorber: { epsilon, mu } }, regions: { plate: 'absorber' } };
}

/** Lengths are in millimetres. `limit` is the mean error allowed, in decibels. */
export const AUSTIN_TARGETS = {
  'Metal almond, 3.5 GHz': { set: 'IIIA', code: 'fx1', limit: 0.3, model: metalAlmond },
  'Metal almond, 7 GHz': { set: 'IIIA', code: 'fx3', limit: 0.3, model: metalAlmond },
  'Half-skinned resin almond, 2.58 GHz': {
    set: 'IIID',
    code: 'fx1',
    limit: 0.3,
    model: (data) => ({
      mesh: almond(data, 3, 15),
      materials: { resin: { epsilon: [2.96, 0.0963] } },
      regions: { resin: 'resin' },
      boundaries: { rear: 'pec' },
    }),
  },
  'Metal sheet, 10 MHz': { set: 'IIA', code: 'f1', limit: 0.3, model: metalSheet },
  'Metal sheet, 5.12 GHz': {
    set: 'IIA',
    code: 'f10',
    limit: 0.3,
    model: metalSheet,
  },
  'Absorber plate, 2.56 GHz': {
    set: 'IID',
    code: 'f9',
    limit: 0.5,
    model: (_, size = 15) => absorberPlate([17, 0.353], [3.33, 1.72], size),
  },
};

/** The rows [hertz, θ, φ, dBsm] of the reference, for V and for H. */
function referenceCurves(data, { set, code }) {
  const folder = join(data, 'reference', 'austin-rcs', set);
  return ['V', 'H'].map((polarisation) => {
    const name = readdirSync(folder).find(
      (file) => file.startsWith('ref_') && file.endsWith(`.${code}.${polarisation}.txt`),
    );
    const lines = readFileSync(join(folder, name), 'utf8').trim().split(/\r?\n/);
    return lines.map((line) => line.trim().split(/\s+/).map(Number));
  });
}

export function austinCase(data, target, size) {
  const [rows] = referenceCurves(data, target);
  const { mesh, ...physics } = target.model(data, size);
  const study = { frequencies: rows[0][0], monostatic: { theta: rows[0][1], phi: rows.map((row) => row[2]) } };
  return caseFile(mesh, { units: 'mm', ...physics, study });
}

/** The suite's measure for V and for H: the mean difference in decibels, with both curves raised to 80 dB below the peak. */
export function austinErrors(data, target, monostatic) {
  return referenceCurves(data, target).map((rows, i) => {
    const floor = Math.max(...rows.map((row) => row[3])) - 80;
    const solved = monostatic.map((row) => Math.max(i === 0 ? row.vv_dbsm : row.hh_dbsm, floor));
    return rows.reduce((sum, row, j) => sum + Math.abs(solved[j] - Math.max(row[3], floor)), 0) / rows.length;
  });
}
