// Triangles that make one closed surface without a hole, and how they hang together.
import { splitIntoShells } from '../../cad/import/stl/shells.ts';
import {
  boxOf,
  centreOf,
  endsOfKey,
  reversed,
  trianglesByEdge,
  volumeOf,
  type Faceted,
} from '../../cad/import/stl/triangles.ts';
import { times, vectorAt, plus, type Vector } from '../../math/vector.ts';
import { Flaw } from './fit.ts';

/** An edge, with the triangles beside it and their third corners. */
export interface Hinge {
  ends: [number, number];
  sides: [number, number];
  wings: [number, number];
}

/** Its triangles face outwards. */
export interface Shell extends Faceted {
  hinges: Hinge[];
}

/** The triangles may face either way. */
export function closedShell(surface: Faceted): Shell {
  const pieces = splitIntoShells(surface);
  const hinges = pieces.length === 1 ? hingesOf(pieces[0]) : hingesOf(surface);
  if (pieces.length > 1) {
    const [outer, other] = pieces.sort((a, b) => Math.abs(volumeOf(b)) - Math.abs(volumeOf(a)));
    const [around, own] = [outer, other].map(({ points }) => boxOf(points));
    const isInside = own.every((bound, k) => (k < 3 ? bound > around[k] : bound < around[k]));
    throw new Flaw(isInside ? 'hollow' : 'several', other.points[0]);
  }
  const [{ points, triangles }] = pieces;
  if (points.length - hinges.length + triangles.length !== 2) throw new Flaw('hole', middleOf(points));
  return { points, triangles: volumeOf(pieces[0]) < 0 ? triangles.map(reversed) : triangles, hinges };
}

function middleOf(points: Vector[]): Vector {
  const box = boxOf(points);
  return times(plus(vectorAt(box, 0), vectorAt(box, 1)), 0.5);
}

function hingesOf({ points, triangles }: Faceted): Hinge[] {
  const edges = Array.from(trianglesByEdge(triangles), ([key, users]) => ({ ends: endsOfKey(key), users }));
  const odd = edges.find(({ users }) => users.length === 1) ?? edges.find(({ users }) => users.length > 2);
  if (odd) throw new Flaw(odd.users.length === 1 ? 'open' : 'junction', centreOf(points, odd.ends));
  return edges.map(({ ends, users: [left, right] }) => {
    const wing = ([a, b, c]: Faceted['triangles'][number]): number => a + b + c - ends[0] - ends[1];
    return { ends, sides: [left, right], wings: [wing(triangles[left]), wing(triangles[right])] };
  });
}
