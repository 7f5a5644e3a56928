// The study types that the app can set up. A new one needs a form and an entry here.
import type { Component } from 'vue';
import { caseSchema, type CaseDraft } from '../../../solver/case/schema.ts';
import AntennaStudy from './AntennaStudy.vue';
import { USUAL_PATTERN } from './patterns.ts';
import PeriodicStudy from './PeriodicStudy.vue';
import RcsStudy from './RcsStudy.vue';

type Study = CaseDraft['study'];

interface StudyType {
  title: string;
  form: Component;
  /** What a case gets when the user changes to this type. */
  initial: Study;
}

export const STUDY_TYPES: Record<Study['type'], StudyType> = {
  rcs: {
    title: 'Radar cross section',
    form: RcsStudy,
    initial: {
      type: 'rcs',
      frequencies: '1 GHz',
      monostatic: { theta: 90, phi: { from: 0, to: 180, step: 1 } },
      keepSolution: true,
    },
  },
  antenna: {
    title: 'Antenna',
    form: AntennaStudy,
    initial: { type: 'antenna', frequencies: '1 GHz', pattern: USUAL_PATTERN, keepSolution: true },
  },
  periodic: {
    title: 'Periodic cell',
    form: PeriodicStudy,
    initial: { type: 'periodic', frequencies: '10 GHz', incident: { theta: 0, phi: 0 }, keepSolution: true },
  },
};

/** A study of another type, with the frequencies of this one and whatever else both types take. */
export function changedStudy(study: Study | undefined, type: Study['type']): Study {
  const { initial } = STUDY_TYPES[type];
  const isTaken = (key: string, entry: unknown): boolean =>
    key === 'frequencies' || (key !== 'type' && caseSchema.shape.study.safeParse({ ...initial, [key]: entry }).success);
  const kept = Object.entries(study ?? {}).filter(([key, entry]) => isTaken(key, entry));
  return structuredClone({ ...initial, ...Object.fromEntries(kept) });
}
