// Currents, field slices and the scattering pattern, from the solution that a run has kept.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { radiate } from '../../bem/plane-waves.ts';
import { InputError } from '../../errors.ts';
import { VACUUM_IMPEDANCE, wavenumber } from '../../math/constants.ts';
import { cross, dot, norm, plus, times, unit, vectorAt, type Vector } from '../../math/vector.ts';
import { emptyVectors, surfaceCurrents } from '../../maxwell/fields.ts';
import { probeFields } from '../../maxwell/probe.ts';
import { fromStored, type Shape, type Solution } from '../../maxwell/solution.ts';
import { boundingBox } from '../../mesh/mesh.ts';
import type { Job } from '../../parallel/job.ts';
import type { Field, Quantity } from '../../results/results.ts';
import type { Plane } from '../../results/scene.ts';
import { keptFrequencies, readSolutionFile, SHARED_SOLUTION } from '../../results/solution-files.ts';
import type { Summary } from '../../results/summary.ts';
import { directionOf, POLARISATIONS } from './directions.ts';
import type { Angles } from './settings.ts';

const MOST_SLICE_POINTS = 512;
/** Steps of the pattern from pole to pole. */
const PATTERN_STEPS = { least: 45, most: 180, perRadian: 4 };

type Shared = Shape & { incident: Angles };

function keptFiles(folder: string): Map<number, string> {
  const { files } = JSON.parse(readFileSync(join(folder, 'summary.json'), 'utf8')) as Summary;
  return keptFrequencies(files);
}

export function keptSolutions(folder: string): Promise<{ frequencies: number[]; incident: Angles } | undefined> {
  const frequencies = [...keptFiles(folder).keys()];
  if (frequencies.length === 0) return Promise.resolve(undefined);
  return Promise.resolve({ frequencies, incident: (readSolutionFile(folder, SHARED_SOLUTION) as Shared).incident });
}

function load(folder: string, frequency: number): [Shared, Solution] {
  const kept = [...keptFiles(folder)].find(([candidate]) => Math.abs(candidate - frequency) <= 1e-11 * frequency);
  if (!kept)
    throw new InputError('The run has kept no solution at this frequency. Solve again, with "keepSolution" on.');
  return [readSolutionFile(folder, SHARED_SOLUTION) as Shared, fromStored(readSolutionFile(folder, kept[1]))];
}

export function currentsOf(folder: string, frequency: number): Promise<Field> {
  return Promise.resolve(surfaceCurrents(...load(folder, frequency), POLARISATIONS));
}

/** The triangles of a grid of points that is stored row by row. */
function gridCells(rows: number, columns: number): Int32Array {
  const corners = [0, columns, columns + 1, 0, columns + 1, 1];
  return new Int32Array(6 * (rows - 1) * (columns - 1)).map((_, at) => {
    const square = Math.floor(at / 6);
    return square + Math.floor(square / (columns - 1)) + corners[at % 6];
  });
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
  const { quantities, medium } = await probeFields(shape, solution, points, POLARISATIONS, job);
  const scattered = emptyVectors(
    POLARISATIONS.map((label) => [`Es_${label}`, 'V/m']),
    medium.length,
  );
  const [radial, ...polarisations] = directionOf(shape.incident);
  medium.forEach((kind, point) => {
    if (kind === 'shielded') return;
    const phase = wavenumber(frequency) * dot(radial, vectorAt(points, point));
    const addIncident = ({ values }: Quantity, vector: Vector): void =>
      vector.forEach((x, axis) => {
        values[6 * point + 2 * axis] += x * Math.cos(phase);
        values[6 * point + 2 * axis + 1] += x * Math.sin(phase);
      });
    polarisations.forEach((polarisation, column) => {
      const [electric, magnetic] = [quantities[2 * column], quantities[2 * column + 1]];
      scattered[column].values.set(electric.values.subarray(6 * point, 6 * point + 6), 6 * point);
      if (kind === 'cell') return addIncident(scattered[column], times(polarisation, -1));
      addIncident(electric, polarisation);
      addIncident(magnetic, times(cross(polarisation, radial), 1 / VACUUM_IMPEDANCE));
    });
  });
  return {
    name: 'slice',
    points,
    verticesPerCell: 3,
    cells: gridCells(resolution, resolution),
    quantities: [...quantities, ...scattered],
  };
}

/** The grid is fine enough for the lobes of a body of the model's size. */
export async function patternOf(folder: string, frequency: number, job: Job): Promise<Field> {
  const [{ mesh, surface }, { currents }] = load(folder, frequency);
  const { min, max } = boundingBox(mesh);
  const phase = wavenumber(frequency) * Math.hypot(...max.map((x, axis) => x - min[axis]));
  const { least, most, perRadian } = PATTERN_STEPS;
  const steps = 2 * Math.ceil(Math.min(most, Math.max(least, perRadian * phase)) / 2);
  const [rows, columns] = [steps + 1, 2 * steps + 1];
  const directions = Array.from({ length: rows * columns }, (_, at) =>
    directionOf({ theta: (180 * Math.floor(at / columns)) / steps, phi: (180 * (at % columns)) / steps }),
  );
  const { values } = await radiate(surface, wavenumber(frequency), directions, currents, job);
  const quantities = POLARISATIONS.map((label, column) => ({
    name: `F_${label}`,
    unit: 'm',
    components: 2,
    values: values.slice(4 * directions.length * column, 4 * directions.length * (column + 1)),
  }));
  const points = Float64Array.from(directions.flatMap(([radial]) => radial));
  return { name: 'pattern', points, verticesPerCell: 3, cells: gridCells(rows, columns), quantities };
}
