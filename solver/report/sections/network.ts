// How well each port of a network is matched, for the report of any study that has one.
import { columnOf } from '../../results/columns.ts';
import {
  formatEdges,
  formatWidth,
  MATCHED_DB,
  matchesOf,
  type Band,
  type Match,
} from '../../results/network/bandwidth.ts';
import { NETWORK_TABLE, networksOf } from '../../results/network/table.ts';
import { inputImpedance, isSelfMatched, standingWaveRatio } from '../../results/network/waves.ts';
import type { Table } from '../../results/results.ts';
import type { Block, Section, Tile } from '../model.ts';
import { complexNumber, decibels, hertz, significant } from '../wording.ts';

const LEVEL = `${significant(MATCHED_DB)}\u00a0dB`;

function networkIn(tables: Table[]): Table | undefined {
  return tables.find(({ name, values }) => name === NETWORK_TABLE && values.length > 0);
}

/** The best match of the first port, and the band around it. */
export function matchTiles(tables: Table[]): Tile[] {
  const table = networkIn(tables);
  if (!table) return [];
  const [{ minimum, bands }] = matchesOf(table);
  const band = bands.find((each) => each.minimum.value === minimum.value);
  const best = {
    label: 'Lowest S11',
    value: `${decibels(minimum.value)} dB`,
    detail: `at ${hertz(minimum.frequency)}`,
  };
  return [best, ...bandTiles('Bandwidth', band)];
}

/** None for a band without a width. */
export function bandTiles(name: string, band?: Band): Tile[] {
  if (!band || band.from === band.to) return [];
  // Both parts would not fit on a line of one tile among four.
  const [width, share] = formatWidth(band).split(/ \(|\)/);
  return [{ label: `${name} at ${LEVEL}`, value: width, detail: `${share}, ${formatEdges(band)}` }];
}

export function matchSection(tables: Table[]): Section {
  const table = networkIn(tables);
  const matches = table ? matchesOf(table) : [];
  const isSwept = table && table.values.length > table.columns.length;
  const blocks = table ? [bestMatches(table, matches), ...(isSwept ? [bandBlock(matches)] : [])] : [];
  return { heading: 'Match and bandwidth', blocks };
}

function bestMatches(table: Table, matches: Match[]): Block {
  const networks = networksOf(table);
  const rows = matches.map(({ port, minimum }, i) => {
    const network = networks.find(({ frequency }) => frequency === minimum.frequency) ?? networks[0];
    return [
      `${port}`,
      isSelfMatched(network, i) ? 'Its mode' : complexNumber(network.references[i]),
      hertz(minimum.frequency),
      decibels(minimum.value),
      significant(standingWaveRatio(network.s[i][i]), 4, true),
      complexNumber(inputImpedance(network, i)),
    ];
  });
  const numbers = ['Reference (Ω)', 'Frequency', 'Reflection (dB)', 'VSWR', 'Impedance (Ω)'];
  return {
    kind: 'table',
    caption: `The best match of each port${rows.length > 1 ? ', with the others ending in their references' : ''}.`,
    columns: [{ heading: 'Port', share: 0.4 }, ...numbers.map((heading) => ({ heading, numeric: true }))],
    rows,
  };
}

function bandBlock(matches: Match[]): Block {
  const rows = matches.flatMap(({ key, bands }) =>
    bands.map((band) => [
      columnOf(key).label,
      formatEdges(band),
      ...[hertz(Number(band.centre.toPrecision(5))), formatWidth(band), decibels(band.minimum.value)],
    ]),
  );
  if (rows.length === 0) return { kind: 'text', text: `No port reflects less than ${LEVEL} at a solved frequency.` };
  const isOpen = matches.some(({ bands }) => bands.some((band) => band.isOpen));
  return {
    kind: 'table',
    caption: `The bands under ${LEVEL}, with interpolated edges.${isOpen ? ' One marked ≥ reaches an end of the sweep.' : ''}`,
    columns: [
      { heading: 'Curve', share: 0.5 },
      { heading: 'Band', share: 1.8 },
      { heading: 'Centre', numeric: true },
      { heading: 'Width', share: 1.5, numeric: true },
      { heading: 'Lowest (dB)', numeric: true },
    ],
    rows,
  };
}
