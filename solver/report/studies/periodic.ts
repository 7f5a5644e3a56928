// What a periodic study asked for, the conventions of its numbers, and its key figures.
import { DEGREE } from '../../math/constants.ts';
import { FLOOR_DB } from '../../results/columns.ts';
import { bandsUnder } from '../../results/network/bandwidth.ts';
import { rowsOf, type Row } from '../../results/rows.ts';
import { DISSIPATION_TABLE, formatShare, largestImbalance, leastReflected } from '../../results/tables/periodic.ts';
import { PERIODIC_TABLE, WAVES } from '../../results/tables/periodic.ts';
import { readPeriodicSettings } from '../../studies/periodic/settings.ts';
import type { Block, Tile } from '../model.ts';
import { bandTiles } from '../sections/network.ts';
import { portsSection } from '../sections/ports.ts';
import type { ReportedRun, StudyReport } from '../sections/subject.ts';
import { capitalised, decibels, degrees, hertz, lengthUnit, significant, spreadOver } from '../wording.ts';
import { describeDirections, studySection } from './study-section.ts';

const CONVENTIONS = [
  'θ is measured from +z, and φ from +x towards +y. An incident direction is where the wave comes from.',
  'The electric field of a TE wave lies along φ, and that of a TM wave along θ. "TM TE" is receive TM, send TE.',
  'A coefficient is the ratio of the electric fields in the main beam. Metal reflects both waves with −1. The time factor is exp(+jωt).',
  'The reflected and the transmitted share of the power include both polarisations and all grating lobes.',
];
const [MOST_ROWS, MOST_DIRECTIONS] = [12, 4];
/** Waves whose coefficients differ by less are reported as one. */
const ALIKE = 1e-3;

export function periodicReport(run: ReportedRun): StudyReport {
  const { given, tables } = run;
  const { frequencies, incident, lattice, reference } = readPeriodicSettings(given);
  const [rows, dissipation] = [PERIODIC_TABLE, DISSIPATION_TABLE].map((wanted) =>
    tables.filter(({ name, values }) => name === wanted && values.length > 0).flatMap(rowsOf),
  );
  const [unit, length] = [lengthUnit(given.unit.name), (x: number): string => significant(x / given.unit.metres, 6)];
  const steps = lattice?.map(([x, y]) => `(${length(x)}, ${length(y)}) ${unit}`).join(' and ');
  const planes = reference.map((z, i) =>
    z === undefined ? `the ${['top', 'bottom'][i]} of the structure` : `z = ${length(z)} ${unit}`,
  );
  const facts: [string, string][] = [
    ['Incident directions', describeDirections(incident)],
    ['Lattice', steps ?? "The sides of the model's box"],
    [
      'Phases refer to',
      planes.join(' and ').replace(' of the structure and the bottom', ' and the bottom').replace(/^the/, 'The'),
    ],
  ];
  const imbalance = significant(largestImbalance(rows, dissipation), 1);
  const balance = `The absorbed share is what the ends of the cell do not account for. It differs by at most ${imbalance} from the power that the field dissipates in materials, surfaces and lumped elements.`;
  const waves = rows.every(isAlike) ? WAVES.slice(0, 1) : WAVES;
  const sameness =
    waves.length > 1 ? '' : `The coefficients of the TM wave are those of the TE wave to within ${ALIKE}. `;
  const blocks = (): Block[] => [
    ...waves.map((wave) => waveTable(rows, wave)),
    { kind: 'text', text: sameness + balance },
  ];
  return {
    subject: 'Periodic cell report',
    frequencies,
    headline: rows.length > 0 ? waves.flatMap((wave) => tilesOf(rows, wave, waves.length === 1)) : [],
    sections: [
      portsSection(run),
      studySection(run, frequencies, facts, CONVENTIONS),
      { heading: 'Reflection and transmission', blocks: rows.length > 0 ? blocks() : [] },
    ],
  };
}

