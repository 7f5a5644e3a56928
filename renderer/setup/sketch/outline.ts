// A profile as the sketcher draws it, in the case's unit. Unlike the solver, it makes what it can of one that is wrong.
import { gap, spanOf, type Pair } from '../../../solver/cad/solids/plane.ts';
import { findCrossing, straightProfile } from '../../../solver/cad/solids/profile.ts';
import { readProfile } from '../../../solver/cad/solids/read-profile.ts';
import { arcThrough, pathOf } from '../../../solver/cad/solids/segment.ts';
import { loopThrough, splineThrough } from '../../../solver/cad/solids/spline.ts';
import type { Value } from '../../../solver/case/schema.ts';
import type { ProfileEntry } from '../../../solver/case/schemas/geometry.ts';
import type { Scope } from '../../../solver/case/scope.ts';
import type { Path } from '../../model/case.ts';
import { CURVE_VARIABLE } from '../../model/parameters.ts';
import { outcomeOf } from '../../model/values.ts';

const STEPS = 96;

/** A pair of values that the user can move. */
export interface Handle {
  /** From the profile. It starts with the number of the entry. */
  path: [number, ...Path];
  label: string;
  written: readonly Value[];
  /** Absent while an expression is wrong. */
  at?: Pair;
}

/** A straight side, which a new point splits by becoming entry number `before`. */
export interface Side {
  from: Pair;
  to: Pair;
  before: number;
}

export interface Outline {
  handles: Handle[];
  /** Once round. */
  points: Pair[];
  sides: Side[];
  /** Where each entry leaves the pen. */
  ends: (Pair | undefined)[];
  fault?: string;
  crossing?: Pair;
}

export function outlineOf(profile: ProfileEntry, scope: Scope, isRevolved = false): Outline {
  const locate = (written: readonly Value[], t?: number): Pair | undefined =>
    outcomeOf(scope, (own, site): Pair => {
      const variables = t === undefined ? undefined : { [CURVE_VARIABLE]: t };
      const length = (axis: number): number => own.number(written[axis], 'length', site, variables) / own.metres;
      return [length(0), length(1)];
    }).value;
  const outline: Outline = { handles: [], points: [], sides: [], ends: [] };
  const { points, sides } = outline;
  profile.forEach((entry, index) => {
    const handles = handlesOf(entry, index).map((handle) => ({ ...handle, at: locate(handle.written) }));
    const [pen, given] = [points.at(-1), handles.flatMap(({ at }) => (at ? [at] : []))];
    const drawn = 'u' in entry ? sample((t) => locate([entry.u, entry.v], t)) : trace(entry, pen, given);
    if (pen && drawn.length > 0 && drawn[0] !== pen) sides.push({ from: pen, to: drawn[0], before: index });
    outline.handles.push(...handles);
    points.push(...drawn);
    outline.ends.push(points.at(-1));
  });
  if (points.length > 2) sides.push({ from: points[points.length - 1], to: points[0], before: profile.length });
  const fault = outcomeOf(scope, (own, site) => readProfile(profile, own, site, { isRevolved })).error;
  return { ...outline, fault, crossing: fault === undefined ? undefined : crossingOf(points) };
}

/** A coordinate that is an expression stays as it is written. */
export function movedTo({ written }: Handle, to: Pair): [Value, Value] {
  const along = (axis: number): Value => (typeof written[axis] === 'string' ? written[axis] : to[axis]);
  return [along(0), along(1)];
}

function handlesOf(entry: ProfileEntry[number], index: number): Handle[] {
  const number = index + 1;
  if (Array.isArray(entry)) return [{ path: [index], label: `Point ${number}`, written: entry }];
  if ('u' in entry) return [];
  if ('spline' in entry)
    return entry.spline.map((written, i) => ({
      path: [index, 'spline', i],
      label: `Spline ${number}.${i + 1}`,
      written,
    }));
  return (['through', 'to'] as const).map((key) => ({
    path: [index, key],
    label: `Arc ${number} ${key}`,
    written: entry[key] ?? [],
  }));
}

function trace(entry: ProfileEntry[number], pen: Pair | undefined, given: Pair[]): Pair[] {
  if (!pen || Array.isArray(entry)) return given;
  const points = distinct([pen, ...given]);
  const arc = 'through' in entry && given.length === 2 && arcThrough('', pen, given[0], given[1]);
  if (!arc && (!('spline' in entry) || points.length < 2)) return given;
  const isLoop = points.length > 3 && gap(pen, points[points.length - 1]) === 0;
  return [pen, ...sample(arc ? pathOf(arc) : (isLoop ? loopThrough : splineThrough)(points)).slice(1)];
}

function sample(path: (t: number) => Pair | undefined): Pair[] {
  return Array.from({ length: STEPS + 1 }, (_, i) => path(i / STEPS)).filter((point) => point !== undefined);
}

function distinct(points: Pair[]): Pair[] {
  const least = 1e-5 * spanOf(points);
  return points.filter((point, i) => i === 0 || gap(points[i - 1], point) > least);
}

function crossingOf(points: Pair[]): Pair | undefined {
  const corners = points.length > 3 ? distinct([...points, points[0]]).slice(0, -1) : [];
  return corners.length > 3 ? findCrossing(straightProfile(corners, [])) : undefined;
}
