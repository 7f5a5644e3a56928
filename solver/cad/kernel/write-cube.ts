// The six faces of a formula as a solid in a BREP file. B-splines move with their control points, so any transform is exact.
import { times, type Vector } from '../../math/vector.ts';
import { BrepWriter, CONFUSION } from '../brep-writer.ts';
import { apply, determinant, vectorOf, type Affine } from '../solids/affine.ts';
import { CUBE_FACES } from '../solids/sphere-map.ts';
import type { Script } from './script.ts';
import { SPLINE_DEGREE, type SplineBasis } from './spline-basis.ts';
import { basesOf, type SplineCube } from './spline-cube.ts';

/** A side of a face: the parameter that runs along it (0 for u), the value of the other, and its sense anticlockwise. */
const SIDES = [
  { along: 0, level: -1, sense: 1 },
  { along: 1, level: 1, sense: 1 },
  { along: 0, level: 1, sense: -1 },
  { along: 1, level: -1, sense: -1 },
];

interface Edge {
  /** The corners of the cube that it joins. */
  corners: Vector[];
  controls: Vector[];
  basis: SplineBasis;
  /** Its line in the parameters of each of its two faces. */
  onFaces: string[];
  shape?: number;
}

/** Gives the list of its one volume. */
export function writeCube(script: Script, cube: SplineCube, map: Affine): string {
  const name = `formula${Object.keys(script.files).length}.brep`;
  const placed = (point: Vector): Vector => times(apply(map, point), 1 / script.metres);
  const controls = cube.controls.map((face) => face.map((row) => row.map(placed)));
  const handedness = Math.sign(determinant(map));
  script.files[name] = Buffer.from(brepOf(cube.bases, controls, handedness));
  const tags = script.list(`ShapeFromFile("${name}")`);
  script.stopIfEmpty(tags);
  return tags;
}

function brepOf(bases: SplineBasis[], controls: Vector[][][], handedness: number): string {
  const writer = new BrepWriter();
  const edges = new Map<string, Edge>();
  const loops = CUBE_FACES.map(({ axis, side }, face) => {
    const [own, net] = [basesOf(bases, face), controls[face]];
    const surface = writer.surfaces.push(`9 0 0 0 0 ${splineOf(own, net.flat())}`);
    return SIDES.map(({ along, level }) => {
      const place = (t: number): number[] => (along === 0 ? [t, level] : [level, t]);
      const corners = [-1, 1].map((t) => vectorOf((k) => [side, ...place(t)][(k + 3 - axis) % 3]));
      const outermost = <Item>(items: Item[]): Item => items[level < 0 ? 0 : items.length - 1];
      const points = along === 0 ? net.map(outermost) : outermost(net);
      const edge = edges.get(corners.join()) ?? { corners, controls: points, basis: own[along], onFaces: [] };
      const line = writer.flatCurves.push(`1 ${place(0).join(' ')} ${1 - along} ${along}`);
      edge.onFaces.push(`2  ${line} ${surface} 0 -1 1`);
      edges.set(corners.join(), edge);
      return edge;
    });
  });
  addEdges(writer, [...edges.values()]);
  const faces = loops.map((loop, face) => {
    const parts = loop.map(({ shape }, k) => SIDES[k].sense * (shape as number));
    const wire = writer.add('Wi\n', '0101100', parts);
    return handedness * CUBE_FACES[face].side * writer.add(`Fa\n0  ${CONFUSION} ${face + 1} 0\n`, '0101000', [wire]);
  });
  writer.add('So\n', '1100000', [writer.add('Sh\n', '0101100', faces)]);
  return writer.text();
}

function addEdges(writer: BrepWriter, edges: Edge[]): void {
  const vertices = new Map<string, number>();
  const vertex = (corner: Vector, point: Vector): number => {
    if (!vertices.has(corner.join())) vertices.set(corner.join(), writer.addVertex(point));
    return vertices.get(corner.join()) as number;
  };
  for (const edge of edges) {
    const { corners, controls, basis, onFaces } = edge;
    const ends = [vertex(corners[0], controls[0]), -vertex(corners[1], controls[controls.length - 1])];
    const curve = writer.curves.push(`7 0 0 ${splineOf([basis], controls)}`);
    const head = ['Ed', ` ${CONFUSION} 1 1 0`, `1  ${curve} 0 -1 1`, ...onFaces, '0\n'].join('\n');
    edge.shape = writer.add(head, '0101000', ends);
  }
}

/** The degrees, the numbers of control points and of knots, the points, and each knot with its multiplicity. */
function splineOf(bases: SplineBasis[], controls: Vector[]): string {
  const counts = [
    bases.map(() => SPLINE_DEGREE),
    bases.map(({ sites }) => sites.length),
    bases.map(({ breaks }) => breaks.length),
  ];
  const knots = bases.flatMap(({ breaks }) =>
    breaks.map((knot) => `${knot} ${Math.abs(knot) === 1 ? SPLINE_DEGREE + 1 : 1}`),
  );
  return [counts.flat().join(' '), ...controls.map((point) => point.join(' ')), ...knots].join('\n');
}
