// Reads the stored model of a result folder.
import { join } from 'node:path';
import { readResultBytes } from '../../results/read.ts';
import type { Summary } from '../../results/summary.ts';
import { MODEL_FILE, parseModel, type ToleranceModel } from './model.ts';

/** Only a tolerance analysis that has finished has one. */
export function readModel(folder: string, { files }: Summary): ToleranceModel | undefined {
  const path = join(folder, MODEL_FILE);
  if (!files.includes(MODEL_FILE)) return undefined;
  return parseModel(readResultBytes(path, `${path}: the tolerance model of the run is lost`), path);
}
