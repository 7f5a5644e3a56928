// The kept solution of a run: solution.bin, which every frequency shares, and a solution-FREQUENCY.bin for each.
import { join } from 'node:path';
import { FREQUENCY_UNITS, tidy } from '../case/units.ts';
import { InputError } from '../errors.ts';
import { readStored, seal, unseal } from './sealed.ts';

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
  return seal({ format: FORMAT, content });
}

export function readSolutionFile(folder: string, name: string): unknown {
  const path = join(folder, name);
  const damaged = new InputError(`${path} is missing or damaged. Solve again, with "keepSolution" on.`);
  let format, content;
  try {
    ({ format, content } = unseal(readStored(path)));
  } catch {
    throw damaged;
  }
  if (typeof format === 'number' && format > FORMAT)
    throw new InputError(`${path} is from a later Boresight. Update to open it.`);
  if (format !== FORMAT || typeof content !== 'object' || content === null) throw damaged;
  return content;
}
