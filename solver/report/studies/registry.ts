// What each type of study adds to its reports. A new type needs one line here.
import type { StudyType } from '../../case/study-kinds.ts';
import type { ReportedRun, StudyReport } from '../sections/subject.ts';
import { antennaReport } from './antenna.ts';
import { crossSectionReport } from './cross-section.ts';
import { electrostaticReport } from './electrostatic.ts';
import { lowFrequencyReport } from './low-frequency.ts';
import { magnetostaticReport } from './magnetostatic.ts';
import { modesReport } from './modes.ts';
import { periodicReport } from './periodic.ts';
import { rcsReport } from './rcs.ts';
import { recoveryReport } from './recovery.ts';
import { thermalReport } from './thermal.ts';
import { tomographyReport } from './tomography.ts';
import { vibrationReport } from './vibration.ts';

export const STUDY_REPORTS: Record<StudyType, (run: ReportedRun) => StudyReport> = {
  rcs: rcsReport,
  antenna: antennaReport,
  periodic: periodicReport,
  modes: modesReport,
  'low-frequency': lowFrequencyReport,
  magnetostatic: magnetostaticReport,
  electrostatic: electrostaticReport,
  thermal: thermalReport,
  vibration: vibrationReport,
  section: crossSectionReport,
  'shape-recovery': recoveryReport,
  tomography: tomographyReport,
};
