// A mesh of quadrilaterals with curved sides, in which a side may meet several smaller ones.
import type { Pair } from '../../cad/solids/plane.ts';
import { groupByKeys } from '../../math/group.ts';
import type { Curve } from '../curve.ts';
import { edgeKey } from '../triangulate.ts';

/** The vertices at the start and the end of each side: left, right, bottom and top. */
// prettier-ignore
export const SIDE_ENDS = [[0, 2], [1, 3], [0, 1], [2, 3]] as const;

/** The image of u in (−1, 1)² under the blend of its sides, with a positive Jacobian. */
export interface Quad {
  /** At u = (−1, −1), (1, −1), (−1, 1) and (1, 1). */
  vertices: number[];
  /** At u₁ = −1, u₁ = 1, u₂ = −1 and u₂ = 1. Each runs the way its own u grows; a straight one has two points. */
  sides: Curve[];
  /** An index into the model's `media`, or `FREE`. Metal has no quads. */
  region: number;
  /** How often the bounding square was halved to give its cell. Sides that meet in part differ in level. */
  level: number;
  /** Whether it is a cell of the tree as it was laid, with u₁ along x and u₂ along y. */
  isSquare: boolean;
}

export interface QuadSide {
  quad: number;
  side: number;
}

/** The whole of `fine` is a part of `coarse`, with parameters that are linear in each other. */
export interface Joint {
  fine: QuadSide;
  coarse: QuadSide;
  /** Of `coarse`, rising within 0 to 1: [i, i + 1] / 2ᵐ. It is [0, 1] between equals, which are listed once. */
  part: Pair;
  /** Whether `fine` starts at the end of the part. */
  isReversed: boolean;
  /** An index into the model's `walls`. */
  wall?: number;
}

export interface QuadMesh {
  points: Pair[];
  quads: Quad[];
  joints: Joint[];
  /** The sides on metal, each with an index into the model's `walls`. */
  metal: (QuadSide & { wall: number })[];
  /** The sides on the bounding square. */
  outer: QuadSide[];
  /** The vertices that lie within a side, and where on it, between 0 and 1. That side's own ends may hang too. */
  hanging: (QuadSide & { vertex: number; at: number })[];
}

export interface Square {
  centre: Pair;
  /** Half its side. */
  half: number;
}

export function endsOfSide({ vertices }: Pick<Quad, 'vertices'>, side: number): [number, number] {
  return [vertices[SIDE_ENDS[side][0]], vertices[SIDE_ENDS[side][1]]];
}

/** Matches the sides by their vertices. `middles` has the vertex that halves an edge, by `edgeKey`. */
export function jointsOf(
  quads: Pick<Quad, 'vertices'>[],
  middles: Map<string, number>,
): Pick<QuadMesh, 'joints' | 'hanging'> & { unmatched: QuadSide[] } {
  const sides = quads.flatMap((_, quad) => SIDE_ENDS.map((_, side) => ({ quad, side })));
  const endsAt = ({ quad, side }: QuadSide): [number, number] => endsOfSide(quads[quad], side);
  const owners = groupByKeys(sides, (side) => [edgeKey(...endsAt(side))]);
  const [joints, hanging, matched] = [[] as Joint[], [] as QuadMesh['hanging'], new Set<QuadSide>()];
  const match = (coarse: QuadSide, a: number, b: number, part: Pair): void => {
    const fine = owners.get(edgeKey(a, b))?.find((other) => other !== coarse);
    const middle = middles.get(edgeKey(a, b));
    if (fine) {
      joints.push({ fine, coarse, part, isReversed: endsAt(fine)[0] !== a });
      matched.add(fine).add(coarse);
      if (part[1] < 1) hanging.push({ ...coarse, vertex: b, at: part[1] });
    } else if (middle !== undefined) {
      const at = (part[0] + part[1]) / 2;
      match(coarse, a, middle, [part[0], at]);
      match(coarse, middle, b, [at, part[1]]);
    }
  };
  for (const side of sides) if (!matched.has(side)) match(side, ...endsAt(side), [0, 1]);
  return { joints, hanging, unmatched: sides.filter((side) => !matched.has(side)) };
}
