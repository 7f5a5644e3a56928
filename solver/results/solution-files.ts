// The kept solution of a run: solution.bin, which every frequency shares, and a solution-FREQUENCY.bin for each.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { FREQUENCY_UNITS, tidy } from '../case/units.ts';
import { InputError } from '../errors.ts';
import { pack, unpack } from './packed.ts';

export const SOLUTION_EXTENSION = '.bin';
export const SHARED_SOLUTION = `solution${SOLUTION_EXTENSION}`;
/** The numbers are coefficients of the basis in `fem/basis.ts`, so a change to that basis is a new format too. */
const FORMAT = 1;

export function solutionName(tag: string): string {
  return `solution-${tag}${SOLUTION_EXTENSION}`;
}

/** The files of each frequency, in hertz, among those of a run. */
export function keptFrequencies(files: string[]): Map<number, string> {
  const entries = files.flatMap((name): [number, string][] => {
    const [, digits, unit] = /^solution-([\d.e+-]+)([kMGT]?Hz)\.bin$/.exec(name) ?? [];
    return digits ? [[tidy(Number(digits) * FREQUENCY_UNITS[unit as keyof typeof FREQUENCY_UNITS]), name]] : [];
  });
  return new Map(entries);
}

export function solutionFile(content: unknown): Buffer {
  return Buffer.from(pack({ format: FORMAT, content }).buffer);
}

export function readSolutionFile(folder: string, name: string): unknown {
  const path = join(folder, name);
  let file: { format: number; content: unknown };
  try {
    file = unpack(readFileSync(path)) as typeof file;
  } catch {
    throw new InputError(`${path} is missing or damaged. Solve again, with "keepSolution" on.`);
  }
  if (file.format !== FORMAT) throw new InputError(`${path} is from a later Boresight. Update to open it.`);
  return file.content;
}
