// What a `vibration` study is asked for.
import type { Place } from '../../case/document.ts';
import type { Case } from '../../case/read.ts';
import type { Value } from '../../case/schema.ts';
import type { VibrationEntry } from '../../case/schemas/vibration.ts';
import type { Scope } from '../../case/scope.ts';
import { STATIC } from '../../case/study-kinds.ts';
import { gather } from '../../errors.ts';
import { vectorAt, type Vector } from '../../math/vector.ts';
import { MODES_TABLE } from '../../results/tables/modes.ts';
import { DEFLECTION_TABLE, REACTIONS_TABLE } from '../../results/tables/vibration.ts';
import { keysAt, type Named } from '../model/named.ts';
import type { StudySettings } from '../study.ts';
import type { BodySetting } from '../volume/body.ts';
import { readOutputs, type Outputs } from '../volume/outputs.ts';

interface Site {
  name: string;
  where: Named[];
}

export type LoadSetting = Site &
  (
    | { type: 'force'; force: Vector }
    | { type: 'pressure'; pressure: number }
    | { type: 'gravity'; acceleration: Vector }
  );

export interface VibrationSettings extends StudySettings, BodySetting {
  count: number;
  supports: (Site & { axes: number[] })[];
  loads: LoadSetting[];
  outputs: Outputs;
}

const MOST_MODES = 100;

export function readVibrationSettings(given: Case): VibrationSettings {
  const { file, scope, place: top } = given;
  const [study, place] = [file.study as VibrationEntry, top.at('study')];
  const [count, outputs, loads] = gather<[number, Outputs, LoadSetting[]]>([
    () => scope.integer(study.count, 0, MOST_MODES, place.at('count')),
    () => readOutputs(given),
    () => gather(study.loads.map((entry, i) => () => readLoad(entry, i, scope, place.at('loads', i)))),
  ]);
  if (count === 0 && loads.length === 0)
    throw place.at('count').error('this study asks for no modes and has no loads. Raise the count, or add a load.');
  const supports = study.supports.map(({ name, axes }, i) => ({
    name: name ?? `support ${i + 1}`,
    where: keysAt(place.at('supports', i, 'surface')),
    axes: [0, 1, 2].filter((axis) => axes.some((own) => own === 'xyz'[axis])),
  }));
  const tables = [
    ...(count > 0 ? [MODES_TABLE] : []),
    ...(loads.length > 0 ? [DEFLECTION_TABLE, REACTIONS_TABLE] : []),
    ...outputs.tables,
  ];
  return { frequencies: [STATIC], tables, top, regions: file.regions, count, supports, loads, outputs };
}

function readLoad(entry: VibrationEntry['loads'][number], index: number, scope: Scope, place: Place): LoadSetting {
  const site = { name: entry.name ?? `${entry.type} ${index + 1}`, where: keysAt(place.at('surface')) };
  const vectorOf = (parts: Value[], kind: 'force' | 'acceleration'): Vector =>
    vectorAt(
      parts.map((part) => scope.number(part, kind, place.at(kind))),
      0,
    );
  const { type } = entry;
  if (type === 'force') return { ...site, type, force: vectorOf(entry.force, 'force') };
  if (type === 'gravity') return { ...site, type, acceleration: vectorOf(entry.acceleration, 'acceleration') };
  return { ...site, type, pressure: scope.number(entry.pressure, 'pressure', place.at('pressure')) };
}
