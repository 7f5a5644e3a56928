// A closed outline in the plane. Its segments run anticlockwise, each from the end of the one before.
import { advance, between, cornersOf, distanceToChord, spanOf, wedge, type Pair } from './plane.ts';
import { chordsOf, line, pathOf, segmentsAlong, withEnds, type Segment } from './segment.ts';

export type Profile = readonly Segment[];

const polygons = new WeakMap<Profile, Pair[]>();

/** The corners of a polygon that follows it closely. */
export function polygonOf(profile: Profile): Pair[] {
  const polygon = polygons.get(profile) ?? profile.flatMap(chordsOf);
  polygons.set(profile, polygon);
  return polygon;
}

/** Side i runs from corner i. */
export function straightProfile(corners: Pair[], names: string[]): Segment[] {
  return corners.map((corner, i) => line(names[i], corner, corners[(i + 1) % corners.length]));
}

/** Negative if it runs clockwise. */
export function areaOf(profile: Profile): number {
  const [first, ...rest] = polygonOf(profile);
  return rest.slice(1).reduce((sum, point, i) => sum + wedge(between(first, rest[i]), between(first, point)) / 2, 0);
}

export function profileHolds(profile: Profile, [u, v]: Pair): boolean {
  const polygon = polygonOf(profile);
  let isInside = false;
  polygon.forEach((a, i) => {
    const b = polygon[(i + 1) % polygon.length];
    if (a[1] > v !== b[1] > v && u < a[0] + ((v - a[1]) * (b[0] - a[0])) / (b[1] - a[1])) isInside = !isInside;
  });
  return isInside;
}

/** A point where it crosses or touches itself, if there is one. */
export function findCrossing(profile: Profile): Pair | undefined {
  const polygon = polygonOf(profile);
  const tolerance = 1e-9 * spanOf(polygon);
  const chords = polygon
    .map((from, index) => {
      const to = polygon[(index + 1) % polygon.length];
      const [[left, bottom], [right, top]] = cornersOf([from, to]);
      return { index, from, to, left, right, bottom, top };
    })
    .sort((a, b) => a.left - b.left);
  for (const [i, a] of chords.entries()) {
    for (let j = i + 1; j < chords.length && chords[j].left <= a.right + tolerance; j++) {
      if (chords[j].bottom > a.top + 2 * tolerance || a.bottom > chords[j].top + 2 * tolerance) continue;
      const apart = Math.abs(a.index - chords[j].index);
      const point = apart > 1 && apart < chords.length - 1 && meeting(a, chords[j], tolerance);
      if (point) return point;
    }
  }
  return undefined;
}

type Chord = { from: Pair; to: Pair };

function meeting(a: Chord, b: Chord, tolerance: number): Pair | undefined {
  const [along, across] = [between(a.from, a.to), between(b.from, b.to)];
  const share = wedge(between(a.from, b.from), across) / wedge(along, across);
  const candidates = [a.from, a.to, b.from, b.to, ...(share > 0 && share < 1 ? [advance(a.from, along, share)] : [])];
  return candidates.find((point) => [a, b].every(({ from, to }) => distanceToChord(point, from, to) <= tolerance));
}

/** Its image under (u, v) ↦ shift + u·uAxis + v·vAxis, which does not mirror and keeps u's direction. */
export function mapProfile(profile: Profile, uAxis: Pair, vAxis: Pair, shift: Pair = [0, 0]): Profile {
  const map = ([u, v]: Pair): Pair => advance(advance(shift, uAxis, u), vAxis, v);
  const isUniform = Math.hypot(vAxis[0], vAxis[1] - uAxis[0]) <= 1e-11 * uAxis[0];
  return closeUp(
    profile.flatMap((segment): Segment[] => {
      const ends = { from: map(segment.from), to: map(segment.to) };
      if (segment.kind === 'line') return [{ ...segment, ...ends }];
      if (!isUniform) return segmentsAlong(segment.name, (s) => map(pathOf(segment)(s)));
      if (segment.kind === 'smooth') return [{ ...segment, ...ends, points: segment.points.map(map) }];
      return [{ ...segment, ...ends, centre: map(segment.centre), radius: segment.radius * uAxis[0] }];
    }),
  );
}

/** Closes hairline gaps. A curve gives way to a line or an arc, whose ends are exact. */
export function closeUp(segments: Profile): Segment[] {
  const joints = segments.map((segment, i) => {
    const before = segments[(i || segments.length) - 1];
    const takesBefore = segment.kind !== 'line' && before.kind !== 'smooth';
    return takesBefore ? before.to : segment.from;
  });
  return segments.map((segment, i) => {
    const [from, to] = [joints[i], joints[(i + 1) % joints.length]];
    return from === segment.from && to === segment.to ? segment : withEnds(segment, from, to);
  });
}

/** Whether a segment of a profile that is revolved lies on the axis, and so sweeps no face. */
export function isOnAxis({ kind, from, to }: Segment): boolean {
  return kind === 'line' && Math.abs(from[1]) + Math.abs(to[1]) <= 1e-9 * Math.abs(to[0] - from[0]);
}
