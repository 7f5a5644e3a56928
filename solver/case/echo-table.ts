// Complex scattering amplitudes from a CSV file, in the columns that an `rcs` study writes or as real and imaginary parts.
import { InputError } from '../errors.ts';
import { DEGREE } from '../math/constants.ts';
import { readCells, type Line } from './cells.ts';
import { hertzIn, holdsData, type Complain } from './headings.ts';
import { PAIRS } from './polarisations.ts';
import { tidy } from './units.ts';

/** By what a column holds: its heading in lower case, with "_" between the words. */
const HEADINGS: [string, RegExp][] = [
  ['frequency', /^(?:f|freq|frequency)(?:_[kmgt]?hz)?$/],
  ...['theta', 'phi', 'incident_theta', 'incident_phi'].map((angle): [string, RegExp] => [
    `${angle}_deg`,
    new RegExp(`^${angle}(?:_deg)?$`),
  ]),
  ...PAIRS.flatMap((pair): [string, RegExp][] => [
    [`${pair}_dbsm`, new RegExp(`^${pair}_dbsm$`)],
    [`${pair}_phase_deg`, new RegExp(`^${pair}_phase(?:_deg)?$`)],
    [`${pair}_real_m`, new RegExp(`^${pair}_re(?:al)?(?:_m)?$`)],
    [`${pair}_imag_m`, new RegExp(`^${pair}_im(?:ag|aginary)?(?:_m)?$`)],
  ]),
];
const CURE =
  'Head the columns frequency_hz, theta_deg, phi_deg, for bistatic data incident_theta_deg and incident_phi_deg, and ' +
  'for each polarisation such as vv_dbsm and vv_phase_deg, or vv_real_m and vv_imag_m.';
const NEEDS_PHASE = 'A cross section alone cannot tell where a surface lies, so a recovery needs the phase';

type Degrees = { theta: number; phi: number };

export interface EchoRow {
  frequency: number;
  observer: Degrees;
  incident: Degrees;
  /** A (real, imaginary) pair for each of the table's polarisations, in metres. */
  amplitudes: number[];
}

export interface EchoTable {
  pairs: string[];
  isBistatic: boolean;
  rows: EchoRow[];
}

export function readEchoTable(path: string): EchoTable {
  const complain: Complain = (line, message) => new InputError(`${path}, line ${line.number}: ${message}`);
  const { above, rows, numberIn } = readCells(path);
  if (rows.length === 0) throw new InputError(`${path}: there are no rows of numbers here. ${CURE}`);
  const header = above.findLast(({ cells }) => cells.filter(roleOf).length > 1);
  if (!header) throw complain(above.at(-1) ?? rows[0], `the table has no headings that are known. ${CURE}`);
  const roles = rolesOf(header, rows, complain);
  const [pairs, isBistatic] = [pairsOf(roles, header, complain), roles.includes('incident_theta_deg')];
  const hertz = hertzIn(header.cells[roles.indexOf('frequency')]) ?? 1;

  const echoes = rows.map((row): EchoRow => {
    if (row.cells.some((cell, i) => i >= roles.length && /^[+-]?\d/.test(cell)))
      throw complain(row, 'this row has more values than the table has columns. Check its separators.');
    const read = (role: string, suffix?: RegExp): number => numberIn(row, roles.indexOf(role), suffix);
    const degrees = (role: string): number => read(role, /\s*(?:deg|°)$/i);
    const unit = hertzIn(row.cells[roles.indexOf('frequency')] ?? '') ?? hertz;
    const frequency = tidy(read('frequency', /\s*[kmgt]?hz$/i) * unit);
    if (frequency <= 0) throw complain(row, 'the frequency is not positive. Correct it.');
    if (frequency === Infinity) throw complain(row, 'the frequency is too large to be real. Correct it.');
    const amplitudes = pairs.flatMap((pair) => {
      if (roles.includes(`${pair}_real_m`)) return [read(`${pair}_real_m`), read(`${pair}_imag_m`)];
      const size = 10 ** (read(`${pair}_dbsm`, /\s*dbsm$/i) / 20) / Math.sqrt(4 * Math.PI);
      return [Math.cos, Math.sin].map((part) => size * part(DEGREE * degrees(`${pair}_phase_deg`)));
    });
    if (!Number.isFinite(amplitudes.reduce((sum, each) => sum + each * each, 0)))
      throw complain(row, 'this echo is too large to be real. Correct it, or check the order of the columns.');
    const [observer, incident] = ['', isBistatic ? 'incident_' : ''].map((prefix) => ({
      theta: degrees(`${prefix}theta_deg`),
      phi: degrees(`${prefix}phi_deg`),
    }));
    return { frequency, observer, incident, amplitudes };
  });
  if (echoes.every(({ amplitudes }) => amplitudes.every((each, i) => i % 2 === 0 || each === 0)))
    throw complain(header, `every phase in this table is zero. ${NEEDS_PHASE} as it was measured.`);
  return { pairs, isBistatic, rows: echoes };
}

function roleOf(heading: string): string | undefined {
  const words = heading
    .replace(/[°º]/g, ' deg')
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[θφ]/g, (letter) => (letter === 'θ' ? 'theta' : 'phi'))
    .match(/[a-z\d]+/g);
  return HEADINGS.find(([, pattern]) => pattern.test(words?.join('_') ?? ''))?.[0];
}

/** Remarks and row numbers are passed over. Any other column must be understood, or bistatic data might pass for monostatic. */
function rolesOf(header: Line, rows: Line[], complain: Complain): (string | undefined)[] {
  const roles = header.cells.map(roleOf);
  header.cells.forEach((heading, i) => {
    if (!roles[i] && holdsData(rows, i))
      throw complain(header, `the column "${heading}" is not known. ${CURE} Remove any other.`);
    if (roles[i] && roles.indexOf(roles[i]) < i)
      throw complain(header, `"${heading}" repeats an earlier column. Remove one of them.`);
  });
  const incident = ['incident_theta_deg', 'incident_phi_deg'];
  const needed = [
    'frequency',
    'theta_deg',
    'phi_deg',
    ...(incident.some((role) => roles.includes(role)) ? incident : []),
  ];
  const missing = needed.find((role) => !roles.includes(role));
  if (missing) throw complain(header, `there is no column for ${missing}. ${CURE}`);
  return roles;
}

function pairsOf(roles: (string | undefined)[], header: Line, complain: Complain): string[] {
  const pairs = PAIRS.filter((pair) => roles.some((role) => role?.startsWith(pair)));
  if (pairs.length === 0) throw complain(header, `no column holds an echo. ${CURE}`);
  for (const pair of pairs) {
    const isCartesian = roles.includes(`${pair}_real_m`) || roles.includes(`${pair}_imag_m`);
    const parts = isCartesian ? ['real_m', 'imag_m'] : ['dbsm', 'phase_deg'];
    const missing = parts.map((part) => `${pair}_${part}`).find((role) => !roles.includes(role));
    if (missing?.endsWith('phase_deg'))
      throw complain(header, `${pair}_dbsm has no phase. ${NEEDS_PHASE}. Add ${missing}, or remove the column.`);
    if (missing) throw complain(header, `there is no column for ${missing}. ${CURE}`);
  }
  return pairs;
}
