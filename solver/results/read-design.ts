// Reads back what a design keeps beside its tables.
import { join } from 'node:path';
import * as z from 'zod';
import { InputError } from '../errors.ts';
import { POINTS_FILE, type DesignResults } from './design.ts';
import { parseJsonIfValid } from './json.ts';
import { readResultBytes } from './read.ts';
import type { Summary } from './summary.ts';

const records = z.array(
  z.object({
    point: z.number(),
    parameters: z.record(z.string(), z.number()),
    set: z.record(z.string(), z.union([z.number(), z.string()])),
    key: z.string().regex(/^\w+$/),
    failure: z.string().optional(),
    warnings: z.array(z.string()).optional(),
  }),
);

/** Undefined for an ordinary run. */
export function readDesign(folder: string, { design }: Summary): DesignResults | undefined {
  if (!design) return undefined;
  const others = design.files.filter((name) => !name.endsWith('.csv') && name !== POINTS_FILE);
  return {
    points: readJson(join(folder, POINTS_FILE), records),
    files: Object.fromEntries(others.map((name) => [name, contentOf(join(folder, name))])),
  };
}

function contentOf(path: string): unknown {
  if (path.endsWith('.json')) return readJson(path, z.unknown());
  return new Uint8Array(readResultBytes(path, `${path}: this file of the run is lost`));
}

function readJson<Content>(path: string, schema: z.ZodType<Content>): Content {
  const content = parseJsonIfValid(readResultBytes(path, `${path}: this file of the run is lost`), schema);
  if (content === undefined) throw new InputError(`${path}: this has been changed or cut short. Solve the case again.`);
  return content;
}
