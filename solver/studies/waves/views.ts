// Currents, field slices and the pattern, from the solution that a run has kept of a wave or of its ports.
import { InputError } from '../../errors.ts';
import { wavenumber } from '../../math/constants.ts';
import { cross, norm, plus, times, unit } from '../../math/vector.ts';
import { surfaceCurrents } from '../../maxwell/fields.ts';
import { fromStored, type Solution } from '../../maxwell/solution.ts';
import { allCurrents } from '../../maxwell/wall-currents.ts';
import type { Job } from '../../parallel/job.ts';
import { FAR_FIELD_FILE, readFarFields } from '../../results/far-field-file.ts';
import { readSummary } from '../../results/read.ts';
import type { Field } from '../../results/results.ts';
import type { Plane } from '../../results/scene.ts';
import { keptFrequencies, readSolutionFile, SHARED_SOLUTION } from '../../results/solution-files.ts';
import type { PortFields } from '../antenna/array.ts';
import { FarField, gridCells, patternField } from '../far-field/far-field.ts';
import { sampleFarField } from '../far-field/sample.ts';
import type { Angles } from '../rcs/settings.ts';
import type { SharedVolume } from '../volume/outputs.ts';
import { labelsOf, totalFields, type Shared } from './total-fields.ts';

const MOST_SLICE_POINTS = 512;

export interface KeptSolutions {
  frequencies: number[];
  /** Of a radar cross section: the wave, in degrees. Its quantities end in "v" and "h". */
  incident?: Angles;
  /** Of an antenna: what the quantities of each port end in, "1", "2", …. They are for one watt incident there. */
  labels?: string[];
  /** Of an antenna: whether it is closed, and so has no pattern. */
  isClosed?: boolean;
  /** Of an antenna with wave ports. */
  hasModes?: true;
  /** Of a study without waves, whose solution `volume/kept.ts` reads. */
  isVolume?: true;
}

function filesOf(folder: string): string[] {
  return readSummary(folder).files;
}

function keptFiles(folder: string): Map<number, string> {
  return keptFrequencies(filesOf(folder));
}

export function keptSolutions(folder: string): Promise<KeptSolutions | undefined> {
  const frequencies = [...keptFiles(folder).keys()];
  if (frequencies.length === 0) return Promise.resolve(undefined);
  const shared = readSolutionFile(folder, SHARED_SOLUTION) as Shared | SharedVolume;
  if ('volume' in shared) return Promise.resolve({ frequencies, isVolume: true });
  const { incident, labels, surface, hasModes } = shared;
  return Promise.resolve({
    frequencies,
    ...(incident ? { incident } : { labels, isClosed: surface.patches.count === 0, ...(hasModes && { hasModes }) }),
  });
}

function load(folder: string, frequency: number): [Shared, Solution & { modes?: Field }] {
  const kept = [...keptFiles(folder)].find(([candidate]) => Math.abs(candidate - frequency) <= 1e-11 * frequency);
  if (!kept)
    throw new InputError('The run has kept no solution at this frequency. Solve again, with "keepSolution" on.');
  return [readSolutionFile(folder, SHARED_SOLUTION) as Shared, fromStored(readSolutionFile(folder, kept[1]))];
}

export function currentsOf(folder: string, frequency: number): Promise<Field> {
  const [shared, solution] = load(folder, frequency);
  const [{ walls }, labels] = [shared, labelsOf(shared)];
  return Promise.resolve(
    walls ? allCurrents(shared, walls, solution, labels) : surfaceCurrents(shared, solution, labels),
  );
}

export function portModesOf(folder: string, frequency: number): Field {
  const [, { modes }] = load(folder, frequency);
  if (!modes) throw new InputError('The model has no wave port, so it has no modes to show.');
  return modes;
}

function gridOn({ origin, normal }: Plane, width: number, side: number): Float64Array {
  const smallest = normal.map(Math.abs).indexOf(Math.min(...normal.map(Math.abs)));
  const first = unit(cross(normal, [Number(smallest === 0), Number(smallest === 1), Number(smallest === 2)]));
  const second = unit(cross(normal, first));
  const offset = (step: number): number => width * (step / (side - 1) - 0.5);
  const points = new Float64Array(3 * side * side);
  for (let at = 0; at < side * side; at++) {
    points.set(
      plus(origin, plus(times(first, offset(Math.floor(at / side))), times(second, offset(at % side)))),
      3 * at,
    );
  }
  return points;
}

export async function sliceOf(
  folder: string,
  frequency: number,
  request: Plane & { width: number; resolution: number },
  job: Job,
): Promise<Field> {
  const { normal, width, resolution } = request;
  if (!(
    norm(normal) > 0 &&
    width > 0 &&
    Number.isInteger(resolution) &&
    resolution >= 2 &&
    resolution <= MOST_SLICE_POINTS
  )) {
    throw new InputError(`A slice needs a normal, a width, and from 2 to ${MOST_SLICE_POINTS} points along a side.`);
  }
  const [shape, solution] = load(folder, frequency);
  const points = gridOn(request, width, resolution);
  const { quantities, scattered } = await totalFields(shape, solution, points, job);
  const cells = gridCells(resolution, resolution);
  return { name: 'slice', points, verticesPerCell: 3, cells, quantities: [...quantities, ...scattered] };
}

export async function patternOf(folder: string, frequency: number, job: Job): Promise<Field> {
  const [shared, { currents }] = load(folder, frequency);
  if (shared.surface.patches.count === 0) throw new InputError('The model is closed, so it has no pattern.');
  const samples = await sampleFarField(shared.surface, wavenumber(frequency), currents, job);
  return patternField(
    labelsOf(shared).map((label, column) => [
      label,
      new FarField({ ...samples, hasGround: shared.ground !== undefined }, column),
    ]),
    shared.incident ? 'm' : 'V',
  );
}

export function keptFarFields(folder: string): number[] | undefined {
  return filesOf(folder).includes(FAR_FIELD_FILE) ? [...readFarFields(folder).keys()] : undefined;
}

export function portFieldsOf(folder: string, frequency: number): PortFields {
  const read = readFarFields(folder).get(frequency);
  if (!read) throw new InputError('The run has kept no far field at this frequency.');
  return read() as PortFields;
}
