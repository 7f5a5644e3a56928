// What the columns of a measured table hold, from their headings or, failing those, from values that allow one reading.
import type { Cells, Line } from './cells.ts';
import { IGNORE, MEANINGS } from './measured.ts';

export interface Reading {
  heading: string;
  /** A key of `MEANINGS`, or `IGNORE`. */
  meaning?: string;
  /** Why there is none. */
  doubt?: string;
}

/** Tried in this order on a heading in lower case, with single spaces between its words. */
const STEMS = {
  vv: /\b(?:rcs|sigma)?vv\b|\b(?:v|vertical)\b/,
  hh: /\b(?:rcs|sigma)?hh\b|\b(?:h|horizontal)\b/,
  vh: /\b(?:rcs|sigma)?vh\b/,
  hv: /\b(?:rcs|sigma)?hv\b/,
  rcs: /\b(?:rcs|sigma|cross section|dbsm)\b/,
  theta: /\btheta\b/,
  phi: /\bphi\b/,
  angle: /\b(?:angle|az|azimuth|aspect)\b/,
  frequency: /\b(?:f|freq|frequency)\b|^[kmgt]?hz$/,
};
const UNITS = {
  dbsm: /\bdb ?(?:sm|m ?2|sqm)\b/,
  db: /\bdb/,
  m2: /\b(?:m ?2|sqm|sq m|square met(?:re|er)s?)\b/,
  deg: /\bdeg(?:s|rees?)?\b/,
  rad: /\brad(?:ians?)?\b/,
  ...Object.fromEntries(['hz', 'khz', 'mhz', 'ghz', 'thz'].map((unit) => [unit, new RegExp(`\\b${unit}\\b`)])),
};
const SPELLINGS: Record<string, string> = { θ: ' theta ', φ: ' phi ', σ: ' sigma ', '°': ' deg ', º: ' deg ' };
const COUNTER = /^(?:|n|no|nr|index|row|point|sample)$/;
/** Words that make a column something else than its stem and unit say. */
const FOREIGN =
  /\b(?:inc|incident|elevation|error|std|deviation|uncertainty|noise|re|im|real|imag|lambda|[cm]m ?2|ft ?2)\b/;
/** A bare frequency from here up is in hertz. */
const LEAST_HERTZ = 1e6;

export const COORDINATE = /^(?:frequency|theta|phi|angle)_/;

/** `line` is where a message should point. */
export function readColumns({ above, rows }: Cells): { line: Line; columns: Reading[] } {
  const width = rows.slice(0, 100).reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const widest = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const cellsOf = (column: number): string[] => (column < widest ? rows.map(({ cells }) => cells[column] ?? '') : []);
  const header = findHeader(above, width);
  if (!header) return { line: rows[0], columns: plainColumns(Array.from({ length: width }, (_, i) => cellsOf(i))) };
  const units = above.slice(above.indexOf(header) + 1).find(({ cells }) => cells.every(isUnit));
  const columns = header.cells.map((name, i) => {
    const heading = `${name} ${units?.cells[i] ?? ''}`.trim();
    return { heading, ...namedColumn(heading, cellsOf(i)) };
  });
  return { line: header, columns };
}

function findHeader(above: Line[], width: number): Line | undefined {
  const names = above.filter(({ cells }) => !cells.every(isUnit));
  const isHeader = ({ cells }: Line): boolean => {
    const stems = cells.flatMap((cell) => match(STEMS, cell) ?? []);
    return new Set(stems.map((stem) => COORDINATE.test(`${stem}_`))).size === 2;
  };
  const fits = ({ cells }: Line): boolean => cells.length === width;
  const headers = names.filter(isHeader);
  return headers.findLast(fits) ?? names.slice(-1).find(fits) ?? headers.at(-1) ?? above.findLast(fits);
}

function wordsOf(text: string): string {
  return text
    .replace(/[°º]/g, (sign) => SPELLINGS[sign])
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[θφσ]/g, (letter) => SPELLINGS[letter])
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim();
}

function match(patterns: Record<string, RegExp>, text: string): string | undefined {
  const words = wordsOf(text);
  return Object.keys(patterns).find((name) => patterns[name].test(words));
}

