// Measures of a mesh of quads, from its sides alone.
import { gaussRule } from '../../solver/math/quadrature.ts';
import { pointOn, tangentOn } from '../../solver/section/curve.ts';
import { SIDE_ENDS } from '../../solver/section/spectral/quads.ts';

const gap = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
const wedge = (a, b) => a[0] * b[1] - a[1] * b[0];
const sum = (values) => values.reduce((a, b) => a + b, 0);
const largest = (values) => values.reduce((a, b) => Math.max(a, b), 0);

function integral(curve, of) {
  const { points, weights } = gaussRule(curve.length > 2 ? 16 : 1);
  return sum(Array.from(points, (t, i) => weights[i] * of(pointOn(curve, t), tangentOn(curve, t))));
}

/** By Green's theorem. */
export function areaOf({ quads }, region) {
  const swept = ({ sides }) => sum(sides.map((side, i) => [-0.5, 0.5, 0.5, -0.5][i] * integral(side, wedge)));
  return sum(quads.filter((quad) => quad.region === region).map(swept));
}

export const curveAt = ({ quads }, { quad, side }) => quads[quad].sides[side];

export function lengthOf(mesh, sides) {
  return sum(sides.map((side) => integral(curveAt(mesh, side), (_, way) => Math.hypot(...way))));
}

/** The sides on metal and between regions. */
export function outlineSides({ quads, joints, metal }) {
  const between = joints.filter(({ fine, coarse }) => quads[fine.quad].region !== quads[coarse.quad].region);
  return [...metal, ...between.map(({ fine }) => fine)];
}

/** The largest distance between what should be one point: in a joint, at a side's end, or at a hanging vertex. */
export function mismatchOf(mesh) {
  const inJoints = mesh.joints.flatMap(({ fine, coarse, part: [from, to], isReversed }) =>
    [0.1, 0.7].map((t) => {
      const there = from + (to - from) * (isReversed ? 1 - t : t);
      return gap(pointOn(curveAt(mesh, fine), t), pointOn(curveAt(mesh, coarse), there));
    }),
  );
  const atEnds = mesh.quads.flatMap(({ vertices, sides }) =>
    sides.flatMap((side, i) => [0, 1].map((end) => gap(side.at(-end), mesh.points[vertices[SIDE_ENDS[i][end]]]))),
  );
  const hanging = mesh.hanging.map((each) => gap(pointOn(curveAt(mesh, each), each.at), mesh.points[each.vertex]));
  return largest([...inJoints, ...atEnds, ...hanging]);
}

/** Whether every side is covered exactly once, by joints, metal or the bounding square. */
export function isCovered({ quads, joints, metal, outer }) {
  const shares = new Float64Array(4 * quads.length);
  for (const { quad, side } of [...metal, ...outer, ...joints.map(({ fine }) => fine)]) shares[4 * quad + side] += 1;
  for (const { coarse, part } of joints) shares[4 * coarse.quad + coarse.side] += part[1] - part[0];
  return shares.every((share) => share === 1);
}

/** Of Gordon and Hall's blend, on a grid of points that takes in the sides. */
export function hasPositiveJacobian({ sides }) {
  const steps = sides.every((side) => side.length === 2) ? [0, 1] : [0, 0.13, 0.37, 0.5, 0.71, 0.9, 1];
  const [points, ways] = [pointOn, tangentOn].map((of) => sides.map((side) => steps.map((t) => of(side, t))));
  const [a, b, c, d] = [sides[2][0], sides[2].at(-1), sides[3][0], sides[3].at(-1)];
  const derivative = (first, i, j, w, low, high) =>
    [0, 1].map((axis) => {
      const edges = (1 - w) * ways[2 - first][i][axis] + w * ways[3 - first][i][axis];
      const corners = (1 - w) * (low[axis] - a[axis]) + w * (d[axis] - high[axis]);
      return points[first + 1][j][axis] - points[first][j][axis] + edges - corners;
    });
  return steps.every((u, i) =>
    steps.every((v, j) => wedge(derivative(0, i, j, v, b, c), derivative(2, j, i, u, c, b)) > 0),
  );
}
