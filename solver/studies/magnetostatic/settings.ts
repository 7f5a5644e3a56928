// What a magnetostatic study asks for, checked as far as it can be without the mesh.
import type { Place } from '../../case/document.ts';
import type { Case } from '../../case/read.ts';
import type { MagnetostaticEntry } from '../../case/schemas/magnetostatic.ts';
import { STATIC } from '../../case/study-kinds.ts';
import { gather } from '../../errors.ts';
import { vectorAt, type Vector } from '../../math/vector.ts';
import { COILS_TABLE, ENERGY_TABLE, INDUCTANCE_TABLE, RESISTANCE_TABLE } from '../../results/tables/inductance.ts';
import { readCoils, type CoilDefinition } from '../model/coils.ts';
import type { StudySettings } from '../study.ts';
import { readOutputs, type Outputs } from '../volume/outputs.ts';

export interface MagnetDefinition {
  name: string;
  /** In teslas. */
  remanence: Vector;
  place: Place;
}

export interface MagnetostaticSettings extends StudySettings {
  coils: CoilDefinition[];
  magnets: MagnetDefinition[];
  outputs: Outputs;
  /** The top of the case. */
  top: Place;
}

export function readMagnetostatic(given: Case): MagnetostaticSettings {
  const [study, { scope, place: top }] = [given.file.study as MagnetostaticEntry, given];
  if (study.coils.length + study.magnets.length === 0)
    throw top.at('study', 'coils').error('there is no coil and no magnet, so there is no field. Add one.');
  const readMagnet = ({ name, remanence }: MagnetostaticEntry['magnets'][number], i: number): MagnetDefinition => {
    const place = top.at('study', 'magnets', i);
    const teslas = remanence.map((part, axis) => scope.number(part, 'fluxDensity', place.at('remanence', axis)));
    return { name: name ?? `${i + 1}`, remanence: vectorAt(teslas, 0), place };
  };
  const [coils, magnets, outputs] = gather<[CoilDefinition[], MagnetDefinition[], Outputs]>([
    () => readCoils(given, study.coils),
    () => gather(study.magnets.map((entry, i) => () => readMagnet(entry, i))),
    () => readOutputs(given),
  ]);
  const ofCoils = coils.length > 0 ? [INDUCTANCE_TABLE, COILS_TABLE, RESISTANCE_TABLE] : [];
  return { frequencies: [STATIC], tables: [...ofCoils, ENERGY_TABLE, ...outputs.tables], coils, magnets, outputs, top };
}
