// OpenCASCADE's text format. A shape follows its parts, and names them by their place from the end of the list, with a
// sign for their sense. It names its geometry by its place in one of three other lists, from 1.
import type { Vector } from '../math/vector.ts';

/** OpenCASCADE's least tolerance. */
export const CONFUSION = 1e-7;

/** Its parts are places in the list, from 1, and negative if reversed. */
interface Shape {
  head: string;
  flags: string;
  parts: number[];
}

export class BrepWriter {
  /** Those in the parameters of a surface. */
  readonly flatCurves: string[] = [];
  readonly curves: string[] = [];
  readonly surfaces: string[] = [];
  private readonly shapes: Shape[] = [];

  add(head: string, flags: string, parts: number[] = []): number {
    return this.shapes.push({ head, flags, parts });
  }

  addVertex(point: Vector, tolerance = CONFUSION): number {
    return this.add(`Ve\n${tolerance}\n${point.join(' ')}\n0 0\n`, '0101101');
  }

  /** The last shape is the whole. */
  text(): string {
    const { flatCurves, curves, surfaces, shapes } = this;
    const name = (part: number): string => `${part > 0 ? '+' : '-'}${shapes.length + 1 - Math.abs(part)} 0 `;
    const list = (heading: string, entries: string[]): string =>
      [`${heading} ${entries.length}`, ...entries].join('\n');
    return [
      'CASCADE Topology V1, (c) Matra-Datavision\nLocations 0',
      list('Curve2ds', flatCurves),
      list('Curves', curves),
      'Polygon3D 0\nPolygonOnTriangulations 0',
      list('Surfaces', surfaces),
      `Triangulations 0\n\nTShapes ${shapes.length}`,
      shapes.map(({ head, flags, parts }) => `${head}\n${flags}\n${parts.map(name).join('')}*`).join('\n'),
      '\n+1 0\n',
    ].join('\n');
  }
}
