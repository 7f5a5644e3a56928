// What sets the types of study apart, for code that serves them all. This file runs in the browser too.
import type { CaseFile } from './schema.ts';

export type StudyType = CaseFile['study']['type'];

/** It stands for the one step of a study that has no frequency. */
export const STATIC = 0;

/** Those that solve for waves at given frequencies, with ports, adaptive sweeps and boundary elements. */
export function isWaveStudy(type: string | undefined): boolean {
  return type === 'rcs' || type === 'antenna' || type === 'periodic';
}

export function hasFrequencies(type: string | undefined): boolean {
  return isWaveStudy(type) || type === 'low-frequency';
}
