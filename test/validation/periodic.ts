// Periodic cells, absorbing walls and matched layers against closed forms, and against the open boundary.
import { magnitude, subtract } from '../../solver/math/complex.ts';
import { quietJob } from '../../solver/parallel/job.ts';
import { Pool } from '../../solver/parallel/pool.ts';
import { drive, inputImpedance, stripDipole } from '../antenna/cases.ts';
import { imbalance, largestError, solveCell } from '../periodic/cells.ts';
import {
  interfaceError,
  INTERFACES,
  layerError,
  salisbury,
  stripError,
  strips,
  wallError,
} from '../periodic/closed-forms.ts';
import { LINEAR, PLANE_WAVE_ERRORS, planeWaveErrors, polynomialError, QUADRATIC } from '../periodic/exact-fields.ts';
import { ONE_METRE } from '../scattering/cases.ts';
import { atMost } from '../suites.ts';

const ANGLES = [0, 15, 29, 31, 45, 60, 80];
const box = (name, corner, size) => ({ name, type: 'box', corner, size });

async function* exactFields() {
  const job = quietJob(new Pool(1));
  try {
    for (const [name, field, orders] of [
      ['linear', LINEAR, [1, 2, 3, 4]],
      ['quadratic', QUADRATIC, [2, 3, 4]],
    ]) {
      const errors = [];
      for (const order of orders) errors.push(await polynomialError(field, order, job));
      yield atMost(`The ${name} field at orders ${orders.join(', ')}`, Math.max(...errors), 1e-11);
    }
    for (const [n, known] of Object.entries(PLANE_WAVE_ERRORS)) {
      const errors = await planeWaveErrors(Number(n), job);
      const miss = Math.max(...errors.map((error, i) => Math.abs(error - known[i])));
      yield atMost(
        `Errors of a plane wave in ${4 * n} × ${n} × ${n} cubes`,
        miss,
        2e-5,
        '',
        ` from ${known.join(' and ')}`,
      );
    }
  } finally {
    await job.pool.close();
  }
}

async function* layers() {
  const solids = [box('a', [0, 0, 0], [0.2, 0.2, 0.1]), box('b', [0, 0, -0.1], [0.2, 0.2, 0.1])];
  const drawn = { regions: { a: 'upper', b: 'lower' }, study: { addAir: false } };
  for (const [name, media] of Object.entries(INTERFACES)) {
    const solved = await interfaceError(media, ANGLES, solids, drawn);
    yield atMost(`Fresnel, ${name}`, solved.error, 1e-4);
    yield atMost('Its absorbed against its dissipated power', imbalance(solved), 1e-9);
  }
  const film = { name: 'film', type: 'rectangle', corner: [0, 0, 0.25], size: [0.25, 0.25] };
  const { periodic } = await solveCell([box('spacer', [0, 0, 0], [0.25, 0.25, 0.25]), film], {
    regions: { spacer: 'air' },
    boundaries: { 'spacer.zmin': 'pec', film: { type: 'sheet', ohms: 330 } },
    study: { frequencies: { from: 0.2 * ONE_METRE, to: 1.8 * ONE_METRE, count: 81 }, incident: { theta: 45 } },
  });
  yield atMost(
    'Salisbury screen, adaptive sweep',
    largestError(periodic, (row) => salisbury(row, 0.25, 330)),
    5e-4,
  );
}

async function* gratings() {
  yield atMost('Strips on a graded grid', await stripError(4, 4, [0.2, 0.6, 0.9]), 5e-4);
  const strip = { name: 'strip', type: 'rectangle', size: [0.3, 0.15] };
  const { periodic } = await solveCell([strip], { boundaries: { strip: 'pec' }, study: { lattice: [0.6, 0.15] } });
  yield atMost(
    'Strips as drawn',
    largestError(periodic, () => strips(0.6)),
    0.01,
  );
}

async function* absorbers() {
  yield atMost('Absorbing wall', await wallError(ANGLES), 1e-4);
  yield atMost('Matched layer of 30 dB', await layerError(30, ANGLES), 1e-4);
  yield atMost('Matched layer of 80 dB', await layerError(80, ANGLES), 1e-4);
  const dipole = {
    boundaries: { arms: 'pec' },
    ports: [{ type: 'lumped', surface: 'gap' }],
    study: { frequencies: ONE_METRE },
  };
  const around = (name, x, z) => box(name, [-x, -x, -z], [2 * x, 2 * x, 2 * z]);
  const solids = [around('shell', 0.4, 0.6), around('inside', 0.15, 0.35), ...stripDipole(0.46, 0.04)];
  // One mesh and one order serve both, so that the strip's own error cancels.
  const settings = {
    ...dipole,
    materials: { layer: { matchedLayer: { attenuation: 60 } } },
    meshing: { preset: 'draft', size: 0.25 },
    symmetry: { x: 'magnetic', z: 'electric' },
    solver: { order: 5 },
  };
  const open = await drive(solids, { ...settings, regions: { '*': 'air' } });
  const closed = await drive(solids, { ...settings, regions: { shell: 'layer', inside: 'air' } });
  const [a, b] = [open, closed].map(({ network }) => inputImpedance(network[0]));
  const detail = `; ${closed.summary.unknowns} unknowns`;
  yield atMost(
    'Dipole in a matched box, against the open boundary',
    (100 * magnitude(subtract(a, b))) / magnitude(a),
    0.5,
    '%',
    detail,
  );
}

export async function* periodic() {
  for (const part of [exactFields, layers, gratings, absorbers]) yield* part();
}
