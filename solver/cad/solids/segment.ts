// The pieces of a profile: lines, circular arcs and smooth curves.
import { advance, between, distanceToChord, gap, inner, spanOf, wedge, type Pair } from './plane.ts';
import { knotsOf, splineThrough, trace, type Path } from './spline.ts';

interface Piece {
  /** That of the face that it sweeps. */
  name: string;
  from: Pair;
  to: Pair;
}

/** Angles are in radians, anticlockwise. */
export type Arc = Piece & { kind: 'arc'; centre: Pair; radius: number; start: number; sweep: number };
/** `points` has both ends too. */
type Smooth = Piece & { kind: 'smooth'; points: Pair[] };
export type Segment = (Piece & { kind: 'line' }) | Arc | Smooth;

const TURN = 2 * Math.PI;
/** Of the polygon that stands for an arc, in radians. */
const CHORD_TURN = 0.03;

export function line(name: string, from: Pair, to: Pair): Segment {
  return { kind: 'line', name, from, to };
}

export function circle(name: string, centre: Pair, radius: number): Arc {
  const from = advance(centre, [radius, 0], 1);
  return { kind: 'arc', name, from, to: from, centre, radius, start: 0, sweep: TURN };
}

/** An arc that ends where it starts is the circle with `through` opposite. Points in a row give none. */
export function arcThrough(name: string, from: Pair, through: Pair, to: Pair): Arc | undefined {
  const [a, b] = [between(from, through), between(from, to)];
  const [aa, bb, area] = [inner(a, a), inner(b, b), wedge(a, b)];
  const isWhole = bb < 1e-20 * aa;
  if (!isWhole && Math.abs(area) <= 1e-7 * Math.max(aa, bb)) return undefined;
  const centre = isWhole
    ? advance(from, a, 0.5)
    : advance(from, [aa * b[1] - bb * a[1], bb * a[0] - aa * b[0]], 0.5 / area);
  const [start, end] = [from, to].map((point) => Math.atan2(point[1] - centre[1], point[0] - centre[0]));
  const sweep = isWhole ? TURN : area > 0 ? positiveAngle(end - start) : -positiveAngle(start - end);
  return { kind: 'arc', name, from, to, centre, radius: gap(centre, from), start, sweep };
}

/** The segments that follow a path. Straight stretches become lines, and a loop is cut in two. */
export function segmentsAlong(name: string, path: Path): Segment[] {
  const halve = (run: Pair[]): Pair[][] =>
    gap(run[0], run[run.length - 1]) < 1e-3 * spanOf(run)
      ? [run.slice(0, (run.length >> 1) + 1), run.slice(run.length >> 1)]
      : [run];
  return trace(path)
    .flatMap(halve)
    .map((points) => {
      const [from, to] = [points[0], points[points.length - 1]];
      const isStraight = points.every((point) => distanceToChord(point, from, to) <= 1e-8 * gap(from, to));
      return isStraight ? line(name, from, to) : { kind: 'smooth', name, from, to, points };
    });
}

/** The same segment with its ends moved a little. */
export function withEnds(segment: Segment, from: Pair, to: Pair): Segment {
  if (segment.kind === 'smooth') return { ...segment, from, to, points: [from, ...segment.points.slice(1, -1), to] };
  if (segment.kind === 'line' || Math.abs(segment.sweep) === TURN) return { ...segment, from, to };
  return arcThrough(segment.name, from, pathOf(segment)(0.5), to) ?? line(segment.name, from, to);
}

export function reverse(segment: Segment): Segment {
  const ends = { from: segment.to, to: segment.from };
  if (segment.kind === 'arc')
    return { ...segment, ...ends, start: segment.start + segment.sweep, sweep: -segment.sweep };
  return segment.kind === 'line'
    ? { ...segment, ...ends }
    : { ...segment, ...ends, points: segment.points.toReversed() };
}

/** Cuts it into equal parts. */
export function divide(segment: Segment, count: number): Segment[] {
  const path = pathOf(segment);
  return Array.from({ length: count }, (_, i): Segment => {
    const part: Path = (s) => path((i + s) / count);
    const ends = { from: part(0), to: part(1) };
    if (segment.kind === 'line') return { ...segment, ...ends };
    if (segment.kind === 'smooth') return { ...segment, ...ends, points: joinRuns(trace(part)) };
    return { ...segment, ...ends, start: segment.start + (i * segment.sweep) / count, sweep: segment.sweep / count };
  });
}

function joinRuns(runs: Pair[][]): Pair[] {
  return runs.flatMap((run, i) => run.slice(i && 1));
}

const splines = new WeakMap<Segment, Path>();

/** Outside [0, 1] it carries on: round its circle, or else straight. */
export function pathOf(segment: Segment): Path {
  if (segment.kind === 'line') return (s) => advance(segment.from, between(segment.from, segment.to), s);
  if (segment.kind === 'arc') {
    const { centre, radius, start, sweep } = segment;
    return (s) => advance(centre, [Math.cos(start + s * sweep), Math.sin(start + s * sweep)], radius);
  }
  const path = splines.get(segment) ?? splineThrough(segment.points);
  splines.set(segment, path);
  return path;
}

/** Points along it, without its last. */
export function chordsOf(segment: Segment): Pair[] {
  if (segment.kind === 'line') return [segment.from];
  const count = segment.kind === 'arc' ? Math.ceil(Math.abs(segment.sweep) / CHORD_TURN) + 1 : 0;
  const knots = segment.kind === 'smooth' ? knotsOf(segment.points) : [];
  const shares = knots.slice(1).flatMap((knot, i) => [knots[i], (knots[i] + knot) / 2]);
  return [...shares, ...Array.from({ length: count }, (_, i) => i / count)].map(pathOf(segment));
}

export function lengthOf(segment: Segment): number {
  const points = [...chordsOf(segment), segment.to];
  return points.slice(1).reduce((sum, point, i) => sum + gap(points[i], point), 0);
}

export function distanceToSegment(point: Pair, segment: Segment): number {
  if (segment.kind === 'line') return distanceToChord(point, segment.from, segment.to);
  if (segment.kind === 'smooth') return distanceToSmooth(point, segment);
  const { centre, radius, start, sweep, from, to } = segment;
  const angle = positiveAngle(Math.sign(sweep) * (Math.atan2(point[1] - centre[1], point[0] - centre[0]) - start));
  return angle <= Math.abs(sweep) ? Math.abs(gap(point, centre) - radius) : Math.min(gap(point, from), gap(point, to));
}

/** Narrows down on the nearest chord. */
function distanceToSmooth(point: Pair, segment: Smooth): number {
  const { points } = segment;
  const [knots, path] = [knotsOf(points), pathOf(segment)];
  const distances = points.slice(1).map((to, i) => distanceToChord(point, points[i], to));
  const nearest = distances.indexOf(Math.min(...distances));
  let [low, high] = [knots[Math.max(nearest - 1, 0)], knots[nearest + 2] ?? 1];
  for (let step = 0; step < 24; step++) {
    const third = (high - low) / 3;
    if (gap(point, path(low + third)) < gap(point, path(high - third))) high -= third;
    else low += third;
  }
  return distanceToChord(point, path(low), path(high));
}

function positiveAngle(angle: number): number {
  return angle - TURN * Math.floor(angle / TURN);
}
