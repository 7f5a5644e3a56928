// Reads Touchstone files of versions 1 and 2. Whatever parameters a file holds, they come back as S.
import { readText } from '../../case/text.ts';
import { tidy } from '../../case/units.ts';
import { tabulate, type SmallMatrix } from '../../linalg/small/matrix.ts';
import { complex, ONE, scale, ZERO, type Complex } from '../../math/complex.ts';
import { fromDecibels } from '../network/table.ts';
import { scatteringOf } from '../network/waves.ts';
import type { Network } from '../results.ts';
import { readHeader, type Header } from './header.ts';
import { numberOf, sortLines, wordsOf, type Lines, type Row } from './lines.ts';
import { readModes } from './mixed-mode.ts';
import { SELF_MATCHED } from './write.ts';

const NOISE_VALUES = 5;

/** A frequency and its matrix, as they are written. */
interface Entry {
  start: Row;
  values: number[];
  comments: string[];
}

/** In ascending order of frequency. */
export function readTouchstone(path: string): Network[] {
  const lines = sortLines(readText(path, 'a Touchstone file'), path);
  if (lines.rows.length === 0) throw lines.complain(undefined, 'there are no rows of numbers here. Export it again.');
  const header = readHeader(lines, path);
  const modes = readModes(lines, header);
  // Version 1 divides impedances by the reference resistance, and multiplies admittances by it.
  const resistances = modes.resistances.map((ohms) => (header.version === 1 ? 1 : ohms));
  const isModal = modalPorts(lines.preamble);
  const networks = readEntries(lines, header).map(({ start, values, comments }): Network => {
    const s = modes.toPorts(toScattering(matrixOf(values, header), header, resistances));
    if (!s.every((row) => row.every(({ re, im }) => Number.isFinite(re + im)))) {
      throw lines.complain(start, 'these values give no finite S-parameters. Check them against the option line.');
    }
    const stated = header.kind === 's' ? portValues(comments, /^port impedance/i, header.ports) : undefined;
    const gammas = portValues(comments, /^gamma/i, header.ports);
    const references = stated ?? header.resistances.map((ohms) => complex(ohms));
    const frequency = tidy(values[0] * header.hertz);
    if (!Number.isFinite(frequency) || !references.every(({ re, im }) => Number.isFinite(re + im)))
      throw lines.complain(start, 'the frequency or a port impedance is too large to be real. Correct it.');
    return {
      frequency,
      s,
      references,
      lines: references.map((ohms, port) =>
        stated && isModal(port) ? { gamma: gammas?.[port] ?? ZERO, ohms } : undefined,
      ),
    };
  });
  return networks.sort((a, b) => a.frequency - b.frequency);
}

/** Each frequency starts a line. Version 1 wraps only between pairs, which shows up a wrong number of ports. */
function readEntries({ rows, keywords, complain }: Lines, { ports, layout, format, version }: Header): Entry[] {
  const size = 1 + (layout === 'full' ? 2 * ports * ports : ports * (ports + 1));
  const entries: Entry[] = [];
  const misfit = ({ start, values }: Entry): Error =>
    complain(
      start,
      `this frequency has ${values.length - 1} values, where a ${ports}-port needs ${size - 1}. ` +
        'Check that the file is whole, and that its name or [Number of Ports] gives the right number.',
    );
  for (const row of rows) {
    const values = row.words.map((word) =>
      format === 'db' && /^-inf/i.test(word) ? -Number.MAX_VALUE : numberOf(word),
    );
    const bad = values.findIndex((value) => !Number.isFinite(value));
    if (bad >= 0) throw complain(row, `"${row.words[bad]}" is not a number. Correct it, or start a comment with "!".`);
    const last = entries.at(-1);
    if (last && last.values.length < size) {
      if (last.values.length + values.length > size || (version === 1 && values.length % 2 === 1)) throw misfit(last);
      for (const value of values) last.values.push(value);
      last.comments = row.comments;
      continue;
    }
    // In version 1 the noise data of two ports follow unannounced, starting again from a lower frequency.
    if (last && ports === 2 && values.length === NOISE_VALUES && values[0] <= last.values[0]) break;
    if (values[0] < 0) throw complain(row, `the frequency ${row.words[0]} is negative. Correct it.`);
    entries.push({ start: row, values, comments: row.comments });
  }
  const broken = entries.find(({ values }) => values.length !== size);
  if (broken) throw misfit(broken);
  const stated = keywords.get('numberoffrequencies');
  if (stated && numberOf(stated.words.join(' ')) !== entries.length) {
    const cause = `${stated.words.join(' ')} frequencies are announced, but ${entries.length} follow`;
    throw complain(stated, `${cause}. Check that the file is whole.`);
  }
  return entries;
}

function matrixOf(values: number[], { ports, layout, format, isTransposed }: Header): SmallMatrix {
  return tabulate(ports, ports, (i, j) => {
    const [low, high] = [Math.min(i, j), Math.max(i, j)];
    const place = {
      full: isTransposed ? j * ports + i : i * ports + j,
      lower: (high * (high + 1)) / 2 + low,
      upper: low * ports - (low * (low + 1)) / 2 + high,
    }[layout];
    const [first, second] = [values[1 + 2 * place], values[2 + 2 * place]];
    if (format === 'ri') return complex(first, second);
    return format === 'db' ? fromDecibels(first, second) : scale(fromDecibels(0, second), first);
  });
}

/** A row of the matrix gives its port's voltage or its current, and the other of the two is what is set. */
function toScattering(matrix: SmallMatrix, { kind, ports }: Header, resistances: number[]): SmallMatrix {
  if (kind === 's') return matrix;
  const givesVoltage = (port: number): boolean => ({ z: true, y: false, h: port === 0, g: port === 1 })[kind];
  const [voltages, currents] = [true, false].map((isVoltage) =>
    tabulate(ports, ports, (i, j) => (givesVoltage(i) === isVoltage ? matrix[i][j] : i === j ? ONE : ZERO)),
  );
  return scatteringOf({ voltages, currents }, resistances);
}

/** Port impedances in comments are those of modes, as in HFSS, unless the file says otherwise. */
function modalPorts(preamble: string[]): (port: number) => boolean {
  const listed = preamble.find((comment) => comment.startsWith(SELF_MATCHED));
  const numbers = new Set(wordsOf(listed ?? ''));
  if (listed) return (port) => numbers.has(`${port + 1}`);
  const hasPowerWaves = preamble.some((comment) => /uses the power definition/i.test(comment));
  return () => !hasPowerWaves;
}

/** From a comment that may run on over the next ones. It has a pair for each port, or a matrix of them. */
function portValues(comments: string[], label: RegExp, ports: number): Complex[] | undefined {
  const first = comments.findIndex((comment) => label.test(comment));
  if (first < 0) return undefined;
  const words = wordsOf(comments.slice(first).join(' ').replace(label, '')).map(numberOf);
  const end = words.findIndex(Number.isNaN);
  const count = end < 0 ? words.length : end;
  if (count < 2 * ports) return undefined;
  const stride = count === 2 * ports * ports ? 2 * ports + 2 : 2;
  return Array.from({ length: ports }, (_, port) => complex(words[stride * port], words[stride * port + 1]));
}
