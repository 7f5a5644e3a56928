// What each face of a mesh is. There are millions of faces and few boundaries, so a face holds only an index.
import { indicesWhere } from '../mesh/growing.ts';
import type { Boundary } from './model.ts';

export class FaceBoundaries {
  private readonly kinds: Boundary[];
  private readonly indices: Uint16Array;

  private constructor(kinds: Boundary[], indices: Uint16Array) {
    this.kinds = kinds;
    this.indices = indices;
  }

  /** `boundaryOf` must give the same object to faces that are alike. */
  static from(faceCount: number, boundaryOf: (face: number) => Boundary): FaceBoundaries {
    const known = new Map<Boundary, number>();
    const indices = new Uint16Array(faceCount);
    let previous: Boundary | undefined;
    for (let face = 0; face < faceCount; face++) {
      const kind = boundaryOf(face);
      if (kind !== previous && !known.has(kind)) known.set(kind, known.size);
      indices[face] = kind === previous ? indices[face - 1] : (known.get(kind) as number);
      previous = kind;
    }
    if (known.size > 2 ** 16) throw new RangeError(`${known.size} different boundaries are too many to index.`);
    return new FaceBoundaries([...known.keys()], indices);
  }

  at(face: number): Boundary {
    return this.kinds[this.indices[face]];
  }

  forEach(visit: (boundary: Boundary, face: number) => void): void {
    for (let face = 0; face < this.indices.length; face++) visit(this.at(face), face);
  }

  /** The faces whose boundary passes a test, in rising order. */
  facesWhere(test: (boundary: Boundary) => boolean): Int32Array {
    const passes = this.kinds.map(test);
    return indicesWhere(this.indices.length, (face) => passes[this.indices[face]]);
  }

  /** `change` is called once for each different boundary. */
  map(change: (boundary: Boundary) => Boundary): FaceBoundaries {
    return new FaceBoundaries(this.kinds.map(change), this.indices);
  }
}
