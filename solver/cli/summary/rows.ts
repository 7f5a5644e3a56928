// The rows of a run's tables, for the lines of its summary.
import { readTable } from '../../results/read.ts';
import { rowsOf, type Row } from '../../results/rows.ts';

/** None, if the table is not among the run's files. */
export function rowsIfAny(folder: string, files: string[], table: string): Row[] {
  const file = `${table}.csv`;
  return files.includes(file) ? rowsOf(readTable(folder, file)) : [];
}
