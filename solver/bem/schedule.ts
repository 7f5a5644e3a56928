// Triangles with a common unknown write to the same columns, so they take turns.
import { scheduleWriters, turnsOf, type Turns } from '../linalg/sparse/schedule.ts';
import { countOriginals, type Surface } from './surface.ts';

/** Of one colour, a later triangle starts sooner, which suits its having more partners. */
export function turnsOfTriangles(surface: Surface): Turns {
  const { electric, magnetic, size } = surface;
  const unknownsOf = (triangle: number): Int32Array =>
    Int32Array.from(
      [electric, magnetic].flatMap(({ start, unknown }) => [...unknown.subarray(start[triangle], start[triangle + 1])]),
    );
  return turnsOf(scheduleWriters(countOriginals(surface), size, unknownsOf));
}
