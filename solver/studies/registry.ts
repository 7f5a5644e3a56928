// The types of study. Each loads its code only when a case asks for it.
import type { CaseFile } from '../case/schema.ts';
import type { Study } from './study.ts';

const STUDIES: Partial<Record<CaseFile['study']['type'], () => Promise<Study>>> = {
  rcs: async () => (await import('./rcs/run.ts')).rcsStudy,
  antenna: async () => (await import('./antenna/run.ts')).antennaStudy,
  periodic: async () => (await import('./periodic/run.ts')).periodicStudy,
};

export function studyOf({ study }: CaseFile): Promise<Study> {
  return (STUDIES[study.type] as () => Promise<Study>)();
}
