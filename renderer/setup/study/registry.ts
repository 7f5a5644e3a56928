// The study types that the app can set up. A new one needs a form and an entry here.
import type { Component } from 'vue';
import type { CaseDraft } from '../../../solver/case/schema.ts';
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
};
