// What a study makes of its volume solution: the exported fields, the kept solution and the probes' table.
import type { Case } from '../../case/read.ts';
import { gather, InputError } from '../../errors.ts';
import type { Model } from '../../maxwell/model.ts';
import { describePlace } from '../../mesh/place.ts';
import type { Results } from '../../results/results.ts';
import { pointsOf, PROBES_TABLE, probeTable, readProbes, type Probe } from '../probes.ts';
import { findPointsNear, readAtPoints, readInCells } from './readings.ts';
import type { VolumeSolution } from './solution.ts';

export interface Outputs {
  fields: boolean;
  keepSolution: boolean;
  probes: Probe[];
  /** Those that `volumeResults` gives. */
  tables: string[];
}

export function readOutputs(given: Case): Outputs {
  const [{ study }, probes] = [given.file, readProbes(given)];
  const [fields, keepSolution] = ['fields' in study && study.fields, 'keepSolution' in study && study.keepSolution];
  return { fields: fields === true, keepSolution, probes, tables: probes.length > 0 ? [PROBES_TABLE] : [] };
}

/** For the plan. A line may leave the cells, and has no rows there. */
export function refuseStrayProbes({ mesh, unit }: Model, cells: Int32Array, { probes }: Outputs): void {
  gather(
    probes.map((probe) => (): void => {
      if (findPointsNear({ mesh, cells }, pointsOf([probe])).length > 0) return;
      const [place] = probe.points;
      const what = `the ${probe.points.length > 1 ? 'line from' : 'point at'} ${describePlace(place, { unit })}`;
      throw new InputError({
        ...probe.place.finding(`${what} lies outside what this study solves. Move it into a volume that has a field.`),
        place,
      });
    }),
  );
}

/** What every frequency of a run shares, and the rest. */
export type SharedVolume = {
  volume: Pick<VolumeSolution, 'mesh' | 'cells' | 'cellMedium'> & { spaces: Expansion['space'][] };
};
export type OwnVolume = Omit<VolumeSolution, keyof SharedVolume['volume'] | 'expansions'> & {
  values: Expansion['values'][];
};
type Expansion = VolumeSolution['expansions'][number];

/** A study that sweeps gives the frequency, and has the same spaces at each. */
export function volumeResults(
  solution: VolumeSolution,
  { fields, keepSolution, probes }: Outputs,
  frequency?: number,
): Pick<Results, 'tables' | 'fields' | 'solution'> {
  return {
    tables: probes.length > 0 ? [probeVolume(solution, probes, frequency)] : [],
    fields: fields ? [readInCells(solution)] : [],
    ...(keepSolution && { solution: toKeep(solution) }),
  };
}

export function probeVolume(solution: VolumeSolution, probes: Probe[], frequency?: number): Results['tables'][number] {
  const { quantities, found } = readAtPoints(solution, pointsOf(probes));
  const { states, coordinate, readings } = solution;
  const probings = states.map(({ number }, state) => ({
    coordinates: {
      ...(frequency !== undefined && { frequency_hz: frequency }),
      ...(coordinate && { [coordinate]: number }),
    },
    quantities: quantities[state].map((quantity, r) => ({ ...quantity, name: readings[r].name })),
  }));
  return probeTable(probes, probings, (point) => found[point] > 0);
}

/** Seven digits are plenty for pictures. */
function toKeep({ mesh, cells, cellMedium, expansions, ...rest }: VolumeSolution): {
  shared: SharedVolume;
  own: OwnVolume;
} {
  const spaces = expansions.map(({ space }) => space);
  const values = expansions.map((each) => ({ ...each.values, values: new Float32Array(each.values.values) }));
  return { shared: { volume: { mesh, cells, cellMedium, spaces } }, own: { ...rest, values } };
}
