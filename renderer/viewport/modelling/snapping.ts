// Where a drag along a line comes to rest. Distances count along that line from its start, in the view's unit.
import { dot, minus, norm, plus, times, type Vector } from '../../../solver/math/vector.ts';
import type { Ray } from '../ray-cast.ts';
import type { Landmark } from './wireframe.ts';

/** After `distance`, the point `source` of the dragged solid is level with the target, or in its plane. */
export interface Stop {
  distance: number;
  source: Vector;
  target: Landmark;
}

/** A face that the line meets more obliquely than this cosine is passed by. */
const GRAZING = 0.05;

/** Where a line comes nearest to a ray. Both directions have unit length. */
export function distanceAlong(line: Ray, ray: Ray): number {
  const [arm, cosine] = [minus(ray.origin, line.origin), dot(line.direction, ray.direction)];
  return (dot(arm, line.direction) - cosine * dot(arm, ray.direction)) / (1 - cosine ** 2);
}

/** Of all that is dragged, only the foremost point, the hindmost and `middle` snap, or there would be a stop everywhere. */
export function stopsAlong(direction: Vector, middle: Vector, dragged: Vector[], targets: Landmark[]): Stop[] {
  const known = new Map<string, Vector[]>();
  function sourcesAlong(normal: Vector): Vector[] {
    const furthest = (sign: number): Vector =>
      dragged.reduce((a, b) => (sign * dot(minus(b, a), normal) > 0 ? b : a), middle);
    const sources = known.get(String(normal)) ?? [...new Set([middle, furthest(1), furthest(-1)])];
    known.set(String(normal), sources);
    return sources;
  }
  return targets.flatMap((target) => {
    const normal = target.normal ?? direction;
    const slope = dot(direction, normal);
    if (Math.abs(slope) < GRAZING) return [];
    return sourcesAlong(normal).map((start) => {
      const distance = dot(minus(target.point, start), normal) / slope;
      return { distance, target, source: plus(start, times(direction, distance)) };
    });
  });
}

/** Of stops at the same distance, the one whose two points are closest says best what has happened. */
export function nearestStop(stops: Stop[], distance: number, reach: number): Stop | undefined {
  const miss = (stop: Stop): number => Math.abs(stop.distance - distance);
  const cost = (stop: Stop): number => miss(stop) + 1e-6 * norm(minus(stop.source, stop.target.point));
  return stops.filter((stop) => miss(stop) <= reach).sort((a, b) => cost(a) - cost(b))[0];
}

/** The change, near this one, that brings a value to a multiple of the step. */
export function changeToGrid(value: number, change: number, step: number): number {
  const rounded = Math.round((value + change) / step) * step - value;
  return Math.abs(rounded) < 1e-9 * step ? 0 : rounded;
}
