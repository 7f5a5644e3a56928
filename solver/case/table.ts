// A material's measured values against frequency, from a CSV file.
import { InputError } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import { readCells, type Line } from './cells.ts';
import { hertzIn, holdsData, type Complain } from './headings.ts';
import type { TableRow } from './schema.ts';
import { tidy } from './units.ts';

/** Headings once they are in lower case, with Greek letters spelt out and only letters and primes left. */
const EPSILON = '(?:relative|rel)?(?:e|eps|epsilon|permittivity|dielectricconstant|dk)r?';
const MU = '(?:relative|rel)?(?:u|mu|permeability)r?';
const real = (name: string): RegExp => new RegExp(`^(?:re|real)?${name}(?:'|1|re|real|prime)?r?$`);
const imaginary = (name: string): RegExp =>
  new RegExp(`^(?:(?:im|imag|imaginary)${name}|${name}(?:''|2|i|im|imag|imaginary|loss|doubleprime)r?)$`);
const HEADINGS = {
  frequency: /^(?:f|freq|frequency)?(?:in)?(?:[kmgt]?hz)?$/,
  epsilon: real(EPSILON),
  epsilonLoss: imaginary(EPSILON),
  mu: real(MU),
  muLoss: imaginary(MU),
  epsilonTangent: /^(?:(?:dielectric|electric)?(?:tand|tandelta|losstangent)e?|df)$/,
  muTangent: /^(?:magnetic(?:tand|tandelta|losstangent)|(?:tand|tandelta|losstangent)(?:m|mu))$/,
};
const ROLES = Object.keys(HEADINGS) as (keyof typeof HEADINGS)[];
const HEADING_CURE = `Head the columns "Frequency (GHz)", "eps'", "eps''" or "tan delta", and optionally "mu'", "mu''".`;

type Role = (typeof ROLES)[number];

/** Rows of [hertz, ε′, ε″] or [hertz, ε′, ε″, μ′, μ″]. */
export function readMaterialTable(path: string): TableRow[] {
  const complain: Complain = (line, message) => new InputError(`${path}, line ${line.number}: ${message}`);
  const { above, rows, numberIn } = readCells(path);
  if (rows.length === 0) throw new InputError(`${path}: there are no rows of numbers here. ${HEADING_CURE}`);
  if (rows.length > LIMITS.materialRows)
    throw new InputError(`${path}: ${LIMITS.materialRows} rows are the limit. Keep those near the study's band.`);
  const header = above.findLast(({ cells }) => cells.some((cell) => ![undefined, 'frequency'].includes(roleOf(cell))));
  const columns = header ? namedColumns(header, rows, complain) : plainColumns(above.at(-1), rows[0], complain);
  const frequencyColumn = columns.indexOf('frequency');
  const headings = above.slice(header ? above.indexOf(header) : above.length);
  const hertz = headings.map(({ cells }) => hertzIn(cells[frequencyColumn] ?? '')).find(Boolean) ?? 1;
  const seen = new Map<number, Line>();

  return rows.map((row): TableRow => {
    const extra = row.cells.findIndex((cell, i) => i >= columns.length && /^[+-]?\d/.test(cell));
    if (extra >= 0) throw complain(row, 'this row has more values than the table has columns. Check its separators.');
    const read = (role: Role): number | undefined =>
      columns.includes(role) ? numberIn(row, columns.indexOf(role)) : undefined;
    const frequency = tidy(
      numberIn(row, frequencyColumn, /\s*[kmgt]?hz$/i) * (hertzIn(row.cells[frequencyColumn]) ?? hertz),
    );
    const [epsilon, mu] = [read('epsilon') ?? 1, read('mu') ?? 1];
    const epsilonLoss = read('epsilonLoss') ?? tidy(epsilon * (read('epsilonTangent') ?? 0));
    const muLoss = read('muLoss') ?? tidy(mu * (read('muTangent') ?? 0));
    if (![frequency, epsilonLoss, muLoss].every(Number.isFinite))
      throw complain(row, 'a value in this row is too large to be real. Correct it.');
    if (frequency < 0) throw complain(row, 'the frequency is negative. Correct it.');
    if (seen.has(frequency))
      throw complain(row, `line ${seen.get(frequency)?.number} has this frequency too. Remove one.`);
    seen.set(frequency, row);
    if (Math.min(epsilonLoss, muLoss) < 0) {
      throw complain(
        row,
        `a negative loss is gain. The sign convention is ε = ε′ − jε″. Change its sign, or write 0 if it is noise.`,
      );
    }
    return columns.includes('mu') ? [frequency, epsilon, epsilonLoss, mu, muLoss] : [frequency, epsilon, epsilonLoss];
  });
}

function roleOf(heading: string): Role | undefined {
  const plain = heading
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[εμδ]/g, (letter) => ({ ε: 'eps', μ: 'mu', δ: 'delta' })[letter] ?? letter)
    .replace(/["”]/g, "''")
    .replace(/[′’`]/g, "'")
    .replace(/part|[^a-z\d']/g, '');
  return plain === '' ? undefined : ROLES.find((role) => HEADINGS[role].test(plain));
}

/** Columns of remarks, and those without a heading, are passed over. One of numbers must be understood. */
function namedColumns(header: Line, rows: Line[], complain: Complain): (Role | undefined)[] {
  const columns = header.cells.map(roleOf);
  header.cells.forEach((heading, i) => {
    if (!columns[i] && holdsData(rows, i)) {
      throw complain(header, `the column "${heading}" is not known. ${HEADING_CURE} Remove any other.`);
    }
    if (columns[i] && columns.indexOf(columns[i]) < i) {
      throw complain(header, `"${heading}" repeats an earlier column. ${HEADING_CURE}`);
    }
  });
  const has = (...roles: Role[]): boolean => roles.some((role) => columns.includes(role));
  // A loss column that went missing must not pass for a lossless material.
  const needed = {
    frequency: has('frequency'),
    "eps'": has('epsilon'),
    "eps''": has('epsilonLoss', 'epsilonTangent'),
    "mu'": has('mu') || !has('muLoss', 'muTangent'),
    "mu''": has('muLoss', 'muTangent') || !has('mu'),
  };
  const [missing] = Object.entries(needed).find(([, found]) => !found) ?? [];
  if (missing) throw complain(header, `there is no column for ${missing}. ${HEADING_CURE}`);
  return columns;
}

function plainColumns(lastText: Line | undefined, first: Line, complain: Complain): Role[] {
  if (lastText && lastText.cells.length >= first.cells.length) {
    throw complain(lastText, `these headings are not known. ${HEADING_CURE}`);
  }
  if (first.cells.length !== 3 && first.cells.length !== 5) {
    throw complain(first, `a table without headings needs 3 or 5 columns, not ${first.cells.length}. ${HEADING_CURE}`);
  }
  return ROLES.slice(0, first.cells.length);
}
