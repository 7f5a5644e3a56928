// What a low-frequency study asks for, checked as far as it can be without the mesh.
import type { Place } from '../../case/document.ts';
import type { Case } from '../../case/read.ts';
import type { LowFrequencyEntry } from '../../case/schemas/low-frequency.ts';
import { gather } from '../../errors.ts';
import { IMPEDANCE_TABLE, LOSSES_TABLE } from '../../results/tables/impedance.ts';
import { readFrequencies } from '../frequencies.ts';
import { readCoils, type CoilDefinition } from '../model/coils.ts';
import type { StudySettings } from '../study.ts';
import { readOutputs, type Outputs } from '../volume/outputs.ts';

export interface LowFrequencySettings extends StudySettings, Pick<LowFrequencyEntry, 'algorithm'> {
  coils: CoilDefinition[];
  outputs: Outputs;
  /** What the case has under "regions" and "boundaries". */
  keys: Record<'regions' | 'boundaries', Map<string, unknown>>;
  /** The top of the case. */
  top: Place;
}

export function readLowFrequency(given: Case): LowFrequencySettings {
  const { file, place: top } = given;
  const study = file.study as LowFrequencyEntry;
  const [frequencies, coils, outputs] = gather<[number[], CoilDefinition[], Outputs, void, void]>([
    () => readFrequencies(given),
    () => readCoils(given, study.coils),
    () => readOutputs(given),
    () => {
      if (study.coils.length + (file.ports?.length ?? 0) > 0) return;
      throw top.at('study', 'coils').error('there is no coil and no port, so there is no field. Add one.');
    },
    () => {
      if (file.solver.method !== 'direct' || study.algorithm === 'auto') return;
      throw top
        .at('study', 'algorithm')
        .error('this is an iteration, but the method is direct. Set one of them to "auto".');
    },
  ]);
  const keys = { regions: new Map(Object.entries(file.regions)), boundaries: new Map(Object.entries(file.boundaries)) };
  const tables = [IMPEDANCE_TABLE, LOSSES_TABLE, ...outputs.tables];
  return { frequencies, tables, coils, algorithm: study.algorithm, outputs, keys, top };
}
