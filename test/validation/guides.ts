// Wave ports against theory and published results, on models that are drawn and meshed as a user's would be.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { magnitude, ONE, scale, subtract } from '../../solver/math/complex.ts';
import { SPEED_OF_LIGHT, VACUUM_IMPEDANCE, wavenumber } from '../../solver/math/constants.ts';
import { sParameter } from '../antenna/cases.ts';
import { box, coax, coaxImpedance, delay, guide, guidePhase, hammerstadJensen, hornGain } from '../antenna/guides.ts';
import { line, lineError, microstrip, mismatchedLine, WR75 } from '../antenna/guides.ts';
import { atMost, figure } from '../suites.ts';
import { solveExample } from './examples.ts';

const worst = (rows, error) => Math.max(...rows.map(error));
const percent = (value, exact) => 100 * Math.abs(value / exact - 1);

export async function* guides(data) {
  yield* uniformLines();
  yield* microstrips();
  if (data) yield* block(data);
}

async function* uniformLines() {
  const empty = await guide(WR75, 30, { study: { frequencies: [8e9, 10.5e9, 13e9] } });
  const passed = (row) => [delay(30 * guidePhase(WR75, row.frequency_hz))];
  yield atMost(
    'Empty WR75, 8 to 13 GHz',
    worst(empty.network, (row) => lineError(row, passed(row))),
    1e-3,
  );

  const shifted = await guide([20, 12], 10, { port: { modes: 5, deembed: 5 }, study: { frequencies: 17e9 } });
  yield atMost('Five modes, de-embedded to no length', lineError(shifted.network[0], Array(5).fill(ONE)), 1e-3);

  const filled = { materials: { ptfe: { epsilon: 2.1 } }, regions: { '*': 'ptfe' } };
  const radii = [0.635, 2.05];
  const { network } = await coax(radii, 10, { ...filled, study: { frequencies: [1e6, 1e9, 18e9] } });
  const phase = (row, index) => index * wavenumber(row.frequency_hz) * 0.01;
  yield atMost(
    'Coax, 1 MHz to 18 GHz',
    worst(network, (row) => lineError(row, [delay(phase(row, Math.sqrt(2.1)))])),
    1e-3,
  );
  yield atMost('Its impedance', percent(network[0].line1_real_ohm, coaxImpedance(radii, 2.1)), 0.1, '%');

  const wide = [0.5, 0.5 * Math.exp((200 * Math.PI) / VACUUM_IMPEDANCE)];
  const stepped = await coax(wide, 10, { port: { impedance: 50 }, study: { frequencies: [1e9, 7.5e9, 12e9] } });
  const waves = (row) => [sParameter(row, 1, 1), sParameter(row, 2, 1)];
  const error = (row) =>
    worst(mismatchedLine(100, 50, phase(row, 1)), (exact, i) => magnitude(subtract(waves(row)[i], exact)));
  yield atMost('Coax of 100 Ω between 50 Ω', worst(stepped.network, error), 1e-3);
  yield atMost(
    'Its excess of power',
    worst(stepped.network, (row) => Math.abs(Math.hypot(...waves(row).map(magnitude)) - 1)),
    1e-6,
  );
}

async function* microstrips() {
  for (const [width, epsilon] of [
    [2, 4.4],
    [0.5, 9.8],
    [5, 2.2],
  ]) {
    const { network, summary } = await microstrip(width, epsilon, [80, 40, 10], { study: { frequencies: 2e8 } });
    const [[row], { ohms, effective }] = [network, hammerstadJensen(width, epsilon)];
    const name = `Microstrip, w/h = ${width}, ε = ${epsilon}`;
    const detail = `; |S11| ${figure(magnitude(sParameter(row, 1, 1)))}, ${summary.unknowns} unknowns`;
    yield atMost(`${name}: impedance`, percent(row.line1_real_ohm, ohms), 1, '%', detail);
    yield atMost(`${name}: ε_eff`, percent(row.epsilon1_eff, effective), 1, '%');
  }
}

async function* block(data) {
  const reference = readFileSync(join(data, 'reference', 'antennas', 'wr75-block', 's-parameters.csv'), 'utf8')
    .split('\n')
    .filter((text) => /^\d/.test(text))
    .map((text) => text.split(',').map(Number));
  const solids = [box('guide', [0, 0, 0], [...WR75, 45.72]), box('block', [5.296, 0, 19.05], [8.458, 3.8, 7.62])];
  const walls = ['guide.xmin', 'guide.xmax', 'guide.ymin', 'guide.ymax', 'block.ymin'];
  const { network, summary } = await line(solids, ['guide.zmin', 'guide.zmax'], {
    materials: { ceramic: { epsilon: 6 } },
    regions: { guide: 'air', block: 'ceramic' },
    boundaries: Object.fromEntries(walls.map((key) => [key, 'pec'])),
    study: { frequencies: reference.map(([gigahertz]) => `${gigahertz} GHz`) },
  });
  const errors = reference.map(([, ...polar], row) =>
    worst([0, 1, 2, 3], (entry) => {
      const published = scale(delay((-polar[2 * entry + 1] * Math.PI) / 180), polar[2 * entry]);
      return magnitude(subtract(sParameter(network[row], 1 + (entry % 2), 1 + (entry >> 1)), published));
    }),
  );
  const most = Math.max(...errors);
  const detail = ` at ${reference[errors.indexOf(most)][0]} GHz, of ${errors.length} frequencies; ${summary.unknowns} unknowns`;
  yield atMost('Block in WR75, complex S', most, 0.015, '', detail);
}

export async function* fedAntennas() {
  const patch = await solveExample('patch');
  const best = patch.network.reduce((a, b) => (b.s11_db < a.s11_db ? b : a));
  const detail = `; ${best.s11_db.toFixed(1)} dB at ${best.frequency_hz / 1e9} GHz, in ${patch.summary.seconds} s`;
  yield atMost('Patch, least S11 against 5.80 GHz', percent(best.frequency_hz, 5.8e9), 1, '%', detail);
  const at = ({ radiation }, frequency) => radiation.find((row) => Math.abs(row.frequency_hz / frequency - 1) < 1e-9);
  yield atMost('Its directivity against 5.73 dBi', Math.abs(at(patch, 5.8e9).peak_directivity_dbi - 5.73), 0.5, ' dB');

  const horn = await solveExample('horn');
  for (const frequency of [9e9, 10e9, 11e9]) {
    const theory = hornGain([22.86, 10.16], [78, 57], 60, (1000 * SPEED_OF_LIGHT) / frequency);
    const error = Math.abs(at(horn, frequency).peak_gain_dbi - theory);
    yield atMost(`Horn at ${frequency / 1e9} GHz against ${theory.toFixed(2)} dBi`, error, 0.5, ' dB');
  }
}
