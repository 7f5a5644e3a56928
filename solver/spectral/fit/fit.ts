// What comes of giving a shape in harmonics: a body with its error, or the reason why there is none.
import { DEGREE } from '../../math/constants.ts';
import type { Vector } from '../../math/vector.ts';
import type { SmoothBody } from '../body.ts';

/** The distance of a body from the shape that it stands for, along the normal. */
export interface Misfit {
  largest: number;
  rms: number;
  /** Of the largest. */
  place: Vector;
}

export interface Fit {
  body: SmoothBody;
  /** Absent if the body is the shape, up to rounding. */
  misfit?: Misfit;
}

/** Of the body's size. A smaller error is rounding. */
export const EXACT = 1e-12;
/** A series that gets no nearer than this falls only as a power, and is cut where it is good enough. */
export const NEARLY_EXACT = 1e-8;
/** A normal that jumps by less is smoothed over, and that shows in the error. */
export const LEAST_KINK = 5 * DEGREE;

/**
 * A `crease` and a `spike` are an edge and a tip as far as a mesh can tell. A `hidden` place is one that no point inside
 * can see along with all the others.
 */
export type FlawKind =
  'edge' | 'tip' | 'crease' | 'spike' | 'open' | 'junction' | 'several' | 'hollow' | 'hole' | 'hidden' | 'rough';

/** Why a shape is not one smooth, star-shaped body. */
export class Flaw extends Error {
  readonly kind: FlawKind;
  readonly place: Vector;

  constructor(kind: FlawKind, place: Vector) {
    super(`The shape is not smooth and star-shaped: ${kind}.`);
    this.kind = kind;
    this.place = place;
  }
}

/** From the distance at each of some points, and the area that each stands for. */
export function misfitOf(distances: number[], areas: number[], placeOf: (point: number) => Vector): Misfit {
  const worst = indexOfLargest(distances.map(Math.abs));
  const square = distances.reduce((sum, distance, i) => sum + areas[i] * distance ** 2, 0);
  const rms = Math.sqrt(square / areas.reduce((sum, area) => sum + area));
  return { largest: Math.abs(distances[worst]), rms, place: placeOf(worst) };
}

export function indexOfLargest(values: number[]): number {
  return values.reduce((best, value, i) => (value > values[best] ? i : best), 0);
}
