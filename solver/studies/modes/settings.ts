// What a `modes` study is asked for.
import type { Place } from '../../case/document.ts';
import type { Case } from '../../case/read.ts';
import type { ModesEntry } from '../../case/schemas/modes.ts';
import { gather, InputError, type Finding } from '../../errors.ts';
import { MOST_LAYERS } from '../../mesh/layers.ts';
import { MODES_TABLE } from '../../results/tables/modes.ts';
import { readFrequencies } from '../frequencies.ts';
import { readPhysics } from '../model/model.ts';
import type { StudySettings } from '../study.ts';
import { readOutputs, type Outputs } from '../volume/outputs.ts';

const MOST_MODES = 200;
const ACCURACIES = { least: 1e-8, most: 0.1 };

export interface ModesSettings extends StudySettings {
  top: Place;
  count: number;
  near?: number;
  layers: number | 'auto';
  accuracy?: number;
  outputs: Outputs;
  /** Why the materials are not sound at frequencies that only the solve finds. */
  faultsAt: (frequencies: number[]) => Finding[];
}

export function readModesSettings(given: Case): ModesSettings {
  const { file, scope, place: top } = given;
  const [study, place] = [file.study as ModesEntry, top.at('study')];
  const readAccuracy = (): number | undefined => {
    if (study.accuracy === undefined) return undefined;
    const [at, { least, most }] = [place.at('accuracy'), ACCURACIES];
    const accuracy = scope.positive(study.accuracy, 'number', at);
    if (accuracy >= least && accuracy <= most) return accuracy;
    throw at.error(`${accuracy} is out of range. Give a relative error from ${least} to ${most}.`);
  };
  const [count, frequencies, layers, accuracy, outputs] = gather<
    [number, number[], number | 'auto', number | undefined, Outputs, void]
  >([
    () => scope.integer(study.count, 1, MOST_MODES, place.at('count')),
    () => readFrequencies(given),
    () => (study.grading === 'auto' ? 'auto' : scope.integer(study.grading, 0, MOST_LAYERS, place.at('grading'))),
    readAccuracy,
    () => readOutputs(given),
    () => refuseOpenings(given),
  ]);
  const faultsAt = (found: number[]): Finding[] => {
    try {
      readPhysics(given, found);
      return [];
    } catch (error) {
      if (error instanceof InputError) return error.findings;
      throw error;
    }
  };
  const near = study.near === undefined ? undefined : frequencies[0];
  return {
    frequencies,
    tables: [MODES_TABLE, ...outputs.tables],
    top,
    count,
    near,
    layers,
    accuracy,
    outputs,
    faultsAt,
  };
}

/** What only a study with sources or with an outside can take. */
function refuseOpenings({ file, place }: Case): void {
  const faults: Finding[] = [];
  const cure = 'Remove them, and make each an impedance or a sheet if its loss is to count.';
  for (const key of ['ports', 'elements'] as const)
    if (file[key]?.length) faults.push(place.at(key).finding(`a "modes" study takes no ${key}. ${cure}`));
  for (const name of new Set(Object.values(file.regions))) {
    if (!file.materials[name]?.matchedLayer) continue;
    const cause = 'a "modes" study is of a closed cavity, and takes no matched layer.';
    faults.push(place.at('materials', name, 'matchedLayer').finding(`${cause} Remove it, or use an "antenna" study.`));
  }
  if (file.solver.adapt) {
    const cause = 'a "modes" study refines by itself. Remove this, and set "study.accuracy" if need be.';
    faults.push(place.at('solver', 'adapt').finding(cause));
  }
  if (faults.length > 0) throw new InputError(faults);
}
