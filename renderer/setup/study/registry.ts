// The study types that the app can set up. A new one needs a form and an entry here.
import type { Component } from 'vue';
import { caseSchema, type CaseDraft } from '../../../solver/case/schema.ts';
import { sweepsWaves } from '../../../solver/case/study-kinds.ts';
import { entryAt } from '../../model/case.ts';
import AntennaStudy from './AntennaStudy.vue';
import { USUAL_PATTERN } from './patterns.ts';
import PeriodicStudy from './PeriodicStudy.vue';
import RcsStudy from './RcsStudy.vue';
import RecoveryStudy from './RecoveryStudy.vue';
import SectionStudy from './SectionStudy.vue';
import TomographyStudy from './TomographyStudy.vue';
import ElectrostaticStudy from './volume/ElectrostaticStudy.vue';
import LowFrequencyStudy from './volume/LowFrequencyStudy.vue';
import MagnetostaticStudy from './volume/MagnetostaticStudy.vue';
import ModesStudy from './volume/ModesStudy.vue';
import ThermalStudy from './volume/ThermalStudy.vue';
import VibrationStudy from './volume/VibrationStudy.vue';

type Study = CaseDraft['study'];

interface StudyType {
  title: string;
  form: Component;
  /** What a case gets when the user changes to this type. */
  initial: Study;
  /** Keys that follow from the model, in the place of those. */
  suggest?: (draft: CaseDraft) => object;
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
  section: {
    title: 'Cross section',
    form: SectionStudy,
    initial: { type: 'section', frequencies: '1 GHz', monostatic: { phi: { from: 0, to: 360, step: 1 } } },
  },
  'shape-recovery': { title: 'Shape recovery', form: RecoveryStudy, initial: { type: 'shape-recovery', noise: 0.01 } },
  tomography: {
    title: 'Tomography',
    form: TomographyStudy,
    initial: { type: 'tomography', frequencies: '1 GHz', noise: 0.01, keepSolution: true },
  },
  modes: { title: 'Resonances', form: ModesStudy, initial: { type: 'modes', keepSolution: true } },
  'low-frequency': {
    title: 'Low frequency',
    form: LowFrequencyStudy,
    initial: { type: 'low-frequency', frequencies: '10 kHz', keepSolution: true },
  },
  magnetostatic: {
    title: 'Magnetostatic',
    form: MagnetostaticStudy,
    initial: { type: 'magnetostatic', keepSolution: true },
  },
  electrostatic: {
    title: 'Electrostatic',
    form: ElectrostaticStudy,
    initial: { type: 'electrostatic', conductors: [{ surface: '*' }], keepSolution: true },
    suggest: (draft) =>
      metalOf(draft).length > 0 ? { conductors: metalOf(draft).map((surface) => ({ surface })) } : {},
  },
  thermal: {
    title: 'Heat',
    form: ThermalStudy,
    initial: {
      type: 'thermal',
      conditions: [{ type: 'convection', surface: '*', coefficient: 10 }],
      keepSolution: true,
    },
  },
  vibration: { title: 'Vibration', form: VibrationStudy, initial: { type: 'vibration', keepSolution: true } },
};

/** The keys of the bodies and surfaces that are metal. */
function metalOf({ regions, boundaries }: CaseDraft): string[] {
  const isMetal = (entry: unknown): boolean => ['pec', 'conductor'].includes(String(entryAt(entry, ['type']) ?? entry));
  const entries = [...Object.entries(regions ?? {}), ...Object.entries(boundaries ?? {})];
  return [...new Set(entries.flatMap(([key, entry]) => (key !== '*' && isMetal(entry) ? key : [])))];
}

/** A study of another type for a case, with whatever both types take. Only waves have like frequencies. */
export function changedStudy(draft: CaseDraft, type: Study['type']): Study {
  const { initial, suggest } = STUDY_TYPES[type];
  const isTaken = (key: string, entry: unknown): boolean =>
    key === 'frequencies'
      ? [type, draft.study.type].every(sweepsWaves)
      : key !== 'type' && key !== 'data' && caseSchema.shape.study.safeParse({ ...initial, [key]: entry }).success;
  const kept = Object.entries(draft.study ?? {}).filter(([key, entry]) => isTaken(key, entry));
  return structuredClone({ ...initial, ...suggest?.(draft), ...Object.fromEntries(kept) });
}
