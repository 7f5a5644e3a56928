// Whether a sweep is adaptive, and what that takes.
import type { Case } from '../../case/read.ts';
import type { Finding } from '../../errors.ts';
import { formatBytes } from '../amounts.ts';
import type { Plan } from '../study.ts';
import { expectedSolves } from './adaptive.ts';
import { MOST_SNAPSHOTS } from './snapshots.ts';

/** With fewer, there is little to save. */
export const LEAST_FREQUENCIES = 16;
/** Below this, the error of the integrals is all that is left to fit. */
const TOLERANCES = { from: 1e-8, to: 0.1 };
/** The prediction, and a snapshot on its way to the disk. */
const WORKING_STATES = 3;

export interface SweepSettings {
  kind: 'auto' | 'discrete' | 'adaptive';
  tolerance: number;
}

export interface SweepChoice {
  /** Absent if every frequency is solved in full. */
  tolerance?: number;
  /** The estimated peak of the whole process, and the time of the whole sweep. */
  memoryBytes: number;
  seconds: number;
  notices: Finding[];
}

export function readSweep({ file: { solver }, scope, place }: Case): SweepSettings {
  const at = place.at('solver', 'sweepTolerance');
  const tolerance = scope.number(solver.sweepTolerance, 'number', at);
  if (tolerance < TOLERANCES.from || tolerance > TOLERANCES.to)
    throw at.error(`${tolerance} is not allowed. Write a number from ${TOLERANCES.from} to ${TOLERANCES.to}.`);
  return { kind: solver.sweep, tolerance };
}

export function chooseSweep(
  plan: Plan,
  frequencies: number[],
  { kind, tolerance }: SweepSettings,
  availableBytes: number,
): SweepChoice {
  const { interpolation, memoryBytes, secondsPerFrequency } = plan;
  const { length } = frequencies;
  const discrete = (...messages: string[]): SweepChoice => ({
    memoryBytes,
    seconds: secondsPerFrequency * length,
    notices: messages.map((message) => ({ message, path: ['solver', 'sweep'] })),
  });
  if (!interpolation) return kind === 'adaptive' ? discrete('This study solves every frequency in full.') : discrete();
  const wanted = kind === 'auto' ? interpolation.byDefault && length >= LEAST_FREQUENCIES : kind === 'adaptive';
  if (!wanted || length === 1 || memoryBytes > availableBytes) return discrete();
  const bytes = interpolation.stateBytes * (Math.min(MOST_SNAPSHOTS, length) + WORKING_STATES);
  if (memoryBytes + bytes > availableBytes)
    return discrete(`An adaptive sweep needs ${formatBytes(bytes)} more memory, so every frequency is solved in full.`);
  const solves = expectedSolves(frequencies);
  const seconds = secondsPerFrequency * solves + interpolation.secondsPerResult * (length - solves);
  return { tolerance, memoryBytes: memoryBytes + bytes, seconds, notices: [] };
}
