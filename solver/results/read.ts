// Reads a result folder back, whether or not its run has finished.
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import * as z from 'zod';
import { InputError } from '../errors.ts';
import type { ClusterFacts } from './cluster.ts';
import { columnOf } from './columns.ts';
import { POINTS_TABLE, type DesignSummary } from './design.ts';
import type { Table } from './results.ts';
import type { Summary } from './summary.ts';

const CURE = 'Solve the case again';

const changes = z.looseObject({
  s: z.number().optional(),
  rcsDb: z.number().optional(),
  gainDb: z.number().optional(),
});

const level = z.looseObject({
  refinements: z.number(),
  order: z.number(),
  tetrahedra: z.number(),
  unknowns: z.number(),
  solver: z.string(),
});

/** Plain names only, so that a folder from elsewhere cannot point outside itself. */
const fileNames = z.array(z.string().regex(/^[^/\\]+$/));

const column = z.object({
  key: z.string(),
  label: z.string(),
  unit: z.string(),
  varied: z.enum(['grid', 'freely']).optional(),
});

export const clusterFactsSchema: z.ZodType<ClusterFacts> = z.looseObject({
  name: z.string(),
  jobs: z.array(z.string()),
  nodes: z.array(z.string()),
  blas: z.array(z.string()),
  tasks: z.number(),
  coreSeconds: z.number(),
  peakMemoryBytes: z.number(),
});

export const summarySchema: z.ZodType<Summary> = z.looseObject({
  version: z.string(),
  name: z.string(),
  status: z.enum(['finished', 'running', 'interrupted', 'failed']),
  error: z.string().optional(),
  method: z.string(),
  order: z.number(),
  unknowns: z.number(),
  levels: z.array(level).optional(),
  tolerance: z.number().optional(),
  frequencies: z.number(),
  frequenciesSolved: z.number(),
  iterations: z.number(),
  residual: z.number(),
  seconds: z.number(),
  peakMemoryBytes: z.number(),
  cluster: clusterFactsSchema.optional(),
  fullSolves: z.number().optional(),
  sweepError: z.number().optional(),
  errorEstimate: changes.extend({ against: z.enum(['lower', 'higher']) }).optional(),
  refinement: changes.extend({ passes: z.number(), converged: z.boolean() }).optional(),
  degreeChange: z.number().optional(),
  fitError: z.number().optional(),
  design: z
    .looseObject({
      type: z.string(),
      points: z.number(),
      failed: z.number(),
      cached: z.number(),
      planned: z.number(),
      columns: z.array(column).optional(),
      files: fileNames,
      shown: z
        .looseObject({
          point: z.number(),
          set: z.record(z.string(), z.union([z.number(), z.string()])),
          key: z.string().regex(/^\w+$/),
        })
        .optional(),
    })
    .optional(),
  blas: z.string(),
  threads: z.number(),
  warnings: z.array(z.string()),
  notices: z.array(z.string()),
  files: fileNames,
});

export function readRun(folder: string): { summary: Summary; tables: Table[] } {
  const summary = readSummary(folder);
  const tables = summary.files
    .filter((name) => name.endsWith('.csv'))
    .map((name) => readTable(folder, name, summary.design));
  return { summary, tables };
}

export function readSummary(folder: string): Summary {
  const path = join(folder, 'summary.json');
  const text = readResultFile(
    path,
    `${folder}: this is not a result folder`,
    'Name the folder that "solve --out" wrote',
  );
  try {
    return summarySchema.parse(JSON.parse(text));
  } catch {
    throw new InputError(`${path}: this is damaged, or is not a summary that Boresight wrote. ${CURE}.`);
  }
}

export function readTable(folder: string, file: string, design?: DesignSummary): Table {
  const path = join(folder, file);
  const ofPoints = design !== undefined && file === `${POINTS_TABLE}.csv`;
  const table = parseTable(readResultFile(path, `${path}: this table of the run is lost`), path, ofPoints);
  if (!ofPoints) return table;
  return { ...table, columns: table.columns.map((own) => design.columns?.find(({ key }) => key === own.key) ?? own) };
}

/** With `hasGaps`, a cell may say "NaN". */
export function parseTable(text: string, path: string, hasGaps = false): Table {
  const [header, ...lines] = text.split(/\r?\n/);
  const columns = header.split(',').map(columnOf);
  const rows = lines.slice(0, lines.findLastIndex(Boolean) + 1);
  const values = new Float64Array(rows.length * columns.length);
  rows.forEach((line, row) => {
    const cells = line.split(',');
    const numbers = cells.map((cell) => (cell === '' ? NaN : Number(cell)));
    const isLost = (number: number, i: number): boolean => Number.isNaN(number) && !(hasGaps && cells[i] === 'NaN');
    if (numbers.length !== columns.length || numbers.some(isLost)) {
      throw new InputError(`${path}, line ${row + 2}: this row has been changed or cut short. ${CURE}.`);
    }
    values.set(numbers, row * columns.length);
  });
  return { name: basename(path, '.csv'), columns, values };
}

export function readResultFile(path: string, problem: string, cure = CURE): string {
  return String(readResultBytes(path, problem, cure)).replace(/^\ufeff/, '');
}

export function readResultBytes(path: string, problem: string, cure = CURE): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT' || code === 'ENOTDIR') throw new InputError(`${problem}. ${cure}.`);
    throw new InputError(`${path}: this cannot be read (${code}). Check its permissions.`);
  }
}
