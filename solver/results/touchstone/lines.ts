// Sorts the lines of a Touchstone file into its option line, its keywords and its rows of numbers.
import { linesOf } from '../../case/text.ts';
import { InputError } from '../../errors.ts';

export interface Line {
  number: number;
  words: string[];
}

export interface Row extends Line {
  /** The comments up to the next row. */
  comments: string[];
}

export interface Lines {
  option?: Line;
  /** By their names in lower case, without spaces and hyphens. */
  keywords: Map<string, Line>;
  /** The comments before the first row. */
  preamble: string[];
  rows: Row[];
  complain: (line: Pick<Line, 'number'> | undefined, message: string) => InputError;
}

/** Their values, one for each port, may run on over the next lines. */
const LISTS = ['reference', 'mixedmodeorder'];
const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[ed][+-]?\d+)?$/i;

/** NaN for anything else than a number. Fortran writes D for E. */
export function numberOf(word: string): number {
  const plain = word.replaceAll('−', '-').replace(',', '.');
  return NUMBER.test(plain) ? Number(plain.replace(/d/i, 'e')) : NaN;
}

export function wordsOf(text: string): string[] {
  return text.split(/[\s;]+/).filter(Boolean);
}

/** Noise data and whatever follows `[End]` are passed over. */
export function sortLines(text: string, path: string): Lines {
  const complain: Lines['complain'] = (line, message) =>
    new InputError(`${path}${line ? `, line ${line.number}` : ''}: ${message}`);
  const lines: Lines = { keywords: new Map(), preamble: [], rows: [], complain };
  const { keywords, rows } = lines;
  let [section, number] = ['', 0];
  for (const whole of linesOf(text, path)) {
    number++;
    const [content, ...remarks] = whole.split('!');
    const [, name, rest] = /^\s*\[([^\]]*)\](.*)/.exec(content) ?? [];
    const keyword = name?.toLowerCase().replace(/[\s_-]/g, '');
    if (section === 'begininformation' && keyword !== 'endinformation') continue;
    if (keyword === 'noisedata' || keyword === 'end') break;
    const words = wordsOf(content);
    const list = LISTS.includes(section) ? keywords.get(section) : undefined;
    if (keyword !== undefined) keywords.set((section = keyword), { number, words: wordsOf(rest) });
    else if (words[0]?.startsWith('#')) lines.option ??= { number, words: wordsOf(content.replace('#', '')) };
    else if (list && list.words.length < Number(keywords.get('numberofports')?.words[0]))
      words.forEach((word) => list.words.push(word));
    else if (words.length > 0) rows.push({ number, words, comments: [] });
    if (remarks.length > 0) (rows.at(-1)?.comments ?? lines.preamble).push(remarks.join(' ').trim());
  }
  if (!rows.every(({ words }) => words.every((word) => !word.includes(',') || /^[^,.]*,\d[^,.]*$/.test(word)))) {
    // These commas cannot be decimal marks, so they separate.
    for (const row of rows) row.words = wordsOf(row.words.join(' ').replaceAll(',', ' '));
  }
  return lines;
}
