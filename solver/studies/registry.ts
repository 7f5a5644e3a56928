// The types of study. Each loads its code only when a case asks for it.
import type { CaseFile } from '../case/schema.ts';
import type { Study } from './study.ts';

/** A section and a recovery are solved on no mesh of the model, and have a `prepare.ts` in the place of a `Study`. */
const STUDIES: Record<Exclude<CaseFile['study']['type'], 'section' | 'shape-recovery'>, () => Promise<Study>> = {
  rcs: async () => waveStudy((await import('./rcs/run.ts')).rcsStudy),
  antenna: async () => waveStudy((await import('./antenna/run.ts')).antennaStudy),
  periodic: async () => waveStudy((await import('./periodic/run.ts')).periodicStudy),
  modes: async () => (await import('./modes/run.ts')).modesStudy,
  'low-frequency': async () => (await import('./low-frequency/run.ts')).lowFrequencyStudy,
  electrostatic: async () => (await import('./electrostatic/run.ts')).electrostaticStudy,
  magnetostatic: async () => (await import('./magnetostatic/run.ts')).magnetostaticStudy,
  thermal: async () => (await import('./thermal/run.ts')).thermalStudy,
  tomography: async () => (await import('./tomography/run.ts')).tomographyStudy,
  vibration: async () => (await import('./vibration/run.ts')).vibrationStudy,
};

async function waveStudy(study: Study): Promise<Study> {
  return (await import('./waves/outputs.ts')).withOutputs(study);
}

export function studyOf({ study }: CaseFile): Promise<Study> {
  if (study.type === 'section' || study.type === 'shape-recovery') throw new RangeError('This study has no mesh.');
  return STUDIES[study.type]();
}