function isUnit(cell: string): boolean {
  const words = wordsOf(cell);
  return Object.values(UNITS).some((unit) => words.replace(unit, '') === '');
}

/** The unit that follows a number in its cell, as in "10 GHz". */
export function unitIn(cell: string): string | undefined {
  return /[a-z°²]$/i.test(cell) ? match(UNITS, cell.replace(/^[\d\s.,'+-]+(?:e[+-]?\d+)?/i, '')) : undefined;
}

/** Good enough to judge a column by, whichever its decimal mark. */
function roughly(cells: string[]): number[] {
  const plain = (cell: string): string =>
    /[.,].*[.,]/.test(cell) ? cell.replace(/[.,](?=\d{3}(?:[.,]|$))/g, '') : cell;
  return cells.map((cell) => parseFloat(plain(cell).replace(/[' ]/g, '').replace(',', '.'))).filter(Number.isFinite);
}

function namedColumn(heading: string, cells: string[]): Omit<Reading, 'heading'> {
  const words = wordsOf(heading);
  const values = roughly(cells);
  const name = match(STEMS, heading);
  const countsRows = values.every((value, row) => value === values[0] + row);
  const isRemark = !cells.some((cell) => /^[+-]?[\d.,]+(?:e[+-]?\d+)?$/i.test(cell) || unitIn(cell));
  if (values.length === 0 || (!name && (isRemark || (COUNTER.test(words) && countsRows)))) return { meaning: IGNORE };
  if (!name || FOREIGN.test(words)) return { doubt: 'is not known' };
  const stem = /\b(?:phase|arg)\b/.test(words) ? `${name}_phase` : name;
  // In "VV at 10 GHz" the frequency is no unit.
  const stated = match(UNITS, heading.replace(/\d\s*[kmgt]?hz/gi, '')) ?? cells.map(unitIn).find(Boolean);
  const meaning = `${stem}_${stated ?? evidentUnit(stem, values)}`;
  if (MEANINGS.has(meaning)) return { meaning };
  const units = [...MEANINGS].filter(([id]) => id.replace(/_[^_]+$/, '') === stem).map(([, { unit }]) => unit);
  return { doubt: units.length > 0 ? `does not say whether it is in ${units.join(' or ')}` : 'is not known' };
}

function evidentUnit(stem: string, values: number[]): string | undefined {
  if (stem === 'frequency') return values.every((value) => value >= LEAST_HERTZ) ? 'hz' : undefined;
  if (!COORDINATE.test(`${stem}_`) && !stem.endsWith('_phase'))
    return values.some((value) => value < 0) ? 'dbsm' : undefined;
  return values.some((value) => Math.abs(value) > 2.01 * Math.PI) || values.every(Number.isInteger) ? 'deg' : undefined;
}

/** Four columns are hertz, θ, φ and dBsm, as in the Austin RCS Benchmark Suite. Two are a sweep and the RCS. */
function plainColumns(cells: string[][]): Reading[] {
  const columns = cells.map(roughly);
  const isHertz = evidentUnit('frequency', columns[0]) !== undefined;
  // A frequency in gigahertz could pass for an angle, but is never zero or negative.
  const isAngle = columns[0].some((value) => value <= 0) && evidentUnit('angle', columns[0]);
  const areAngles = columns.slice(1, 3).every((values) => values.every((value) => Math.abs(value) <= 720));
  let meanings: (string | undefined)[] = [];
  if (columns.length === 4 && isHertz && areAngles) meanings = ['frequency_hz', 'theta_deg', 'phi_deg', 'rcs_dbsm'];
  if (columns.length === 2) {
    meanings = [
      isHertz ? 'frequency_hz' : isAngle ? 'angle_deg' : undefined,
      evidentUnit('rcs', columns[1]) && 'rcs_dbsm',
    ];
  }
  const doubt = 'has no heading, and its values do not show what it holds';
  return columns.map((_, i) => ({ heading: '', ...(meanings[i] ? { meaning: meanings[i] } : { doubt }) }));
}