function isAlike(row: Row): boolean {
  return ['reflection', 'transmission'].every((name) => {
    const [te, tm] = WAVES.map((wave) => 10 ** (row[`${name}_${wave}_db`] / 20));
    const turn = (row[`${name}_te_phase_deg`] - row[`${name}_tm_phase_deg`]) * DEGREE;
    return Math.hypot(te * Math.cos(turn) - tm, te * Math.sin(turn)) < ALIKE;
  });
}

/** The lowest reflection, the band around it, and where the power goes. Two waves have room for two tiles each. */
function tilesOf(rows: Row[], wave: string, isForBoth: boolean): Tile[] {
  const [row, key] = [leastReflected(rows, wave), `reflection_${wave}_db`];
  const named = (words: string): string => (isForBoth ? capitalised(words) : `${wave.toUpperCase()} ${words}`);
  const direction = `θ\u00a0=\u00a0${degrees(row.theta_deg)}`;
  const detail = `${hertz(row.frequency_hz)}, ${direction}`;
  const fate = row[`absorbed_${wave}`] > row[`transmitted_${wave}`] ? 'absorbed' : 'transmitted';
  const samples = rows
    .filter(({ theta_deg, phi_deg }) => theta_deg === row.theta_deg && phi_deg === row.phi_deg)
    .map((each) => ({ frequency: each.frequency_hz, value: each[key] }));
  const band = bandsUnder(samples).find(({ from, to }) => from <= row.frequency_hz && row.frequency_hz <= to);
  const ofDirection = samples.length < rows.length ? `, ${direction}` : '';
  return [
    { label: named(`reflection${rows.length > 1 ? ', lowest' : ''}`), value: `${decibels(row[key])} dB`, detail },
    ...bandTiles(named('bandwidth'), band).map((tile) => ({ ...tile, detail: tile.detail + ofDirection })),
    { label: named(`power ${fate}`), value: formatShare(row[`${fate}_${wave}`]), detail },
  ].slice(0, isForBoth ? 3 : 2);
}

function waveTable(written: Row[], wave: string): Block {
  const rows = written.toSorted((a, b) => a.phi_deg - b.phi_deg || a.theta_deg - b.theta_deg);
  // The same frequencies for each direction, so that they can be compared.
  const directionOf = (row: Row): string => `${row.theta_deg} ${row.phi_deg}`;
  const [allDirections, band] = [new Set(rows.map(directionOf)), new Set(rows.map((row) => row.frequency_hz))];
  const directions = spreadOver([...allDirections], Math.max(MOST_DIRECTIONS, Math.floor(MOST_ROWS / band.size)));
  const frequencies = spreadOver([...band], Math.floor(MOST_ROWS / directions.length));
  const picked = rows.filter((row) => directions.includes(directionOf(row)) && frequencies.includes(row.frequency_hz));
  const chosen = new Set([...picked, leastReflected(rows, wave)]);
  const shares = {
    Frequency: 1.3,
    θ: 0.6,
    φ: 0.6,
    'R, dB': 0.9,
    'R, phase': 1,
    'T, dB': 0.9,
    Reflected: 1.1,
    Transmitted: 1.3,
    Absorbed: 1.1,
  };
  return {
    kind: 'table',
    caption: `The ${wave.toUpperCase()} wave${chosen.size < rows.length ? ', at some of the points and where it is reflected least' : ''}.`,
    columns: Object.entries(shares).map(([heading, share]) => ({ heading, share, numeric: true })),
    rows: rows
      .filter((row) => chosen.has(row))
      .map((row) => [
        hertz(row.frequency_hz),
        degrees(row.theta_deg),
        degrees(row.phi_deg),
        decibels(row[`reflection_${wave}_db`]),
        degrees(Number(row[`reflection_${wave}_phase_deg`].toFixed(1))),
        row[`transmission_${wave}_db`] > FLOOR_DB ? decibels(row[`transmission_${wave}_db`]) : '–',
        ...['reflected', 'transmitted', 'absorbed'].map((name) => formatShare(row[`${name}_${wave}`])),
      ]),
  };
}
