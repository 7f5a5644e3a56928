// A solid as a few lines, and the points of it that others snap to.
import { apply, boundsOf, compose, turn, type Affine } from '../../../solver/cad/solids/affine.ts';
import { cornersOf, type Pair } from '../../../solver/cad/solids/plane.ts';
import { isOnAxis, polygonOf, type Profile } from '../../../solver/cad/solids/profile.ts';
import type { Segment } from '../../../solver/cad/solids/segment.ts';
import type { Form } from '../../../solver/cad/solids/solid.ts';
import { directionAt, type Angles, type SphereMap } from '../../../solver/cad/solids/sphere-map.ts';
import { DEGREE } from '../../../solver/math/constants.ts';
import { cross, plus, times, unit, type Vector } from '../../../solver/math/vector.ts';
import { withOperands, type Placed } from './placed.ts';

export interface Landmark {
  kind: 'corner' | 'centre' | 'face';
  point: Vector;
  /** Of a flat face. */
  normal?: Vector;
  /** The name of the solid. */
  owner: string;
}

/** A flat face has two directions that `span` it. */
type Mark = Pick<Landmark, 'kind' | 'point'> & { span?: readonly [Vector, Vector] };

interface Wireframe {
  lines: Vector[][];
  marks: Mark[];
}

const [X, Y, Z]: Vector[] = [[1, 0, 0], [0, 1, 0], [0, 0, 1]]; // prettier-ignore
const QUARTERS: Pair[] = [[1, 0], [0, 1], [-1, 0], [0, -1]]; // prettier-ignore
const RING_CHORDS = 64;
const MOST_CHORDS = 96;
const known = new WeakMap<Form, Wireframe>();

const middleOf = (a: Vector, b: Vector): Vector => times(plus(a, b), 0.5);
const raised = ([u, v]: Pair, level: number): Vector => [u, v, level];

/** Closed, and with every joint. */
function loopOf(profile: Profile): Pair[] {
  const [polygon, joints] = [polygonOf(profile), new Set(profile.map(({ from }) => String(from)))];
  const stride = Math.ceil(polygon.length / MOST_CHORDS);
  return [...polygon.filter((point, i) => i % stride === 0 || joints.has(String(point))), polygon[0]];
}

/** Where an arc reaches furthest along u or v, or a curve along v. */
function extremesOf(segment: Segment): Pair[] {
  if (segment.kind === 'line') return [];
  if (segment.kind === 'smooth') return [segment.points.reduce((a, b) => (b[1] > a[1] ? b : a))];
  const { centre, radius, start, sweep } = segment;
  const turnTo = (k: number): number => (Math.sign(sweep) * (k * 90 - start / DEGREE) + 720 + 1e-6) % 360;
  return QUARTERS.filter((_, k) => turnTo(k) <= Math.abs(sweep) / DEGREE + 2e-6).map(([u, v]) => [
    centre[0] + radius * u,
    centre[1] + radius * v,
  ]);
}

const jointsOf = (profile: Profile): Pair[] => (profile.length > 1 ? profile.map(({ from }) => from) : []);
const stationsOf = (profile: Profile): Pair[] => [...jointsOf(profile), ...profile.flatMap(extremesOf)];

function flat(profile: Profile, level: number): Wireframe {
  const [low, high] = cornersOf(stationsOf(profile));
  return {
    lines: [loopOf(profile).map((point) => raised(point, level))],
    marks: [
      ...jointsOf(profile).map((point): Mark => ({ kind: 'corner', point: raised(point, level) })),
      { kind: 'face', point: middleOf(raised(low, level), raised(high, level)), span: [X, Y] },
    ],
  };
}

function walls(profile: Profile, [low, high]: readonly [number, number]): Wireframe {
  const level = (low + high) / 2;
  const marks = profile.flatMap((segment): Mark[] => {
    const { kind, from, to } = segment;
    if (kind !== 'line') return extremesOf(segment).map((point) => ({ kind: 'face', point: raised(point, level) }));
    const span = [[to[0] - from[0], to[1] - from[1], 0], Z] as const;
    return [{ kind: 'face', point: middleOf(raised(from, level), raised(to, level)), span }];
  });
  return { lines: low === high ? [] : stationsOf(profile).map((at) => [raised(at, low), raised(at, high)]), marks };
}

