// What sets the types of study apart, for code that serves them all. This file runs in the browser too.
import type { CaseFile } from './schema.ts';

export type StudyType = CaseFile['study']['type'];

/** It stands for the one step of a study that has no frequency. */
export const STATIC = 0;

/** Those that solve for waves at given frequencies, with ports, adaptive sweeps and boundary elements. */
export function isWaveStudy(type: string | undefined): boolean {
  return type === 'rcs' || type === 'antenna' || type === 'periodic';
}

/** The study whose waves a case solves, if any: its own, the one that heats it, or the one that it inverts. */
export function wavesOf(study: { type: string; losses?: { type: string } }): string | undefined {
  if (study.type === 'tomography') return 'antenna';
  return isWaveStudy(study.type) ? study.type : study.losses?.type;
}

/** Whether a case is solved on a smooth body, in harmonics. */
export function isSpectral(type: unknown, method: unknown): boolean {
  return (type === 'rcs' && method === 'spectral') || type === 'shape-recovery';
}

/** Those that have no mesh of the model, by any method. */
export type MeshlessType = 'section' | 'shape-recovery';

export function isMeshless(type: unknown): type is MeshlessType {
  return type === 'section' || type === 'shape-recovery';
}

/** The keys by which a study names files of data. */
export const DATA_KEYS = ['data', 'empty'] as const;

/** A study as far as it decides the rows of its tables. */
export function solvedPartOf(study: object): object {
  // An image is made afterwards, so another one needs no new solve.
  const solved = { ...study, imaging: undefined };
  // These files count by their content, which the run adds.
  if ('type' in study && study.type === 'tomography')
    for (const key of DATA_KEYS) Object.assign(solved, { [key]: undefined });
  return solved;
}

export function hasFrequencies(type: string | undefined): boolean {
  return isWaveStudy(type) || type === 'low-frequency' || type === 'section';
}

/** Those of heat and stress, which need a material's density and the like, and are solved in its bodies alone. */
export function usesBulkProperties(type: string | undefined): boolean {
  return type === 'thermal' || type === 'vibration';
}

/** Those whose frequencies are of waves, so that a sweep which suits one suits the others. */
export function sweepsWaves(type: string | undefined): boolean {
  return isWaveStudy(type) || type === 'section' || type === 'tomography';
}

/** Those that are solved in a plane. They have no ports, and their materials may be graded. */
export function isPlanar(type: string | undefined): boolean {
  return type === 'section';
}

/** Those in which a port or a lumped element may play a part. */
export function usesPorts(type: string | undefined): boolean {
  return isWaveStudy(type) || type === 'low-frequency' || type === 'thermal' || type === 'tomography';
}

/** Those that drive every port, so that none ends in a load. */
export function drivesPorts(type: string | undefined): boolean {
  return type === 'antenna' || type === 'tomography';
}

/** Those whose model may have a ground or planes of symmetry. */
export function takesPlanes(type: string | undefined): boolean {
  return type !== 'periodic' && !isPlanar(type);
}
