// From the entries of a profile to a sound outline.
import type { Value } from '../../case/schema.ts';
import type { ProfileEntry } from '../../case/schemas/geometry.ts';
import type { Scope, Site } from '../../case/scope.ts';
import { gather, InputError } from '../../errors.ts';
import { LIMITS } from '../../limits.ts';
import { cornersOf, gap, spanOf, type Pair } from './plane.ts';
import { areaOf, closeUp, findCrossing, polygonOf, type Profile } from './profile.ts';
import { arcThrough, chordsOf, lengthOf, line, reverse, segmentsAlong, withEnds, type Segment } from './segment.ts';
import { loopThrough, MOST_POINTS, splineThrough } from './spline.ts';

/** Of the profile's size. Points that are closer are one, since formulas seldom meet to the last digit. */
const SAME_POINT = 1e-5;

function readPair([u, v]: readonly [Value, Value], scope: Scope, site: Site): Pair {
  return [scope.number(u, 'length', site.at(0)), scope.number(v, 'length', site.at(1))];
}

/** Each entry but a starting point draws one side, and the line that closes the profile is the last. */
export function readProfile(
  entries: ProfileEntry,
  scope: Scope,
  site: Site,
  { isRevolved = false, level = 0 } = {},
): Profile {
  const nameOf = (i: number): string => `side${i + Number(!Array.isArray(entries[0]))}`;
  const drawn: Segment[] = [];
  let [start, pen]: (Pair | undefined)[] = [];
  let points = 0;
  entries.forEach((entry, i) => {
    const segments = readEntry(entry, nameOf(i), pen, scope, site.at(i));
    points += segments.reduce((sum, segment) => sum + chordsOf(segment).length, 0);
    if (points > LIMITS.profilePoints)
      throw site.error(`it takes more than ${LIMITS.profilePoints} points to follow this profile. Simplify it.`);
    if (pen) drawn.push(line(nameOf(i), pen, segments[0].from));
    drawn.push(...segments);
    start ??= segments[0].from;
    pen = segments[segments.length - 1].to;
  });
  if (start && pen) drawn.push(line(nameOf(entries.length), pen, start));

  const tolerance = SAME_POINT * spanOf(polygonOf(drawn));
  const settle = (point: Pair): Pair => (isRevolved && Math.abs(point[1]) <= tolerance ? [point[0], 0] : point);
  const kept = drawn.filter((segment) => lengthOf(segment) > tolerance);
  const profile = closeUp(kept.map((segment) => withEnds(segment, settle(segment.from), settle(segment.to))));
  refuseFaults(profile, tolerance, { isRevolved, level }, scope, site);
  return areaOf(profile) > 0 ? profile : profile.map(reverse).reverse();
}

/** A point comes as a line of no length. */
function readEntry(
  entry: ProfileEntry[number],
  name: string,
  pen: Pair | undefined,
  scope: Scope,
  at: Site,
): Segment[] {
  if (Array.isArray(entry)) {
    const point = readPair(entry, scope, at);
    return [line(name, point, point)];
  }
  if ('u' in entry) return readCurve(entry, name, scope, at);
  if (!pen) throw at.error('an arc or a spline starts where the profile stands. Put a point before it.');
  if ('through' in entry) {
    const [through, to] = (['through', 'to'] as const).map((key) => readPair(entry[key], scope, at.at(key)));
    const arc = arcThrough(name, pen, through, to);
    if (arc) return [arc];
    throw at.error('the three points of this arc lie in a row. Move "through" to one side, or draw a line instead.');
  }
  const given = [pen, ...gather(entry.spline.map((point, i) => () => readPair(point, scope, at.at('spline', i))))];
  const tolerance = SAME_POINT * spanOf(given);
  const points = given.filter((point, i) => i === 0 || gap(given[i - 1], point) > tolerance);
  if (points.length < 2) throw at.error('this spline never leaves its start. Give it other points.');
  const isLoop = points.length > 3 && gap(pen, points[points.length - 1]) <= tolerance;
  return segmentsAlong(name, (isLoop ? loopThrough : splineThrough)(points));
}

function readCurve({ u, v }: { u: Value; v: Value }, name: string, scope: Scope, at: Site): Segment[] {
  const segments = segmentsAlong(name, (t) => [
    scope.number(u, 'length', at.at('u'), { t }),
    scope.number(v, 'length', at.at('v'), { t }),
  ]);
  if (segments.length === 0) throw at.error('this curve is a single point. Write u or v as an expression of t.');
  const count = segments.reduce((sum, segment) => sum + (segment.kind === 'smooth' ? segment.points.length : 2), 0);
  if (count > MOST_POINTS) throw at.error('this curve winds too much to follow. Cut it into several, or smooth it.');
  return segments;
}

/** A crossing is placed in the axes of the shape, in which the profile lies at z = `level`. */
function refuseFaults(
  profile: Profile,
  tolerance: number,
  { isRevolved, level }: { isRevolved: boolean; level: number },
  scope: Scope,
  site: Site,
): void {
  const shown = (length: number): number => Number((length / scope.metres).toPrecision(4));
  const isFlat = (): boolean => Math.abs(areaOf(profile)) <= 0.1 * tolerance * spanOf(polygonOf(profile));
  const crossing = profile.length > 0 ? findCrossing(profile) : undefined;
  if (crossing) {
    const [u, v] = crossing.map((x) => (Math.abs(x) < tolerance ? 0 : shown(x)));
    const cause = `the profile crosses or touches itself at [${u}, ${v}]. Move its points, or change their order.`;
    throw new InputError(site.error(cause).findings.map((each) => ({ ...each, place: [...crossing, level] })));
  }
  if (profile.length === 0 || isFlat())
    throw site.error('the profile encloses no area. Give it at least three points that do not lie in a row.');
  const lowest = cornersOf(polygonOf(profile))[0][1];
  if (isRevolved && lowest < -tolerance)
    throw site.error(`the profile crosses the axis, to v = ${shown(lowest)}. Keep it to v ≥ 0.`);
}
