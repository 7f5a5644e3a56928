// What a shape recovery writes, and its shapes as surfaces. This file runs in the browser too.
import { harmonicCount, Harmonics } from '../../math/harmonics.ts';
import { cross, dot, minus, norm, plus, times, vectorAt, type Vector } from '../../math/vector.ts';
import type { Iterate } from '../../parallel/job.ts';
import type { Field, Table } from '../results.ts';
import { ringSurface } from '../ring-surface.ts';
import { alongAxes, rowsOf } from '../rows.ts';

export const RECOVERY_TABLE = 'recovery';
export const SHAPES_TABLE = 'shapes';
export const FIT_TABLE = 'fit';
export const RECOVERED_MESH = 'recovered.msh';

const RINGS = 48;

/** Those whose shapes are whole. */
export function iteratesOf(tables: Table[]): Iterate[] {
  const [history, harmonics] = [RECOVERY_TABLE, SHAPES_TABLE].map((own) =>
    tables.filter(({ name }) => name === own).flatMap(rowsOf),
  );
  return history.flatMap(({ iteration, misfit }) => {
    const coefficients = harmonics.flatMap((row) => (row.iteration === iteration ? alongAxes(row, '*_m') : []));
    const isWhole = coefficients.length > 3 && Number.isInteger(Math.sqrt(coefficients.length / 3));
    return isWhole ? [{ iteration, misfit, coefficients }] : [];
  });
}

export const degreeOfIterate = ({ coefficients }: Iterate): number => Math.sqrt(coefficients.length / 3) - 1;

export interface Surface {
  field: Field;
  /** The centre of its volume, and the distance of each point from there. */
  centre: Vector;
  radii: Float64Array;
  volume: number;
}

export function surfaceOf(iterate: Iterate): Surface {
  const [{ coefficients }, degree] = [iterate, degreeOfIterate(iterate)];
  const [harmonics, ones] = [new Harmonics(degree), new Float64Array(degree + 1).fill(1)];
  const [values, points] = [new Float64Array(harmonicCount(degree)), new Float64Array(6 * RINGS ** 2)];
  for (let point = 0; point < 2 * RINGS ** 2; point++) {
    const [theta, phi] = [Math.floor(point / (2 * RINGS)) + 0.5, point % (2 * RINGS)].map((i) => (Math.PI * i) / RINGS);
    harmonics.evaluate(Math.sin(theta) * Math.cos(phi), Math.sin(theta) * Math.sin(phi), Math.cos(theta), ones, values);
    for (let i = 0; i < coefficients.length; i++)
      points[3 * point + (i % 3)] += coefficients[i] * values[Math.floor(i / 3)];
  }
  const radii = new Float64Array(points.length / 3);
  const { centre, volume } = bulkOf(ringSurface(points, { name: '', unit: '', values: radii }));
  radii.forEach((_, point) => (radii[point] = norm(minus(vectorAt(points, point), centre))));
  return { field: ringSurface(points, { name: 'Radius', unit: 'm', values: radii }), centre, radii, volume };
}

/** From the tetrahedra between the first point and each triangle. */
function bulkOf({ points, cells }: Field): Pick<Surface, 'centre' | 'volume'> {
  const apex = vectorAt(points, 0);
  let [moment, volume]: [Vector, number] = [[0, 0, 0], 0];
  for (let at = 0; at < cells.length; at += 3) {
    const [a, b, c] = [0, 1, 2].map((corner) => minus(vectorAt(points, cells[at + corner]), apex));
    const own = dot(a, cross(b, c)) / 6;
    [moment, volume] = [plus(moment, times(plus(a, plus(b, c)), own / 4)), volume + own];
  }
  return { centre: plus(apex, times(moment, 1 / volume)), volume: Math.abs(volume) };
}
