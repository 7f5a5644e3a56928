// What an electrostatic case asks for, checked as far as it can be without the mesh.
import type { Place } from '../../case/document.ts';
import type { Case } from '../../case/read.ts';
import type { ElectrostaticEntry } from '../../case/schemas/electrostatic.ts';
import { STATIC } from '../../case/study-kinds.ts';
import { gather } from '../../errors.ts';
import { CAPACITANCE_TABLE, CONDUCTORS_TABLE, ENERGY_TABLE } from '../../results/tables/electrostatic.ts';
import { keysAt, type Named } from '../model/named.ts';
import type { StudySettings } from '../study.ts';
import { readOutputs, type Outputs } from '../volume/outputs.ts';

/** Thinner layers would leave the flux too few digits. */
const MOST_CUTS = 6;

type ConductorEntry = ElectrostaticEntry['conductors'][number];

export interface Electrode extends Pick<ConductorEntry, 'role'> {
  /** Its place in the list, from 1. */
  number: number;
  name: string;
  surfaces: Named[];
  voltage: number;
  place: Place;
}

export interface ElectrostaticSettings extends StudySettings, Pick<ElectrostaticEntry, 'outer' | 'errorBound'> {
  electrodes: Electrode[];
  grading: number | 'auto';
  outputs: Outputs;
  /** The top of the case. */
  top: Place;
}

export function readElectrostaticSettings(given: Case): ElectrostaticSettings {
  const { conductors, outer, errorBound, grading: cuts } = given.file.study as ElectrostaticEntry;
  const [electrodes, grading, outputs] = gather<[Electrode[], number | 'auto', Outputs]>([
    () => gather(conductors.map((entry, i) => (): Electrode => readElectrode(entry, i, given))),
    () => (cuts === 'auto' ? cuts : given.scope.integer(cuts, 0, MOST_CUTS, given.place.at('study', 'grading'))),
    () => readOutputs(given),
  ]);
  const first = electrodes.find(({ role }) => role === 'terminal');
  if (!first)
    throw given.place
      .at('study', 'conductors')
      .error('none of these is a terminal, so there is no field. Give one the role "terminal".');
  if (conductors.every(({ voltage }) => voltage === undefined)) first.voltage = 1;
  const tables = [CAPACITANCE_TABLE, CONDUCTORS_TABLE, ENERGY_TABLE, ...outputs.tables];
  return { frequencies: [STATIC], tables, electrodes, outer, errorBound, grading, outputs, top: given.place };
}

function readElectrode({ name, surface, role, voltage }: ConductorEntry, i: number, given: Case): Electrode {
  const place = given.place.at('study', 'conductors', i);
  const volts = voltage === undefined ? 0 : given.scope.number(voltage, 'voltage', place.at('voltage'));
  if (voltage !== undefined && role !== 'terminal' && (role === 'floating' || volts !== 0)) {
    const cause = role === 'ground' ? 'a ground is at zero volts' : 'a floating conductor finds its own voltage';
    throw place.at('voltage').error(`${cause}. Remove this, or make it a terminal.`);
  }
  return {
    number: i + 1,
    name: name ?? [surface].flat().join(', ').replace('*', 'other metal'),
    role,
    surfaces: keysAt(place.at('surface')),
    voltage: volts,
    place,
  };
}
