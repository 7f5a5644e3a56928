// A profile with each side moved along its normal. Sides are cut back or carried on until they meet, so corners stay sharp.
import { advance, angleBetween, between, cornersOf, gap, spanOf, wedge, type Pair } from './plane.ts';
import { areaOf, closeUp, findCrossing, polygonOf, profileHolds, type Profile } from './profile.ts';
import { arcThrough, distanceToSegment, line, pathOf, segmentsAlong, type Segment } from './segment.ts';
import type { Path } from './spline.ts';

/** How far a corner may move, in offsets. It is that of a tip of 4° in all. */
const LONGEST_MITRE = 30;
/** In radians. Where curves meet at less than this, they are meant to be tangent. */
const SLIGHT_KINK = 0.01;
const STEP = 1e-5;
const GRID = 48;

/** A side that has been moved. The part of its path from `start` to `end` is kept. */
interface Side {
  segment: Segment;
  distance: number;
  path: Path;
  start: number;
  end: number;
}

/** Distances are outwards. Gives nothing if the result would fold or cross itself. */
export function offsetProfile(profile: Profile, distanceOf: (segment: Segment) => number): Profile | undefined {
  let sides = profile
    .map((segment) => moveSide(segment, distanceOf(segment)))
    .filter(({ segment, distance }) => segment.kind !== 'arc' || distance * Math.sign(segment.sweep) > -segment.radius);
  while (sides.length > 0) {
    for (const side of sides) Object.assign(side, { start: 0, end: 1 });
    const links = sides.map((side, i, all) => join(side, all[(i + 1) % all.length]));
    if (links.includes(undefined)) return undefined;
    // A short side is swallowed by its neighbours.
    const shortest = sides.reduce((a, b) => (b.end - b.start < a.end - a.start ? b : a));
    if (shortest.end - shortest.start > 1e-6) {
      if (sides.some(folds)) return undefined;
      const moved = closeUp(sides.flatMap((side, i) => [...keptPart(side), ...(links[i] ?? [])]));
      return areaOf(moved) > 0 && !findCrossing(moved) ? moved : undefined;
    }
    sides = sides.filter((side) => side !== shortest);
  }
  return undefined;
}

/** Whether every point in it is within `depth` of these sides. */
export function isNarrowerThan(profile: Profile, sides: Profile, depth: number): boolean {
  const [low, high] = cornersOf(polygonOf(profile));
  const share = (k: number, axis: number): number => low[axis] + ((k + 0.5) / GRID) * (high[axis] - low[axis]);
  return Array.from({ length: GRID ** 2 }, (_, k): Pair => [share(k % GRID, 0), share(Math.floor(k / GRID), 1)])
    .filter((point) => profileHolds(profile, point))
    .every((point) => sides.some((side) => distanceToSegment(point, side) <= depth));
}

function tangentOf(path: Path, s: number): Pair {
  return advance([0, 0], between(path(s - STEP), path(s + STEP)), 0.5 / STEP);
}

function moveSide(segment: Segment, distance: number): Side {
  const own = pathOf(segment);
  const normalAt = (s: number): Pair => {
    if (segment.kind === 'arc') return advance([0, 0], between(segment.centre, own(s)), Math.sign(segment.sweep));
    const [u, v] = segment.kind === 'line' ? between(segment.from, segment.to) : tangentOf(own, s);
    return [v, -u];
  };
  const path: Path = (s) => {
    const normal = normalAt(s);
    return advance(own(s), normal, distance / Math.hypot(...normal));
  };
  return { segment, distance, path, start: 0, end: 1 };
}

/** Makes one side end where the next starts. Gives the line that is needed between them, if any. */
function join(a: Side, b: Side): Segment[] | undefined {
  const [from, to] = [a.path(1), b.path(0)];
  const reach = Math.max(Math.abs(a.distance), Math.abs(b.distance));
  const areLines = a.segment.kind === 'line' && b.segment.kind === 'line';
  const kink = Math.abs(angleBetween(tangentOf(pathOf(a.segment), 1), tangentOf(pathOf(b.segment), 0)));
  if (gap(from, to) <= (areLines || kink > SLIGHT_KINK ? 1e-9 : SLIGHT_KINK) * reach) return [];
  if (kink < SLIGHT_KINK && a.distance !== b.distance) return [line(b.segment.name, from, to)];
  const tolerance = 1e-7 * reach + 1e-13 * spanOf([from, to, a.segment.from, b.segment.to]);
  // Newton's method, with a few steps more than the tolerance needs.
  for (let step = 0; step < 30; step++) {
    const [along, across] = [tangentOf(a.path, a.end), tangentOf(b.path, b.start)];
    const miss = between(a.path(a.end), b.path(b.start));
    a.end += wedge(miss, across) / wedge(along, across);
    b.start += wedge(miss, along) / wedge(along, across);
  }
  const corner = a.path(a.end);
  const isNear = gap(corner, from) <= LONGEST_MITRE * reach + gap(a.segment.to, b.segment.from);
  return isNear && gap(corner, b.path(b.start)) <= tolerance ? [] : undefined;
}

/** Where a curve bends more tightly than it is moved, it runs backwards. */
function folds({ segment, path, start, end }: Side): boolean {
  if (segment.kind !== 'smooth') return false;
  const count = 8 * segment.points.length;
  return Array.from({ length: count }, (_, k) => start + ((k + 0.5) / count) * (end - start)).some(
    (s) => Math.abs(angleBetween(tangentOf(pathOf(segment), s), tangentOf(path, s))) > Math.PI / 2,
  );
}

function keptPart({ segment, path, start, end }: Side): Segment[] {
  const part: Path = (s) => path(start + s * (end - start));
  if (segment.kind === 'smooth') return segmentsAlong(segment.name, part);
  const ends = { from: part(0), to: part(1) };
  if (segment.kind === 'line') return [{ ...segment, ...ends }];
  const isWhole = Math.abs(segment.sweep * (end - start)) === 2 * Math.PI;
  if (isWhole) return [{ ...segment, from: ends.from, to: ends.from, radius: gap(segment.centre, ends.from) }];
  return [arcThrough(segment.name, ends.from, part(0.5), ends.to) ?? line(segment.name, ends.from, ends.to)];
}
