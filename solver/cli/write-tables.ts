// The tables that a command makes from a finished run, in a folder of their own.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { csvFile } from '../results/csv.ts';
import { ResultFolder } from '../results/folder.ts';
import type { Table } from '../results/results.ts';
import { SUMMARY_FILE } from '../results/summary.ts';

export function holdsRun(folder: string): boolean {
  return existsSync(join(folder, SUMMARY_FILE));
}

/** It replaces the tables of an earlier call, and no file of the user's. Gives the names of the files. */
export function writeTables(out: string, tables: Table[]): string[] {
  const files = new Map(tables.map((table) => [`${table.name}.csv`, csvFile(table)]));
  const folder = new ResultFolder(out);
  try {
    folder.write(files, []);
  } finally {
    folder.close();
  }
  return [...files.keys()];
}
