// What a Touchstone file says of its numbers: the option line, the keywords of version 2, and the name's ending.
import { FREQUENCY_UNITS } from '../../case/units.ts';
import { LIMITS } from '../../limits.ts';
import { numberOf, type Line, type Lines } from './lines.ts';

const KINDS = ['s', 'y', 'z', 'g', 'h'] as const;
const FORMATS = ['ma', 'db', 'ri'] as const;
const LAYOUTS = ['full', 'lower', 'upper'] as const;
const UNITS = new Map(Object.entries(FREQUENCY_UNITS).map(([unit, size]) => [unit.toLowerCase(), size]));
const EXAMPLE = '"# GHz S MA R 50"';
const DEFAULT_OHMS = 50;

interface Options {
  hertz: number;
  kind: (typeof KINDS)[number];
  format: (typeof FORMATS)[number];
  resistances: number[];
}

export interface Header extends Options {
  ports: number;
  layout: (typeof LAYOUTS)[number];
  /** Whether the entries come column by column, as those of two ports usually do. */
  isTransposed: boolean;
  version: 1 | 2;
}

export function readHeader(lines: Lines, path: string): Header {
  const { keywords, complain } = lines;
  const options = readOptions(lines);
  const choice = <Value extends string>(keyword: string, values: readonly Value[]): Value | undefined => {
    const line = keywords.get(keyword);
    const value = values.find((each) => each === line?.words.join(' ').toLowerCase());
    if (line && !value) throw complain(line, `"${line.words.join(' ')}" is not known. Write ${values.join(' or ')}.`);
    return value;
  };
  const version = choice('version', ['2.0', '2.1', '2', '1.0', '1.1']) ?? '1';
  const ports = countPorts(lines, path);
  if (ports !== 2 && 'gh'.includes(options.kind)) {
    throw complain(lines.option, `${options.kind.toUpperCase()}-parameters need two ports, not ${ports}. Export S.`);
  }
  if (ports > LIMITS.convertedPorts && options.kind !== 's') {
    const cause = `${options.kind.toUpperCase()}-parameters are converted for up to ${LIMITS.convertedPorts} ports`;
    throw complain(lines.option, `${cause}, not ${ports}. Export S.`);
  }
  const listed = keywords.get('reference');
  const given = listed?.words.map(numberOf) ?? options.resistances;
  if (![1, ports].includes(given.length) || !given.every((ohms) => ohms > 0 && ohms < Infinity)) {
    const each = ports > 1 ? `, or one for each of the ${ports} ports` : '';
    throw complain(listed ?? lines.option, `the reference is not a positive resistance${each}. Correct it.`);
  }
  return {
    ...options,
    ports,
    resistances: Array.from({ length: ports }, (_, port) => given[port % given.length]),
    layout: choice('matrixformat', LAYOUTS) ?? 'full',
    isTransposed: choice('twoportdataorder', ['12_21', '21_12']) !== '12_21' && ports === 2,
    version: version.startsWith('1') ? 1 : 2,
  };
}

/** Its words may come in any order, and each has a default. */
function readOptions({ option, complain }: Lines): Options {
  if (!option) throw complain(undefined, `there is no option line. A Touchstone file needs one such as ${EXAMPLE}.`);
  const options: Options = { hertz: 1e9, kind: 's', format: 'ma', resistances: [] };
  let followsR = false;
  for (const written of option.words) {
    const word = written.toLowerCase();
    const [kind, format] = [KINDS.find((each) => each === word), FORMATS.find((each) => each === word)];
    const ohms = numberOf(word.replace(/^\((.*)\+0j\)$/, '$1'));
    if (followsR && !Number.isNaN(ohms)) {
      options.resistances.push(ohms);
      continue;
    }
    followsR = word === 'r';
    if (!followsR && !kind && !format && !UNITS.has(word)) {
      throw complain(option, `"${written}" is not known in an option line. Write one such as ${EXAMPLE}.`);
    }
    options.kind = kind ?? options.kind;
    options.format = format ?? options.format;
    options.hertz = UNITS.get(word) ?? options.hertz;
  }
  // Some field solvers write R 0 for S-parameters that refer to the ports' own modes.
  const isUnstated = options.resistances.every((ohms) => ohms === 0 && options.kind === 's');
  return isUnstated ? { ...options, resistances: [DEFAULT_OHMS] } : options;
}

function countPorts({ keywords, rows, complain }: Lines, path: string): number {
  const stated = keywords.get('numberofports');
  const ending = /\.[syzgh](\d+)p(?:\.txt)?$/i.exec(path)?.[1];
  const ports = stated ? numberOf(stated.words.join(' ')) : ending ? Number(ending) : portsInFirstRecord(rows);
  if (Number.isInteger(ports) && ports >= 1 && ports <= LIMITS.touchstonePorts) return ports;
  const range = `the number of ports must be a whole number from 1 to ${LIMITS.touchstonePorts}`;
  if (stated) throw complain(stated, `${range}. Correct it.`);
  if (ending) throw complain(undefined, `${range}. Correct the end of the file's name.`);
  throw complain(rows[0], 'the number of ports is not clear. End the name of the file in .s1p, .s2p or the like.');
}

/** Only a line that starts with a frequency has an odd number of values. */
function portsInFirstRecord(rows: Line[]): number {
  const next = rows.findIndex(({ words }, i) => i > 0 && words.length % 2 === 1);
  const count = rows.slice(0, next < 0 ? undefined : next).reduce((sum, { words }) => sum + words.length, 0);
  return Math.sqrt((count - 1) / 2);
}
