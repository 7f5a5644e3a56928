// A table of numbers as spreadsheets and instruments save it: any separator, either decimal mark, text above.
import Papa from 'papaparse';
import { InputError } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import { linesOf, readText } from './text.ts';

export interface Line {
  number: number;
  /** Trimmed, without the empty ones at the end. */
  cells: string[];
}

export interface Cells {
  /** Titles and headings, also those written as comments. */
  above: Line[];
  rows: Line[];
  /** The number in a cell, after which `suffix` may stand. */
  numberIn: (row: Line, column: number, suffix?: RegExp) => number;
}

/** A spreadsheet's #DIV/0! or #N/A is a bad value, not a comment. */
const COMMENT = /^\s*(?!#N\/A|#[A-Z/0]+[!?])(?:#|!|%|\/\/)+/;
const QUOTED = /(?<=^|[,;\t])"(?:[^"]|""){1,500}"(?=[,;\t]|$)/gm;
const NUMERIC = /^[+-]?[.,]?\d[\d.,' ]*(?:e[+-]?\d+)?(?: ?(?:[a-z]{2,4}|°))?$/i;
/** Of a cell that may be a number. */
const LONGEST_NUMBER = 400;
const NOTATIONS = { '.': notation('.', "[,' ]"), ',': notation(',', "[.' ]") };

function notation(mark: string, grouping: string): { number: RegExp; groupings: RegExp } {
  const whole = `(?:[1-9]\\d{0,2}(?:${grouping}\\d{3})+|\\d*)`;
  return {
    number: new RegExp(`^[+-]?${whole}(?:[${mark}]\\d*)?(?:e[+-]?\\d+)?$`, 'i'),
    groupings: new RegExp(grouping, 'g'),
  };
}

/** `decimalMark` settles what the cells may leave open. */
export function readCells(path: string, decimalMark?: '.' | ','): Cells {
  const texts = splitLines(
    readText(path, 'a CSV table')
      .replace(/[\u00a0\u202f\u2009]/g, ' ')
      .replace(/[\uff01-\uff5e]/g, (fullWidth) => fullWidth.normalize('NFKC'))
      .replaceAll('−', '-'),
    path,
  );
  const separator = findSeparator(texts.filter((text) => !COMMENT.test(text)));
  const lines = texts
    .map((text, i) => ({ number: i + 1, cells: split(text.replace(COMMENT, ''), separator) }))
    .filter(({ cells }) => cells.length > 0);
  const wide = lines.find(({ cells }) => cells.length > LIMITS.tableColumns);
  if (wide)
    throw new InputError(
      `${path}, line ${wide.number}: this has more than ${LIMITS.tableColumns} columns. Give each point a row of its own.`,
    );
  const isComment = ({ number }: Line): boolean => COMMENT.test(texts[number - 1]);
  const isData = ({ cells }: Line): boolean =>
    countNumbers(cells) >= 2 || (cells.length >= 3 && NUMERIC.test(cells[0]));
  const start = lines.findIndex((line) => !isComment(line) && isData(line));
  const above = start < 0 ? lines : lines.slice(0, start);
  const headings = new Set(above.map(({ cells }) => cells.join()));
  const rows = lines.slice(above.length).filter((line) => !isComment(line) && !headings.has(line.cells.join()));
  const mark = decimalMark ?? findDecimalMark(rows, separator);

  function numberIn(row: Line, column: number, suffix?: RegExp): number {
    const cell = row.cells[column] ?? '';
    const value = parseNumber(suffix && cell.length <= LONGEST_NUMBER ? cell.replace(suffix, '') : cell, mark);
    if (Number.isFinite(value)) return value;
    const isAmbiguous = !mark && Number.isFinite(parseNumber(cell, ','));
    const doubt = isAmbiguous ? ', for its comma may mark decimals or thousands' : '';
    const cause = cell === '' ? 'a value is missing' : `"${cell}" is not clearly a number${doubt}`;
    const cure = `Write one like 1234${mark ?? '.'}5, or start the line with # to leave it out`;
    throw new InputError(`${path}, line ${row.number}, column ${column + 1}: ${cause}. ${cure}.`);
  }
  return { above, rows, numberIn };
}

/** A quoted cell of several lines joins its first one, and leaves the others empty so that lines keep their numbers. */
function splitLines(text: string, path: string): string[] {
  return linesOf(text, path)
    .join('\n')
    .replace(QUOTED, (cell) => cell.replaceAll('\n', '\0'))
    .split('\n')
    .flatMap((line) => line.split('\0').map((_, i, parts) => (i === 0 ? parts.join(' ') : '')));
}

function countNumbers(cells: string[]): number {
  return cells.filter((cell) => NUMERIC.test(cell)).length;
}

/** The first that splits most of the numeric lines: a comma may also be a decimal mark, and a space padding. */
function findSeparator(texts: string[]): string {
  const sample = texts.filter((text) => /\d/.test(text)).slice(-50);
  const separators = [';', '\t', '|', ',', ' '];
  const scores = separators.map(
    (separator) =>
      sample.filter((text) => {
        // In "1,5 4,2" the commas are decimal marks.
        if (separator === ',' && /\d +\d+,\d/.test(text) && !/[."]/.test(text)) return false;
        return countNumbers(split(text, separator)) >= 2;
      }).length,
  );
  return separators[scores.findIndex((score) => 2 * score >= Math.max(...scores))];
}

function split(text: string, separator: string): string[] {
  // Between spaces, a unit belongs to what stands before it.
  const line =
    separator === ' '
      ? text
          .trim()
          .replace(/\s+/g, ' ')
          .replace(/ (?=[([]|[kmgt]?hz\b)/gi, '')
      : text;
  const [fields = []] = line.includes('"')
    ? Papa.parse<string[]>(line, { delimiter: separator }).data
    : [line.split(separator)];
  const cells = fields.slice(0, fields.findLastIndex(Boolean) + 1).map((field) =>
    field
      .trim()
      .replace(/^=?"(.*)"$|^'(?=[\d.+-])/, '$1')
      .trim(),
  );
  return cells.slice(0, cells.findLastIndex(Boolean) + 1);
}

/** The mark that some cell can only be read with. Undefined if every comma could also group thousands. */
function findDecimalMark(rows: Line[], separator: string): '.' | ',' | undefined {
  const cells = rows.flatMap((row) => row.cells).filter((cell) => NUMERIC.test(cell));
  for (const cell of cells.map((text) => text.replace(/ ?(?:[a-z]{2,4}|°)$/i, ''))) {
    const [point, comma] = [parseNumber(cell, '.'), parseNumber(cell, ',')].map(Number.isFinite);
    if (point !== comma) return point ? '.' : ',';
  }
  if (cells.some((cell) => cell.includes('.'))) return cells.some((cell) => cell.includes(',')) ? undefined : '.';
  return separator === ';' ? ',' : undefined;
}

function parseNumber(cell: string, mark: '.' | ',' | undefined): number {
  if (!mark) return cell.includes(',') ? NaN : parseNumber(cell, '.');
  const { number, groupings } = NOTATIONS[mark];
  if (cell.length > LONGEST_NUMBER || !/\d/.test(cell) || !number.test(cell)) return NaN;
  return Number(cell.replace(groupings, '').replace(',', '.'));
}
