// The outline that a result folder keeps.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { OUTLINE_FILE } from '../../results/tables/section.ts';
import type { Drawing } from './drawing.ts';

/** Undefined if it is missing or damaged, as the cure is the same. */
export function keptOutline(folder: string): Drawing | undefined {
  try {
    const drawing = JSON.parse(readFileSync(join(folder, OUTLINE_FILE), 'utf8')) as Drawing;
    return drawing.pieces.length > 0 ? drawing : undefined;
  } catch {
    return undefined;
  }
}
