// A mesh of squares with hanging vertices, laid by hand.
import type { Pair } from '../../solver/cad/solids/plane.ts';
import { FREE } from '../../solver/section/model.ts';
import { jointsOf, SIDE_ENDS, type Quad, type QuadMesh, type Square } from '../../solver/section/spectral/quads.ts';
import { edgeKey } from '../../solver/section/triangulate.ts';

/** n × n squares, row by row from the lower left, each halved `depthAt` times. */
export function refinedGrid(
  { centre, half }: Square,
  n: number,
  depthAt: (column: number, row: number) => number,
  regionAt: (centre: Pair) => number = () => FREE,
): QuadMesh {
  const [points, quads, numbers] = [[] as Pair[], [] as Quad[], new Map<string, number>()];
  const pointAt = (x: number, y: number): Pair => [
    centre[0] + half * ((2 * x) / n - 1),
    centre[1] + half * ((2 * y) / n - 1),
  ];
  const vertexAt = (x: number, y: number): number => {
    if (!numbers.has(`${x},${y}`)) numbers.set(`${x},${y}`, points.push(pointAt(x, y)) - 1);
    return numbers.get(`${x},${y}`) ?? -1;
  };
  const middles = new Map<string, number>();
  const lay = (x: number, y: number, size: number, depth: number, level: number): void => {
    const cornersOf = (step: number): Pair[] => [0, 1, 2, 3].map((i) => [x + step * (i & 1), y + step * (i >> 1)]);
    const corners = cornersOf(size);
    const vertices = corners.map((corner) => vertexAt(...corner));
    if (depth === 0) {
      const sides = SIDE_ENDS.map((ends) => ends.map((end) => points[vertices[end]]));
      quads.push({ vertices, sides, region: regionAt(pointAt(x + size / 2, y + size / 2)), level, isSquare: true });
      return;
    }
    for (const [a, b] of SIDE_ENDS) {
      const middle = vertexAt((corners[a][0] + corners[b][0]) / 2, (corners[a][1] + corners[b][1]) / 2);
      middles.set(edgeKey(vertices[a], vertices[b]), middle);
    }
    for (const corner of cornersOf(size / 2)) lay(...corner, size / 2, depth - 1, level + 1);
  };
  for (let row = 0; row < n; row++)
    for (let column = 0; column < n; column++) lay(column, row, 1, depthAt(column, row), Math.ceil(Math.log2(n)));
  const { joints, hanging, unmatched } = jointsOf(quads, middles);
  return { points, quads, joints, hanging, metal: [], outer: unmatched };
}
