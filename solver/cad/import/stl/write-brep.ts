// Polyhedra in OpenCASCADE's text format. Faces share their edges and vertices, so nothing has to be sewn.
// A shape follows its parts, and names them by their place from the end of the list, with a sign for their sense.
import { cross, dot, minus, norm, unit, type Vector } from '../../../math/vector.ts';
import { sidesOfLoop, type Polygon, type Polyhedron } from './polygons.ts';
import { edgeKey, type Side } from './triangles.ts';

/** OpenCASCADE's least tolerance. */
const CONFUSION = 1e-7;

/** Its parts are places in the list, from 1, and negative if reversed. */
interface Shape {
  head: string;
  flags: string;
  parts: number[];
}

class BrepWriter {
  private readonly lines: string[] = [];
  private readonly planes: string[] = [];
  private readonly shapes: Shape[] = [];

  add(head: string, flags: string, parts: number[] = []): number {
    return this.shapes.push({ head, flags, parts });
  }

  addFaces({ points, polygons }: Polyhedron): number[] {
    // Rounding leaves a vertex a little off the planes of its faces, and its tolerance must cover that.
    const slack = points.map(() => CONFUSION);
    for (const { origin, normal, loops } of polygons) {
      for (const point of loops.flat()) {
        slack[point] = Math.max(slack[point], 2 * Math.abs(dot(minus(points[point], origin), normal)));
      }
    }
    const tolerance = slack.reduce((a, b) => Math.max(a, b));
    const vertices: number[] = [];
    const edges = new Map<number, number>();
    const vertex = (point: number): number =>
      (vertices[point] ??= this.add(`Ve\n${tolerance}\n${points[point].join(' ')}\n0 0\n`, '0101101'));
    const edge = ([from, to]: Side): number => {
      if (from > to) return -edge([to, from]);
      const key = edgeKey([from, to]);
      const shape = edges.get(key) ?? this.addEdge(points[from], points[to], [vertex(from), -vertex(to)], tolerance);
      edges.set(key, shape);
      return shape;
    };
    return polygons.map((polygon) => {
      const wires = polygon.loops.map((loop) => this.add('Wi\n', '0101100', sidesOfLoop(loop).map(edge)));
      return this.add(`Fa\n0  ${CONFUSION} ${this.addPlane(polygon)} 0\n`, '0101000', wires);
    });
  }

  private addEdge(from: Vector, to: Vector, ends: number[], tolerance: number): number {
    const along = minus(to, from);
    const line = this.lines.push(`1 ${[...from, ...unit(along)].join(' ')}`);
    return this.add(`Ed\n ${tolerance} 1 1 0\n1  ${line} 0 0 ${norm(along)}\n0\n`, '0101000', ends);
  }

  private addPlane({ origin, normal }: Polygon): number {
    const u = unit(cross(Math.abs(normal[1]) < 0.7 ? [0, 1, 0] : [0, 0, 1], normal));
    return this.planes.push(`1 ${[...origin, ...normal, ...u, ...cross(normal, u)].join(' ')}`);
  }

  /** The last shape is the whole. */
  text(): string {
    const { lines, planes, shapes } = this;
    const name = (part: number): string => `${part > 0 ? '+' : '-'}${shapes.length + 1 - Math.abs(part)} 0 `;
    return [
      'CASCADE Topology V1, (c) Matra-Datavision\nLocations 0\nCurve2ds 0',
      `Curves ${lines.length}`,
      lines.join('\n'),
      'Polygon3D 0\nPolygonOnTriangulations 0',
      `Surfaces ${planes.length}`,
      planes.join('\n'),
      `Triangulations 0\n\nTShapes ${shapes.length}`,
      shapes.map(({ head, flags, parts }) => `${head}\n${flags}\n${parts.map(name).join('')}*`).join('\n'),
      '\n+1 0\n',
    ].join('\n');
  }
}

/** Each body is a list of shells. Unless they are `closed`, only their faces are written. */
export function writeBrep(bodies: Polyhedron[][], closed: boolean): string {
  const writer = new BrepWriter();
  const shell = (polyhedron: Polyhedron): number => writer.add('Sh\n', '0101100', writer.addFaces(polyhedron));
  const parts = closed
    ? bodies.map((shells) => writer.add('So\n', '0100000', shells.map(shell)))
    : bodies.flat().flatMap((polyhedron) => writer.addFaces(polyhedron));
  writer.add('Co\n', '1100000', parts);
  return writer.text();
}
