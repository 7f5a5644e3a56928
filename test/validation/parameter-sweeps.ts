// A parameter sweep round each type of study, on a law of scale that holds on any mesh, and one of many points.
import { join } from 'node:path';
import { expectedTables } from '../../solver/design/study-tables.ts';
import { solveCase } from '../../solver/index.ts';
import { writeReport } from '../../solver/report/report.ts';
import { readRun } from '../../solver/results/read.ts';
import { rowsOf } from '../../solver/results/rows.ts';
import { inFolder } from '../scattering/cases.ts';
import { atMost, figure } from '../suites.ts';

const drawn = (...solids) => ({ solids, meshing: { preset: 'draft' } });
const filled = (material) => ({
  geometry: drawn({ name: 'block', type: 'box', size: [30, 20, 10] }),
  materials: { filling: material },
  regions: { block: 'filling' },
});
const coil = (type, more = {}) => ({
  geometry: drawn(
    { name: 'room', type: 'box', corner: [-40, -40, -40], size: [80, 80, 80] },
    { name: 'outer', type: 'box', corner: [-15, -15, -5], size: [30, 30, 10] },
    { name: 'core', type: 'box', corner: [-8, -8, -5], size: [16, 16, 10] },
  ),
  materials: { copper: { conductivity: 5.8e7 } },
  regions: { room: 'air', outer: 'copper', core: 'air' },
  study: { type, coils: [{ region: 'outer', turns: '10 * p', axis: [0, 0, 1] }], ...more },
  solver: { order: 1 },
});
const strip = (name, z, height) => ({ name, type: 'rectangle', plane: 'zx', corner: [-2, 0, z], size: [height, 4] });
const inScaledUnits = (study, rest) => ({ study: { frequencies: '1 GHz / p', ...study }, ...rest });

/** With p = 1 and 4: the case, a usual measure, and what its second value must be, given the first. */
const LAWS = {
  modes: [
    {
      ...filled({ epsilon: 'p' }),
      boundaries: { '*': 'pec' },
      study: { type: 'modes', count: 1 },
      solver: { order: 2 },
    },
    'first_mode_hz',
    (f) => f / 2,
  ],
  electrostatic: [
    {
      ...filled({ epsilon: 2 }),
      study: {
        type: 'electrostatic',
        conductors: [
          { surface: 'block.zmax', voltage: 'p' },
          { surface: 'block.zmin', role: 'ground' },
        ],
      },
      solver: { order: 1 },
    },
    'energy_joule',
    (energy) => 16 * energy,
  ],
  thermal: [
    {
      ...filled({ thermalConductivity: 1 }),
      study: {
        type: 'thermal',
        conditions: [
          { type: 'convection', surface: 'block.zmax', coefficient: 10, ambient: 0 },
          { type: 'temperature', surface: 'block.zmin', temperature: '10 * p' },
        ],
      },
    },
    'hottest_degc',
    (degrees) => 4 * degrees,
  ],
  vibration: [
    {
      ...filled({ youngModulus: '69 GPa', poissonRatio: 0.3, density: '2700 * p' }),
      study: {
        type: 'vibration',
        count: 1,
        supports: [{ surface: 'block.xmin' }],
        loads: [{ type: 'gravity' }],
      },
      solver: { order: 2 },
    },
    'first_mode_hz',
    (f) => f / 2,
  ],
  magnetostatic: [coil('magnetostatic'), 'inductance_henry', (henries) => 16 * henries],
  'low-frequency': [coil('low-frequency', { frequencies: '1 kHz' }), 'inductance_henry', (henries) => 16 * henries],
  periodic: [
    inScaledUnits(
      { type: 'periodic', incident: { theta: 0, phi: 0 } },
      { ...filled({ epsilon: ['2 * p', 'p'], mu: 'p' }), boundaries: { 'block.zmin': 'pec' } },
    ),
    'reflection_te_db',
    (decibels) => decibels,
  ],
  rcs: [
    inScaledUnits(
      {
        type: 'rcs',
        monostatic: { theta: 0, phi: 0 },
        bistatic: { incident: { theta: 0, phi: 0 }, theta: 30, phi: 0 },
      },
      {
        geometry: { solids: [{ name: 'ball', type: 'sphere', radius: '30 * p' }] },
        regions: { ball: 'pec' },
        solver: { method: 'spectral' },
      },
    ),
    'mean_vv_dbsm',
    (decibels) => decibels + 20 * Math.log10(4),
  ],
  antenna: [
    {
      geometry: drawn(strip('upper', 2, 68), strip('lower', -70, 68), strip('feed', -2, 4)),
      boundaries: { upper: 'pec', lower: 'pec' },
      ports: [{ type: 'lumped', surface: 'feed', direction: [0, 0, 1] }],
      study: { type: 'antenna', frequencies: '1 GHz', pattern: { theta: 90, phi: 0 }, array: { amplitudes: ['p'] } },
    },
    'peak_gain_dbi',
    (decibels) => decibels,
  ],
};

function sweepOf(file, values, options = {}) {
  const whole = { units: 'mm', parameters: { p: 1 }, ...file, design: { type: 'sweep', vary: { p: values } } };
  return inFolder(whole, async (path, out) => {
    await solveCase(path, { out, ...options });
    await writeReport({ folder: out, out: join(out, 'report.html') });
    return readRun(out);
  });
}

/** The columns that the form of a measure offers and the run lacks, and those that it has and a check would refuse. */
function unforeseen(file, tables) {
  return expectedTables(file).flatMap(({ name, columns, more }) => {
    const [foreseen, found] = [columns, tables.find((table) => table.name === name)?.columns ?? []].map((own) =>
      own.map(({ key }) => key),
    );
    return [
      ...foreseen.filter((key) => !found.includes(key)),
      ...found.filter((key) => !foreseen.includes(key) && !more?.test(key)),
    ];
  });
}

export async function* sweptStudies() {
  for (const [type, [file, key, law]] of Object.entries(LAWS)) {
    const { tables } = await sweepOf(file, [1, 4]);
    const [first, second] = rowsOf(tables.find(({ name }) => name === 'points')).map((row) => row[key]);
    yield atMost(`Sweep of ${type}: ${key} against its law`, Math.abs(second / law(first) - 1), 1e-3);
    const strays = unforeseen(file, tables);
    yield atMost(`Sweep of ${type}: columns that were not foreseen`, strays.length, 0, '', ` ${strays.join(' ')}`);
  }
}

export async function* manyPoints() {
  const count = 240;
  const ball = {
    geometry: { solids: [{ name: 'ball', type: 'sphere', radius: '100 * p' }] },
    regions: { ball: 'pec' },
    study: { type: 'rcs', frequencies: '300 MHz', monostatic: { theta: 0, phi: 0 } },
    solver: { method: 'spectral', spectral: { degree: 5 } },
  };
  const bytes = new Map();
  const onProgress = ({ design }) => bytes.set(design.done, process.memoryUsage.rss());
  const { summary } = await sweepOf(ball, { from: 1, to: 2, count }, { onProgress });
  const growth = (bytes.get(count) - bytes.get(count / 3)) / 1e6;
  const pace = `; ${figure((1000 * summary.seconds) / count)} ms a point`;
  yield atMost(`Growth of the memory from point ${count / 3} to ${count}`, Math.max(growth, 0), 30, ' MB', pace);
}
