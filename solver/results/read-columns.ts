// A table of a result folder, as a user's program wants it.
import { InputError } from '../errors.ts';
import { readSummary, readTable } from './read.ts';

/**
 * Reads a table of a result folder, such as "monostatic" for monostatic.csv, and gives each column by its heading.
 * @throws InputError if the folder is not a result, has no such table, or is damaged.
 */
export function readColumns(folder: string, table: string): Record<string, Float64Array> {
  const { files, design } = readSummary(folder);
  const file = table.endsWith('.csv') ? table : `${table}.csv`;
  if (!files.includes(file)) {
    const names = files.filter((name) => name.endsWith('.csv')).map((name) => `"${name.slice(0, -4)}"`);
    const cure = names.length > 0 ? `Choose from ${names.join(', ')}` : 'It has none yet';
    throw new InputError(`${folder}: this result has no table "${table}". ${cure}.`);
  }
  const { columns, values } = readTable(folder, file, design);
  const column = (index: number): Float64Array =>
    Float64Array.from({ length: values.length / columns.length }, (_, row) => values[row * columns.length + index]);
  return Object.fromEntries(columns.map(({ key }, index) => [key, column(index)]));
}
