// Polyhedra in OpenCASCADE's text format. Faces share their edges and vertices, so nothing has to be sewn.
import { cross, dot, minus, norm, unit, type Vector } from '../../../math/vector.ts';
import { BrepWriter, CONFUSION } from '../../brep-writer.ts';
import { sidesOfLoop, type Polygon, type Polyhedron } from './polygons.ts';
import { edgeKey, type Side } from './triangles.ts';

class PolyhedronWriter extends BrepWriter {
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
    const vertex = (point: number): number => (vertices[point] ??= this.addVertex(points[point], tolerance));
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
    const line = this.curves.push(`1 ${[...from, ...unit(along)].join(' ')}`);
    return this.add(`Ed\n ${tolerance} 1 1 0\n1  ${line} 0 0 ${norm(along)}\n0\n`, '0101000', ends);
  }

  private addPlane({ origin, normal }: Polygon): number {
    const u = unit(cross(Math.abs(normal[1]) < 0.7 ? [0, 1, 0] : [0, 0, 1], normal));
    return this.surfaces.push(`1 ${[...origin, ...normal, ...u, ...cross(normal, u)].join(' ')}`);
  }
}

/** Each body is a list of shells. Unless they are `closed`, only their faces are written. */
export function writeBrep(bodies: Polyhedron[][], closed: boolean): string {
  const writer = new PolyhedronWriter();
  const shell = (polyhedron: Polyhedron): number => writer.add('Sh\n', '0101100', writer.addFaces(polyhedron));
  const parts = closed
    ? bodies.map((shells) => writer.add('So\n', '0100000', shells.map(shell)))
    : bodies.flat().flatMap((polyhedron) => writer.addFaces(polyhedron));
  writer.add('Co\n', '1100000', parts);
  return writer.text();
}
