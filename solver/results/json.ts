// Plain data as the JSON files of a result folder or a project.
import type * as z from 'zod';
import { FIRST_FAULTS } from '../case/json-text.ts';
import { readBytes } from '../case/text.ts';
import { LIMITS } from '../limits.ts';

/** A run's record and a recovery file hold a case some levels down. */
const WRAPPING = 2;

export function jsonFile(value: unknown): Buffer {
  return Buffer.from(`${JSON.stringify(value, undefined, 2)}\n`);
}

/** Undefined if the file is missing or damaged. */
export function readJsonIfValid<Value>(path: string, schema: z.ZodType<Value>): Value | undefined {
  try {
    return parseJsonIfValid(readBytes(path, 'JSON', LIMITS.projectBytes), schema);
  } catch {
    return undefined;
  }
}

export function parseJsonIfValid<Value>(bytes: Buffer, schema: z.ZodType<Value>): Value | undefined {
  try {
    const content: unknown = JSON.parse(String(bytes).replace(/^\ufeff/, ''));
    return isShallow(content, LIMITS.jsonDepth + WRAPPING) ? schema.parse(content, FIRST_FAULTS) : undefined;
  } catch {
    return undefined;
  }
}

function isShallow(value: unknown, levels: number): boolean {
  if (typeof value !== 'object' || value === null) return true;
  return levels > 0 && Object.values(value).every((inner) => isShallow(inner, levels - 1));
}
