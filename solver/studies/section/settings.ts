// What a `section` study is asked for. Angles stay in degrees here, because the tables repeat them exactly.
import type { Case } from '../../case/read.ts';
import type { Sweep } from '../../case/schema.ts';
import type { SectionEntry } from '../../case/schemas/section.ts';
import { expandSweep } from '../../case/sweep.ts';
import { gather } from '../../errors.ts';
import { PROBES_TABLE } from '../../results/tables/probes.ts';
import { ECHO_WIDTH_TABLE, MONOSTATIC_WIDTH_TABLE, NEAR_FIELD_TABLE } from '../../results/tables/section.ts';
import type { Coupling } from '../../section/overlap/coupling.ts';
import { readFrequencies } from '../frequencies.ts';
import { readProbes, type Probe } from '../probes.ts';
import type { StudySettings } from '../study.ts';
import { PLANES } from './plane.ts';

const ACCURACIES = { least: 1e-10, most: 0.01 };
/** The rows at one frequency. */
const MOST_ROWS = 2_000_000;

export interface SectionSettings extends StudySettings, Coupling {
  /** Of the plane's normal, and the plane's place along that, if they are given. */
  axis?: number;
  at?: number;
  monostatic: number[];
  /** Every observer is paired with every incident direction. */
  incident: number[];
  observers: number[];
  algorithm: SectionEntry['algorithm'];
  accuracy: number;
  fields: boolean;
  probes: Probe[];
}

export function readSectionSettings(given: Case): SectionSettings {
  const { file, scope } = given;
  const [study, place] = [file.study as SectionEntry, given.place.at('study')];
  const angles = (sweep: Sweep | undefined, ...keys: string[]): number[] =>
    sweep === undefined ? [] : [...new Set(expandSweep(sweep, 'angle', scope, place.at(...keys, 'phi')))];
  const [frequencies, monostatic, incident, observers, accuracy, probes] = gather<
    [number[], number[], number[], number[], number, Probe[], unknown]
  >([
    () => readFrequencies(given),
    () => angles(study.monostatic?.phi, 'monostatic'),
    () => angles(study.bistatic?.incident.phi, 'bistatic', 'incident'),
    () => angles(study.bistatic?.phi, 'bistatic'),
    () => scope.positive(study.accuracy, 'number', place.at('accuracy')),
    () => readProbes(given),
    () => refuseForeignKeys(given),
  ]);
  if (!study.monostatic && !study.bistatic)
    throw place.error('this study asks for no directions. Add "monostatic" or "bistatic".');
  if (incident.length * observers.length > MOST_ROWS)
    throw place.at('bistatic').error('this asks for over two million rows at each frequency. Take larger steps.');
  if (accuracy < ACCURACIES.least || accuracy > ACCURACIES.most)
    throw place
      .at('accuracy')
      .error(`${accuracy} is out of range. Give a number from ${ACCURACIES.least} to ${ACCURACIES.most}.`);
  return {
    frequencies,
    tables: [
      ECHO_WIDTH_TABLE,
      ...(study.monostatic ? [MONOSTATIC_WIDTH_TABLE] : []),
      ...(study.fields ? [NEAR_FIELD_TABLE] : []),
      ...(probes.length > 0 ? [PROBES_TABLE] : []),
    ],
    axis: study.plane === 'auto' ? undefined : PLANES.indexOf(study.plane),
    at: study.at === undefined ? undefined : scope.number(study.at, 'length', place.at('at')),
    ...{ monostatic, incident, observers, accuracy, probes },
    ...{ algorithm: study.algorithm, fields: study.fields, coupling: study.coupling, interface: study.interface },
  };
}

function refuseForeignKeys({ file, place }: Case): void {
  gather(
    (['ports', 'elements', 'ground', 'symmetry'] as const).map((key) => () => {
      const entry = file[key];
      if (typeof entry === 'object' ? Object.keys(entry).length === 0 : !entry) return;
      throw place.at(key).error(`a section is solved whole and in free space, and takes no "${key}". Remove this.`);
    }),
  );
}
