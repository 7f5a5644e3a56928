// What a low-frequency study asked for, its impedances and its losses.
import { columnOf } from '../../results/columns.ts';
import { formatAmount } from '../../results/prefixes.ts';
import { rowsOf, type Row } from '../../results/rows.ts';
import {
  formatCoilQ,
  formatStorage,
  highestSelves,
  IMPEDANCE_TABLE,
  LOSSES_TABLE,
} from '../../results/tables/impedance.ts';
import { readLowFrequency } from '../../studies/low-frequency/settings.ts';
import type { CoilDefinition } from '../../studies/model/coils.ts';
import type { Block, Tile } from '../model.ts';
import type { ReportedRun, StudyReport } from '../sections/subject.ts';
import { hertz, significant, spreadOver } from '../wording.ts';
import { studySection } from './study-section.ts';

const CONVENTIONS = [
  'Z = R + jX gives the voltages from the currents, with the time factor exp(+jωt). L is X / ω, and Q is |X| / R. A negative reactance is shown as a capacitance.',
  'Currents and fields are peak values, so a loss is R |I|² / 2. Zero frequency is the limit of that.',
  'The losses are those of all coils together at their currents, and of each port alone with one ampere. Whatever is not driven is open.',
  'Displacement current is included, but nothing radiates: unnamed outer faces are metal walls.',
];
const [MOST_ROWS, MOST_PARTS] = [24, 12];

export function lowFrequencyReport(run: ReportedRun): StudyReport {
  const { frequencies, coils } = readLowFrequency(run.written);
  const ports = (run.written.file.ports ?? []).map(({ name, surface }) => name ?? `${surface}`);
  const names = [...coils.map(({ name }) => `Coil ${name}`), ...ports.map((name) => `Port ${name}`)];
  const [entries, losses] = [IMPEDANCE_TABLE, LOSSES_TABLE].map((wanted) =>
    run.tables.filter(({ name }) => name === wanted).flatMap(rowsOf),
  );
  const facts = names.map((name, i): [string, string] => [
    `Row ${i + 1}`,
    i < coils.length ? `${name}: ${describeCoil(coils[i])}` : name,
  ]);
  const blocks = entries.length > 0 ? [impedanceTable(entries), ...lossTable(losses, ports)] : [];
  return {
    subject: 'Low-frequency report',
    frequencies,
    headline: highestSelves(entries)
      .slice(0, 1)
      .flatMap((entry) => tilesOf(entry, names[0])),
    sections: [studySection(run, frequencies, facts, CONVENTIONS), { heading: 'Impedances and losses', blocks }],
  };
}

function describeCoil({ type, turns, current }: CoilDefinition): string {
  const winding = type === 'solid' ? 'solid' : `${significant(turns)} stranded ${turns === 1 ? 'turn' : 'turns'}`;
  return `${winding}, at ${formatAmount(current, 'A')}`;
}

function tilesOf(entry: Row, name: string): Tile[] {
  const detail = `${name}, at ${hertz(entry.frequency_hz)}`;
  return [
    { label: entry.reactance_ohm < 0 ? 'Capacitance' : 'Inductance', value: formatStorage(entry), detail },
    { label: 'Resistance', value: formatAmount(entry.resistance_ohm, 'Ω'), detail },
    ...(entry.frequency_hz > 0 ? [{ label: 'Q', value: formatCoilQ(entry.q), detail }] : []),
  ];
}

function impedanceTable(entries: Row[]): Block {
  const band = [...new Set(entries.map(({ frequency_hz }) => frequency_hz))].sort((a, b) => a - b);
  const upper = entries.filter(({ row, column }) => row <= column);
  const pairs = upper.length / band.length;
  const frequencies = spreadOver(band, Math.max(2, Math.floor(MOST_ROWS / pairs)));
  const shown = upper
    .filter(
      ({ frequency_hz, row, column }) => frequencies.includes(frequency_hz) && (pairs <= MOST_ROWS || row === column),
    )
    .sort((a, b) => a.row - b.row || a.column - b.column || a.frequency_hz - b.frequency_hz);
  return {
    kind: 'table',
    caption: `The impedance${pairs > 1 ? ' matrix, which is symmetric' : ''}${shown.length < upper.length ? ', in part' : ''}.`,
    columns: [
      { heading: 'Entry', share: 0.7 },
      ...['Frequency', 'Resistance', 'Reactance', 'L or C', 'Q'].map((heading) => ({ heading, numeric: true })),
    ],
    rows: shown.map((entry) => [
      `Z(${entry.row}, ${entry.column})`,
      hertz(entry.frequency_hz),
      formatAmount(entry.resistance_ohm, 'Ω'),
      formatAmount(entry.reactance_ohm, 'Ω'),
      formatStorage(entry),
      entry.row === entry.column ? formatCoilQ(entry.q) : '–',
    ]),
  };
}

/** At the highest frequency. */
function lossTable(losses: Row[], ports: string[]): Block[] {
  const highest = losses.reduce((most, row) => Math.max(most, row.frequency_hz), 0);
  const rows = losses
    .filter(({ frequency_hz, total_w }) => frequency_hz === highest && total_w > 0)
    .flatMap(({ port = 0, total_w, ...parts }) =>
      Object.entries(parts)
        .filter(([key]) => key.endsWith('_w'))
        .sort(([, a], [, b]) => b - a)
        .slice(0, MOST_PARTS)
        .map(([key, watts]) => [
          port > 0 ? `Port ${ports[port - 1]}` : 'The coils',
          columnOf(key).label,
          formatAmount(watts, 'W'),
          `${((100 * watts) / total_w).toFixed(1)}%`,
        ]),
    );
  const columns = [
    { heading: 'Driven' },
    { heading: 'Part', share: 1.5 },
    { heading: 'Loss', numeric: true },
    { heading: 'Share', numeric: true },
  ];
  return rows.length > 0
    ? [{ kind: 'table', caption: `Where the power goes at ${hertz(highest)}.`, columns, rows }]
    : [];
}
