// Reads a result folder back, whether or not its run has finished.
import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import * as z from 'zod';
import { readBytes } from '../case/text.ts';
import { InputError } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import type { ClusterFacts } from './cluster.ts';
import { columnOf } from './columns.ts';
import { POINTS_TABLE, type DesignSummary } from './design.ts';
import { refuseLaterResults } from './format.ts';
import { parseJsonIfValid } from './json.ts';
import type { Table } from './results.ts';
import type { Summary } from './summary.ts';

const CURE = 'Solve the case again';
const [NEWLINE, RETURN] = [10, 13];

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
const fileNames = z.array(z.string().regex(/^[^/\\]+$/)).overwrite((names) => [...new Set(names)]);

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

export const totalsSchema = z.looseObject({
  frequenciesSolved: z.int().min(0),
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
  ...totalsSchema.shape,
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
  const bytes = readResultBytes(
    path,
    `${folder}: this is not a result folder`,
    'Name the folder that "solve --out" wrote',
  );
  refuseLaterResults(folder);
  const summary = parseJsonIfValid(bytes, summarySchema);
  if (summary) return summary;
  throw new InputError(`${path}: this is damaged, or is not a summary that Boresight wrote. ${CURE}.`);
}

export function readTable(folder: string, file: string, design?: DesignSummary): Table {
  const path = join(folder, file);
  const ofPoints = design !== undefined && file === `${POINTS_TABLE}.csv`;
  const table = parseTable(readResultBytes(path, `${path}: this table of the run is lost`), path, ofPoints);
  if (!ofPoints) return table;
  return { ...table, columns: table.columns.map((own) => design.columns?.find(({ key }) => key === own.key) ?? own) };
}

/** With `hasGaps`, a cell may say "NaN". It goes line by line, because a large table does not fit in one string. */
export function parseTable(bytes: Buffer, path: string, hasGaps = false): Table {
  const damaged = (line: number): InputError =>
    new InputError(`${path}, line ${line}: this row has been changed or cut short. ${CURE}.`);
  const end = bytes.findLastIndex((byte) => byte !== NEWLINE && byte !== RETURN) + 1;
  let [at, line] = [0, 0];
  const nextCells = (): string[] => {
    const stop = bytes.indexOf(NEWLINE, at);
    const [from, to] = [at, stop < 0 ? end : Math.min(stop, end)];
    [at, line] = [to + 1, line + 1];
    if (to - from > LIMITS.projectBytes) throw damaged(line);
    return bytes.toString('utf8', from, to).trim().split(',');
  };
  const keys = nextCells();
  if (!keys.every((key) => key.length > 0 && key.length <= 2 * LIMITS.jsonKeyLength)) throw damaged(1);
  let rows = 0;
  for (let from = at; from < end; from = bytes.indexOf(NEWLINE, from) + 1 || end) rows++;
  // A cell takes two bytes or more, so a heading alone cannot claim memory: a short row is met before this is full.
  const values = new Float64Array(Math.min(rows * keys.length, bytes.length >> 1));
  for (let row = 0; row < rows; row++) {
    const cells = nextCells();
    if (cells.length !== keys.length) throw damaged(line);
    cells.forEach((cell, column) => {
      const value = cell.trim() === '' ? NaN : Number(cell);
      if (Number.isNaN(value) && !(hasGaps && cell === 'NaN')) throw damaged(line);
      values[row * keys.length + column] = value;
    });
  }
  return { name: basename(path, '.csv'), columns: keys.map(columnOf), values };
}

export function readResultBytes(path: string, problem: string, cure = CURE): Buffer {
  if (!existsSync(path)) throw new InputError(`${problem}. ${cure}.`);
  return readBytes(path, 'a file of results', LIMITS.storedBytes);
}