function revolved(profile: Profile, angle: number): Wireframe {
  const swept = ([u, v]: Pair, degrees: number): Vector => {
    const [cosine, sine] = QUARTERS[degrees / 90] ?? [Math.cos(degrees * DEGREE), Math.sin(degrees * DEGREE)];
    return [u, v * cosine, v * sine];
  };
  const angles = [...[0, 90, 180, 270].filter((each) => each < angle), ...(angle < 360 ? [angle] : [])];
  const stations = stationsOf(profile);
  const ring = (at: Pair): Vector[] =>
    Array.from({ length: RING_CHORDS + 1 }, (_, k) => swept(at, (k * angle) / RING_CHORDS));
  const meridians = angle < 360 ? [loopOf(profile)] : offAxis(profile);
  const discs = profile.filter(({ kind, from, to }) => kind === 'line' && from[0] === to[0]);
  return {
    lines: [
      ...stations.filter(([, v]) => v > 0).map(ring),
      ...angles.flatMap((each) => meridians.map((run) => run.map((at) => swept(at, each)))),
    ],
    marks: [
      ...discs.map(({ from }): Mark => ({ kind: 'face', point: [from[0], 0, 0], span: [Y, Z] })),
      ...stations.flatMap((at) => angles.map((each): Mark => ({ kind: 'face', point: swept(at, each) }))),
    ],
  };
}

/** The stretches of a profile that sweep a face. */
function offAxis(profile: Profile): Pair[][] {
  return profile.filter((segment) => !isOnAxis(segment)).map((side) => [...loopOf([side]).slice(0, -1), side.to]);
}

/** Meridians and parallels. Its marks are where the axes of the sphere go. */
function graticule(at: SphereMap): Wireframe {
  const along = (angles: (share: number) => Angles): Vector[] =>
    Array.from({ length: MOST_CHORDS + 1 }, (_, k) => at(directionAt(angles(k / MOST_CHORDS))));
  return {
    lines: [
      ...[0, 90, 180, 270].map((phi) => along((share) => [180 * share, phi])),
      ...[45, 90, 135].map((theta) => along((share) => [theta, 360 * share])),
    ],
    marks: [X, Y, Z].flatMap((axis) => [1, -1].map((side): Mark => ({ kind: 'face', point: at(times(axis, side)) }))),
  };
}

function piecesOf(form: Form): Wireframe[] {
  if (form.kind === 'import') return [];
  if (form.kind === 'formula') return [graticule(form.at)];
  if (form.kind === 'sheet') return [flat(form.profile, 0), walls(form.profile, [0, 0])];
  if (form.kind === 'revolution') return [revolved(form.profile, form.angle)];
  if (form.kind === 'extrusion')
    return [...form.levels.map((level) => flat(form.profile, level)), walls(form.profile, form.levels)];
  const rails = form.sections.map(({ profile, level }) => stationsOf(profile).map((at) => raised(at, level)));
  const lines = rails[0].map((_, k) => rails.map((rail) => rail[Math.floor((k * rail.length) / rails[0].length)]));
  return [...form.sections.map(({ profile, level }) => flat(profile, level)), { lines, marks: [] }];
}

function wireframeOf(form: Form): Wireframe {
  if (!known.has(form)) {
    const pieces = piecesOf(form);
    const marks = pieces.flatMap((piece) => piece.marks);
    const centre: Mark = { kind: 'centre', point: centreOf(marks) };
    known.set(form, { lines: pieces.flatMap(({ lines }) => lines), marks: [centre, ...marks] });
  }
  return known.get(form) as Wireframe;
}

export function centreOf(marks: readonly { point: Vector }[]): Vector {
  const { min, max } = boundsOf(marks.map(({ point }) => point));
  return middleOf(min, max);
}

function collect<Item>(placed: Placed, take: (wires: Wireframe, map: Affine, owner: string) => Item[]): Item[] {
  return withOperands(placed).flatMap(({ primitive, inner, entry }) =>
    primitive
      ? inner.flatMap((map) => take(wireframeOf(primitive.form), compose(map, primitive.frame), entry.name))
      : [],
  );
}

/** In the view's unit, with all its copies. A Boolean has the lines of its operands. */
export function linesOf(placed: Placed): Vector[][] {
  return collect(placed, ({ lines }, map) => lines.map((line) => line.map((point) => apply(map, point))));
}

export function landmarksOf(placed: Placed): Landmark[] {
  return collect(placed, ({ marks }, map, owner) =>
    marks.map(({ kind, point, span }) => ({
      kind,
      owner,
      point: apply(map, point),
      normal: span && unit(cross(turn(map, span[0]), turn(map, span[1]))),
    })),
  );
}
