// Measured data: radar cross sections against angle or frequency from a table, or a network from a Touchstone file.
import { basename, parse } from 'node:path';
import { InputError } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import { isTouchstone, touchstoneMeasurement } from '../results/touchstone/measurement.ts';
import { readCells, type Cells, type Line } from './cells.ts';
import { IGNORE, MEANINGS, type ColumnPreview, type Measurement } from './measured.ts';
import { COORDINATE, readColumns, unitIn } from './measurement-columns.ts';
import { tidy } from './units.ts';

/** `column1`, `column2` and so on are keys of `MEANINGS`, or "ignore". `decimal` is "." or ",". */
type Options = Record<string, string | number>;
type Complain = (line: Line, message: string) => InputError;

const CURE =
  'Choose what each column holds, or head them like "Phi (deg)", "Frequency (GHz)", "VV (dBsm)" and "HH (m2)".';
const NOT_MEASURED = /^(?:|-+|nan|#?n\/?a)$/i;
const UNIT_SUFFIX = /\s*(?:[kmgt]?hz|deg|°|rad|dbsm)$/i;
/** A turntable may report an angle twice. Beyond this share of the rows, the table holds several sweeps. */
const MOST_REPEATS = 0.1;

export function readMeasurement(path: string, options: Options = {}): Measurement {
  if (isTouchstone(path)) return touchstoneMeasurement(path);
  const complain: Complain = (line, message) => new InputError(`${path}, line ${line.number}: ${message}`);
  const cells = readRows(path, options);
  const meanings = settleColumns(cells, options, complain);
  for (const row of cells.rows) {
    if (row.cells.some((cell, i) => i >= meanings.length && /^[+-]?\d/.test(cell))) {
      throw complain(row, 'this row has more values than the table has columns. Check its separators.');
    }
  }
  const columns = meanings.flatMap((meaning, column) => {
    const key = MEANINGS.get(meaning)?.key;
    return key ? { key, values: cells.rows.map((row) => readValue(cells, row, column, meaning, complain)) } : [];
  });
  refuseRepeats(columns, cells.rows, complain);
  const { name } = parse(path);
  return { id: name, name, file: basename(path), columns: columns.sort((a, b) => a.key.localeCompare(b.key)) };
}

/** The start of each column, for the user to settle what `readMeasurement` cannot. Touchstone leaves nothing open. */
export function previewMeasurement(path: string): ColumnPreview[] {
  if (isTouchstone(path)) return [];
  const cells = readRows(path, {});
  return readColumns(cells).columns.map(({ heading, meaning }, column) => ({
    heading,
    meaning,
    samples: cells.rows.slice(0, 3).map((row) => row.cells[column] ?? ''),
  }));
}

function readRows(path: string, { decimal }: Options): Cells {
  const cells = readCells(path, decimal === '.' || decimal === ',' ? decimal : undefined);
  const widest = cells.rows.reduce((most, row) => Math.max(most, row.cells.length), 0);
  if (widest * cells.rows.length > LIMITS.measuredCells)
    throw new InputError(
      `${path}: this table has more than ${LIMITS.measuredCells} cells. Export fewer rows or columns.`,
    );
  if (cells.rows.length > 0) return cells;
  throw new InputError(
    `${path}: there are no rows of numbers here. Each row needs an angle or a frequency, and the RCS.`,
  );
}

function settleColumns(cells: Cells, options: Options, complain: Complain): string[] {
  const { line, columns } = readColumns(cells);
  const keys: string[] = [];
  const meanings = columns.map(({ heading, meaning: read, doubt }, i) => {
    const meaning = String(options[`column${i + 1}`] ?? read ?? '');
    const name = heading ? `column ${i + 1}, "${heading}",` : `column ${i + 1}`;
    const key = meaning === IGNORE ? '' : MEANINGS.get(meaning)?.key;
    if (key === undefined) throw complain(line, `${name} ${meaning ? `cannot hold "${meaning}"` : doubt}. ${CURE}`);
    if (key && keys.includes(key))
      throw complain(line, `${name} holds the same as column ${keys.indexOf(key) + 1}. ${CURE}`);
    keys.push(key);
    return meaning;
  });
  if (!keys.some((key) => COORDINATE.test(key)))
    throw complain(line, `no column holds an angle or a frequency. ${CURE}`);
  if (!keys.some((key) => key && !COORDINATE.test(key))) throw complain(line, `no column holds the RCS. ${CURE}`);
  return meanings;
}

function readValue({ numberIn }: Cells, row: Line, column: number, meaning: string, complain: Complain): number | null {
  const cell = row.cells[column] ?? '';
  if (!COORDINATE.test(meaning) && NOT_MEASURED.test(cell)) return null;
  if (meaning.endsWith('_dbsm') && /^-inf(?:inity)?$/i.test(cell)) return -300;
  const number = numberIn(row, column, UNIT_SUFFIX);
  const unit = unitIn(cell);
  const own = MEANINGS.get(unit ? meaning.replace(/[^_]+$/, unit) : meaning);
  if (!own) throw complain(row, `the unit of "${cell}" does not suit column ${column + 1}. Correct it.`);
  if (number < 0 && own.unit === 'm²')
    throw complain(row, `an RCS of ${cell} m² is negative. Is column ${column + 1} in dBsm?`);
  if (number <= 0 && own.key === 'frequency_hz')
    throw complain(row, `the frequency ${cell} is not positive. Correct it.`);
  const value = tidy(own.convert(number));
  if (!Number.isFinite(value)) throw complain(row, `${cell} is too large to be real. Correct it.`);
  return value;
}

function refuseRepeats(columns: Measurement['columns'], rows: Line[], complain: Complain): void {
  const coordinates = columns.filter(({ key }) => COORDINATE.test(key));
  const seen = new Map<string, Line>();
  const repeats = rows.flatMap((row, i) => {
    const place = coordinates.map(({ values }) => values[i]).join();
    const earlier = seen.get(place);
    seen.set(place, row);
    return earlier ? { row, earlier } : [];
  });
  if (repeats.length <= MOST_REPEATS * rows.length) return;
  const [{ row, earlier }] = repeats;
  const cure = 'Give each polarisation a column of its own, and keep the columns that tell the sweeps apart';
  throw complain(row, `this row has the same angle and frequency as line ${earlier.number}. ${cure}.`);
}
