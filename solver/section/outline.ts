// From loose curves to an outline: joins their ends, finds what lies on each side, and checks that it closes and does not
// cross itself.
import { between, gap, spanOf, wedge, type Pair } from '../cad/solids/plane.ts';
import { DisjointSets } from '../math/disjoint-sets.ts';
import { BoxTree } from '../mesh/checks/box-tree.ts';
import { endsOf, pointOn, polylineOf, type Curve } from './curve.ts';
import { FREE, type Piece } from './model.ts';

export interface LooseCurve {
  curve: Curve;
  /** The bodies that it bounds, in any order: none for a free sheet, and the same one twice for a sheet inside it. */
  bodies: number[];
  wall?: number;
}

/** Makes the error for a fault of the outline at a place. */
export type Blame = (fault: 'open' | 'crossing', place: Pair) => Error;

/** Of the outline's size. Ends that are closer are one. */
const WELD = 1e-7;

/** The sides of the pieces are the numbers of the bodies, or `FREE`. */
export function outlineOf(given: LooseCurve[], blame: Blame): Piece[] {
  const curves = welded(given);
  const polylines = curves.map(({ curve }) => polylineOf(curve));
  refuseCrossings(polylines, blame);
  const skins = new Map<number, number[]>();
  curves.forEach(({ bodies }, i) => {
    for (const body of bodies[0] === bodies[1] ? [] : bodies) if (!skins.get(body)?.push(i)) skins.set(body, [i]);
  });
  for (const skin of skins.values()) {
    const loose = new Map<number, Pair>();
    for (const { ends, curve } of skin.map((i) => curves[i]))
      ends.forEach((vertex, end) => loose.delete(vertex) || loose.set(vertex, endsOf(curve)[end]));
    for (const place of loose.values()) throw blame('open', place);
  }
  return curves.map(({ curve, ends, wall, bodies: [first = FREE, second = FREE] }, i) => {
    const skin = (first === second ? [] : (skins.get(first) ?? [])).map((other) => polylines[other]);
    const sides: Piece['sides'] = liesToTheLeft(skin, polylines[i]) ? [first, second] : [second, first];
    return { curve, ends, sides, ...(wall !== undefined && { wall }) };
  });
}

/** Numbers the vertices, and drops curves that have no length or that lie on an earlier one. */
function welded(given: LooseCurve[]): (LooseCurve & Pick<Piece, 'ends'>)[] {
  const points = given.flatMap(({ curve }) => endsOf(curve));
  const tolerance = WELD * spanOf(points);
  const sets = new DisjointSets(points.length);
  const tree = new BoxTree(Float64Array.from(points.flatMap((point) => boxOf([point], 0))));
  points.forEach((point, i) =>
    tree.search(Float64Array.from(boxOf([point], tolerance)), (other) => sets.merge(i, other)),
  );
  const middles = new Map<string, Pair[]>();
  return given.flatMap(({ curve, ...rest }, i) => {
    const ends: Piece['ends'] = [sets.find(2 * i), sets.find(2 * i + 1)];
    const [key, middle] = [ends.toSorted((a, b) => a - b).join(), pointOn(curve, 0.5)];
    const twins = middles.get(key) ?? [];
    if (ends[0] === ends[1] || twins.some((other) => gap(other, middle) < 100 * tolerance)) return [];
    middles.set(key, [...twins, middle]);
    return { ...rest, ends, curve: [points[ends[0]], ...curve.slice(1, -1), points[ends[1]]] };
  });
}

export function boxOf(points: readonly Pair[], margin: number): number[] {
  const least = (of: (point: Pair) => number): number =>
    points.reduce((low, each) => Math.min(low, of(each)), Infinity);
  const [low, high] = [1, -1].map((sign) =>
    [0, 1].map((axis) => sign * (least((point) => sign * point[axis]) - margin)),
  );
  return [...low, 0, ...high, 0];
}

function refuseCrossings(polylines: Pair[][], blame: Blame): void {
  const chords = polylines.flatMap((line) => line.slice(1).map((to, i) => [line[i], to]));
  const tree = new BoxTree(Float64Array.from(chords.flatMap((chord) => boxOf(chord, 0))));
  for (const [a, b] of chords) {
    tree.search(Float64Array.from(boxOf([a, b], 0)), (other) => {
      const [c, d] = chords[other];
      const area = wedge(between(a, b), between(c, d));
      if (Math.abs(area) < 1e-9 * gap(a, b) * gap(c, d)) return;
      const shares = [between(c, d), between(a, b)].map((along) => wedge(between(a, c), along) / area);
      const isInside = (share: number): boolean => share > 1e-6 && share < 1 - 1e-6;
      const isOn = (share: number): boolean => share > -1e-9 && share < 1 + 1e-9;
      if (shares.every(isOn) && shares.some(isInside)) throw blame('crossing', pointOn([a, b], shares[0]));
    });
  }
}

/** Whether a ray from the left of `own` crosses a closed skin an odd number of times. */
function liesToTheLeft(skin: Pair[][], own: Pair[]): boolean {
  const [start, [dx, dy]] = [pointOn(own.slice(0, 2), 0.5), between(own[0], own[1])];
  let isInside = false;
  for (const line of skin) {
    for (let i = line === own ? 2 : 1; i < line.length; i++) {
      const [ax, ay] = [line[i - 1][0] - start[0], line[i - 1][1] - start[1]];
      const [bx, by] = [line[i][0] - start[0], line[i][1] - start[1]];
      const [a, b] = [ax * dx + ay * dy, bx * dx + by * dy];
      if (a > 0 !== b > 0 && (b * (dx * ay - dy * ax) - a * (dx * by - dy * bx)) / (b - a) > 0) isInside = !isInside;
    }
  }
  return isInside;
}

/** The pieces round each space that bodies enclose and none fills. */
export function hollowsOf(pieces: Piece[]): Piece[][] {
  const facing = pieces.filter(({ sides }) => (sides[0] === FREE) !== (sides[1] === FREE));
  const sets = new DisjointSets(facing.reduce((most, { ends }) => Math.max(most, ...ends), 0) + 1);
  for (const { ends } of facing) sets.merge(...ends);
  const loops = new Map<number, Piece[]>();
  for (const piece of facing)
    if (!loops.get(sets.find(piece.ends[0]))?.push(piece)) loops.set(sets.find(piece.ends[0]), [piece]);
  const sweptBy = ({ curve, sides }: Piece, origin: Pair): number => {
    const line = polylineOf(curve).map((point) => between(origin, point));
    return (sides[0] === FREE ? 1 : -1) * line.slice(1).reduce((sum, to, i) => sum + wedge(line[i], to), 0);
  };
  return [...loops.values()].filter(
    (loop) => loop.reduce((sum, piece) => sum + sweptBy(piece, loop[0].curve[0]), 0) > 0,
  );
}
