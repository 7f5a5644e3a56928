// What a magnetostatic study asked for, its inductances and what its coils carry.
import { norm, unit } from '../../math/vector.ts';
import { rowsOf, type Row } from '../../results/rows.ts';
import { COILS_TABLE, ENERGY_TABLE, INDUCTANCE_TABLE, RESISTANCE_TABLE } from '../../results/tables/inductance.ts';
import { readMagnetostatic, type MagnetDefinition } from '../../studies/magnetostatic/settings.ts';
import type { CoilDefinition } from '../../studies/model/coils.ts';
import type { Block, Tile } from '../model.ts';
import type { ReportedRun, StudyReport } from '../sections/subject.ts';
import { amount, capitalised, describeDirection, significant } from '../wording.ts';
import { studySection } from './study-section.ts';

const CONVENTIONS = [
  'Materials are linear: B = μ₀ μ H + Br, where Br is the remanence of a magnet.',
  'No flux crosses a perfect conductor or the outer wall, and the field meets a magnetic wall at right angles.',
  'Fields, flux linkages and the energy, ½ ∫ H·μ₀ μ H, are those of all the coils and magnets at once.',
];
const OF_COILS = [
  "A current goes round its coil's axis by the right hand, or from the first end to the second. The sign of a mutual inductance follows from that.",
  'The coupling is L(i, j) / √(L(i, i) L(j, j)). The resistance of a stranded coil is that of turns that fill its region: divide it by the fill factor.',
];
const [MOST_TILES, MOST_PAIRS] = [2, 66];

export function magnetostaticReport(run: ReportedRun): StudyReport {
  const { frequencies, coils, magnets } = readMagnetostatic(run.written);
  const [entries, carried, resistances, [energy]] = [INDUCTANCE_TABLE, COILS_TABLE, RESISTANCE_TABLE, ENERGY_TABLE].map(
    (wanted) => run.tables.filter(({ name }) => name === wanted).flatMap(rowsOf),
  );
  const rows = carried.map((row): Row => ({ ...row, ...resistances.find(({ coil }) => coil === row.coil) }));
  const pairs = entries.filter(({ row, column }) => row <= column);
  const facts = [...coils.map(describeCoil), ...magnets.map(describeMagnet)];
  const stored = energy && {
    label: 'Energy of the field',
    value: amount(energy.energy_joule, 'J'),
    detail: 'With all the sources',
  };
  return {
    subject: coils.length > 0 ? 'Inductance report' : 'Magnetic field report',
    frequencies,
    headline: stored ? [...tilesOf(pairs, rows, coils), stored] : [],
    sections: [
      studySection(run, frequencies, facts, [...CONVENTIONS, ...(coils.length > 0 ? OF_COILS : [])]),
      { heading: 'Inductances', blocks: pairs.length > 0 ? [matrixTable(pairs, coils), coilTable(rows, coils)] : [] },
    ],
  };
}

function describeCoil({ name, type, turns, current, axis, hasEnds }: CoilDefinition): [string, string] {
  const winding = type === 'solid' ? [] : [`${significant(turns)} turn${turns === 1 ? '' : 's'}`];
  const way = hasEnds ? ' from end to end' : axis ? ` round ${describeDirection(unit(axis))}` : '';
  return [`Coil ${name}`, [capitalised(type), ...winding, amount(current, 'A') + way].join(', ')];
}

function describeMagnet({ name, remanence }: MagnetDefinition): [string, string] {
  const along = norm(remanence) > 0 ? ` along ${describeDirection(unit(remanence))}` : '';
  return [`Magnet ${name}`, `A remanence of ${amount(norm(remanence), 'T')}${along}`];
}

const strongestFirst = (pairs: Row[]): Row[] => pairs.toSorted((a, b) => Math.abs(b.coupling) - Math.abs(a.coupling));

function namesOf({ row, column }: Row, coils: CoilDefinition[]): string {
  return [...new Set([row, column])].map((coil) => coils[coil - 1].name).join(' and ');
}

function tilesOf(pairs: Row[], rows: Row[], coils: CoilDefinition[]): Tile[] {
  const own = pairs.filter(({ row, column }) => row === column).slice(0, MOST_TILES);
  const mutual = strongestFirst(pairs.filter(({ row, column }) => row !== column)).slice(0, 1);
  return [...own, ...mutual].map((pair): Tile => {
    const [value, ohms] = [amount(pair.inductance_henry, 'H'), rows[pair.row - 1].resistance_ohm];
    if (pair.row !== pair.column)
      return {
        label: 'Mutual inductance',
        value,
        detail: `${namesOf(pair, coils)}, k = ${significant(pair.coupling, 3)}`,
      };
    const detail = ohms === undefined ? 'Self-inductance' : `${amount(ohms, 'Ω')} at DC`;
    return { label: `Coil ${namesOf(pair, coils)}`, value, detail };
  });
}

function matrixTable(pairs: Row[], coils: CoilDefinition[]): Block {
  const chosen = new Set(strongestFirst(pairs).slice(0, Math.max(MOST_PAIRS, coils.length)));
  return {
    kind: 'table',
    caption: `The inductance matrix, which is symmetric${chosen.size < pairs.length ? ', where the coupling is strongest' : ''}.`,
    columns: [
      { heading: 'Entry', share: 0.6 },
      { heading: 'Coils', share: 2 },
      { heading: 'Inductance', numeric: true },
      { heading: 'Coupling', numeric: true },
    ],
    rows: pairs
      .filter((pair) => chosen.has(pair))
      .map((pair) => [
        `L(${pair.row}, ${pair.column})`,
        namesOf(pair, coils),
        amount(pair.inductance_henry, 'H'),
        pair.row === pair.column ? '–' : significant(pair.coupling, 4, true),
      ]),
  };
}

function coilTable(rows: Row[], coils: CoilDefinition[]): Block {
  const columns = [
    ['Current', 'current_ampere', 'A'],
    ['Flux linkage', 'flux_linkage_weber', 'Wb'],
    ['Resistance', 'resistance_ohm', 'Ω'],
    ['Loss', 'loss_w', 'W'],
  ];
  return {
    kind: 'table',
    caption: 'The coils at their currents.',
    columns: [
      { heading: 'No.', share: 0.4 },
      { heading: 'Coil', share: 1.5 },
      ...columns.map(([heading]) => ({ heading, numeric: true })),
    ],
    rows: rows.map((row) => [
      `${row.coil}`,
      coils[row.coil - 1].name,
      ...columns.map(([, key, symbol]) => (key in row ? amount(row[key], symbol) : '–')),
    ]),
  };
}
