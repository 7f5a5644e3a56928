// The surface currents as weighted point sources, on whole triangles and on their quarters, sixteenths and so on.
import { basisSize } from '../fem/basis.ts';
import type { DenseMatrix } from '../linalg/dense/matrix.ts';
import { memoize } from '../math/memoize.ts';
import { triangleRule } from '../math/quadrature.ts';
import { cross, vectorAt } from '../math/vector.ts';
import { locate } from './patches.ts';
import { tabulateCurrents, type Surface } from './surface.ts';

/** The complex numbers of a source for one column of currents: e, div e, m and div m. */
export const PER_COLUMN = 8;

export interface Sources {
  /** The position and the weighted normal of each. */
  points: Float64Array;
  /** As [point][column][`PER_COLUMN`]. */
  strengths: Float64Array;
  /** The centre and the radius of a ball round them. */
  ball: number[];
}

/** Piece 1 is the triangle, and the quarters of piece n are 4n to 4n + 3. Returns the corners' (u, v). */
function cornersOf(piece: number): number[][] {
  if (piece === 1)
    return [
      [0, 0],
      [1, 0],
      [0, 1],
    ];
  const corners = cornersOf(piece >> 2);
  const middle = (i: number, j: number): number[] => corners[i].map((x, axis) => (x + corners[j][axis]) / 2);
  return [0, 1, 2].map((i) => (piece % 4 === 3 ? middle(i, (i + 1) % 3) : middle(i, piece % 4)));
}

const pieceRule = memoize((order: number, degree: number, piece: number) => {
  const [a, b, c] = cornersOf(piece);
  const rule = triangleRule(degree);
  const points = rule.points.map((_, at) => {
    const axis = at % 2;
    return a[axis] + rule.points[at - axis] * (b[axis] - a[axis]) + rule.points[at - axis + 1] * (c[axis] - a[axis]);
  });
  const share = 4 ** -((31 - Math.clz32(piece)) / 2);
  return {
    corners: [a, b, c],
    points,
    weights: rule.weights.map((weight) => share * weight),
    table: tabulateCurrents(order, points),
  };
});

const frame = new Float64Array(9);

/** The normals are turned by `normalSign`. */
export function sourcesOn(
  surface: Surface,
  currents: DenseMatrix,
  triangle: number,
  piece: number,
  degree: number,
  normalSign: number,
): Sources {
  const order = surface.order[triangle];
  const { corners, points, weights, table } = pieceRule(order, degree, piece);
  const [count, size, width] = [weights.length, basisSize(2, order), 2 * PER_COLUMN * currents.columns];
  const sources = { points: new Float64Array(6 * count), strengths: new Float64Array(width * count) };
  for (let m = 0; m < count; m++) {
    locate(surface.patches, triangle, points[2 * m], points[2 * m + 1], frame);
    const normal = cross(vectorAt(frame, 1), vectorAt(frame, 2)).map((x) => x * normalSign * weights[m]);
    sources.points.set([...vectorAt(frame, 0), ...normal], 6 * m);
    [surface.electric, surface.magnetic].forEach(({ start, local, unknown, sign }, kind) => {
      for (let term = start[triangle]; term < start[triangle + 1]; term++) {
        const [first, second] = [table[2 * m * size + local[term]], table[(2 * m + 1) * size + local[term]]];
        for (let part = 0; part < 4; part++) {
          const shape =
            part < 3 ? first * frame[3 + part] + second * frame[6 + part] : table[(2 * count + m) * size + local[term]];
          for (let column = 0; column < currents.columns; column++) {
            const from = 2 * (unknown[term] + currents.rows * column);
            const to = width * m + 2 * (PER_COLUMN * column + 4 * kind + part);
            sources.strengths[to] += weights[m] * sign[term] * shape * currents.values[from];
            sources.strengths[to + 1] += weights[m] * sign[term] * shape * currents.values[from + 1];
          }
        }
      }
    });
  }
  const middle = [0, 1].map((axis) => (corners[0][axis] + corners[1][axis] + corners[2][axis]) / 3);
  const [centre, ...ends] = [middle, ...corners].map(([u, v]) =>
    vectorAt(locate(surface.patches, triangle, u, v, frame), 0),
  );
  const radius = Math.max(...ends.map((end) => Math.hypot(...end.map((x, axis) => x - centre[axis]))));
  return { ...sources, ball: [...centre, radius] };
}
