// What an electrostatic study asked for, its capacitances with their bounds, and what the bounds mean.
import { ADDED_AIR } from '../../cad/kernel/air.ts';
import { rowsOf, type Row } from '../../results/rows.ts';
import { CAPACITANCE_TABLE, CONDUCTORS_TABLE, ENERGY_TABLE } from '../../results/tables/electrostatic.ts';
import { formatInterval, intervalParts, roundedUp } from '../../results/tables/electrostatic.ts';
import { readElectrostaticSettings, type Electrode } from '../../studies/electrostatic/settings.ts';
import type { Block, Tile } from '../model.ts';
import type { ReportedRun, StudyReport } from '../sections/subject.ts';
import { capitalised, significant } from '../wording.ts';
import { studySection } from './study-section.ts';

const CONVENTIONS = [
  'The Maxwell matrix gives the charges from the voltages, Q = C V. Floating conductors have no charge, and grounds and infinity are at zero volts.',
  'The mutual capacitances are those of the equivalent circuit: −C(i, j) between two terminals, and the sum of a row from a terminal to ground.',
];
const GUARANTEE =
  'Each ± is a guaranteed bound, from a potential and a flux that enclose the energy. It holds for the geometry as it is meshed and for the condition on the outer faces, however roughly the systems were solved.';
const IMAGES =
  'A conductor includes its images in the magnetic planes. An electric plane is at zero volts, and the images in it have the opposite voltage. The energy is that of the whole model.';
const OUTER = { open: 'Open: the field goes on to infinity', ground: 'Grounded', insulating: 'Insulating' };
const [MOST_TILES, MOST_PAIRS] = [3, 66];

export function electrostaticReport(run: ReportedRun): StudyReport {
  const { given, written, tables } = run;
  const { electrodes, outer, errorBound } = readElectrostaticSettings(written);
  const [entries, conductors, [energy]] = [CAPACITANCE_TABLE, CONDUCTORS_TABLE, ENERGY_TABLE].map((wanted) =>
    tables.filter(({ name }) => name === wanted).flatMap(rowsOf),
  );
  const automatic = Object.hasOwn(given.file.regions, ADDED_AIR) ? 'open' : 'insulating';
  const facts: [string, string][] = [['Unnamed outer faces', OUTER[outer === 'auto' ? automatic : outer]]];
  const conventions = [...CONVENTIONS, ...(given.file.symmetry ? [IMAGES] : []), ...(errorBound ? [GUARANTEE] : [])];
  const pairs = entries.filter(({ row, column }) => row <= column);
  return {
    subject: 'Capacitance report',
    frequencies: [],
    headline: energy ? tilesOf(pairs, energy, electrodes) : [],
    sections: [
      studySection(run, [], facts, conventions),
      {
        heading: 'Capacitances and charges',
        blocks: energy
          ? [matrixTable(pairs, electrodes), conductorTable(conductors, electrodes), energyFacts(energy)]
          : [],
      },
    ],
  };
}

const largestOf = (rows: Row[], key: string): number =>
  rows.reduce((most, row) => Math.max(most, Math.abs(row[key])), 0);

/** Those with the largest mutual capacitances, in their order. */
function strongest(pairs: Row[], most: number): Row[] {
  const chosen = new Set(pairs.toSorted((a, b) => b.mutual_farad - a.mutual_farad).slice(0, most));
  return pairs.filter((pair) => chosen.has(pair));
}

function describePair({ row, column }: Row, electrodes: Electrode[]): string {
  return `${electrodes[row - 1].name} to ${row === column ? 'ground' : electrodes[column - 1].name}`;
}

function tilesOf(pairs: Row[], energy: Row, electrodes: Electrode[]): Tile[] {
  // Without a ground, a terminal's capacitance to it is rounding.
  const least = 1e-8 * largestOf(pairs, 'capacitance_farad');
  const tiles = strongest(pairs, MOST_TILES)
    .filter(({ mutual_farad }) => mutual_farad > least)
    .map((pair): Tile => {
      const { value, margin, unit } = intervalParts(pair, 'mutual', 'F');
      const detail = margin ? `± ${margin} ${unit}, guaranteed` : 'Without a bound';
      return { label: describePair(pair, electrodes), value: `${value} ${unit}`, detail };
    });
  if (!('error_percent' in energy)) return tiles;
  const value = `≤ ${significant(roundedUp(energy.error_percent))}%`;
  return [...tiles, { label: 'Error of the field', value, detail: 'In the energy norm' }];
}

function matrixTable(pairs: Row[], electrodes: Electrode[]): Block {
  const scale = largestOf(pairs, 'capacitance_farad');
  return {
    kind: 'table',
    caption: `The capacitance matrix, which is symmetric${pairs.length > MOST_PAIRS ? ', where the mutual capacitances are largest' : ''}.`,
    columns: [
      { heading: 'Entry', share: 0.6 },
      { heading: 'Mutual capacitor', share: 1.7 },
      { heading: 'Maxwell form', share: 1.3, numeric: true },
      { heading: 'Mutual form', share: 1.3, numeric: true },
    ],
    rows: strongest(pairs, MOST_PAIRS).map((pair) => [
      `C(${pair.row}, ${pair.column})`,
      describePair(pair, electrodes),
      formatInterval(pair, 'capacitance', 'F', scale),
      formatInterval(pair, 'mutual', 'F', scale),
    ]),
  };
}

function conductorTable(conductors: Row[], electrodes: Electrode[]): Block {
  const scale = largestOf(conductors, 'charge_coulomb');
  return {
    kind: 'table',
    caption: 'The conductors, with the voltages that the fields are given for.',
    columns: [
      { heading: 'No.', share: 0.4 },
      { heading: 'Conductor', share: 1.5 },
      { heading: 'Role', share: 0.8 },
      { heading: 'Voltage', numeric: true },
      { heading: 'Charge', share: 1.4, numeric: true },
    ],
    rows: electrodes.map(({ number, name, role }) => {
      const row = conductors.find(({ conductor }) => conductor === number);
      const charge = row && role === 'terminal' ? formatInterval(row, 'charge', 'C', scale) : row ? '0' : '–';
      return [`${number}`, name, capitalised(role), `${significant(row?.voltage_v ?? 0)} V`, charge];
    }),
  };
}

function energyFacts(energy: Row): Block {
  return { kind: 'facts', entries: [['Energy of the field', formatInterval(energy, 'energy', 'J')]] };
}
