// The sign that each tetrahedron's Jacobian should have. Two tetrahedra must lie on opposite sides of the face that they
// share, which fixes all signs in a connected volume but one; the volume's being positive fixes that one.
import type { Mesh } from '../mesh.ts';
import type { Topology } from '../topology.ts';
import { ElementMap } from './jacobian.ts';

export interface Orientation {
  signs: Int8Array;
  /** The connected volume that each tetrahedron is in, named by its first tetrahedron. */
  volumes: Int32Array;
}

export function orientCells(mesh: Mesh, { cellFaces, faceCells }: Topology): Orientation {
  const { count } = mesh.tetrahedra;
  const signs = new Int8Array(count);
  const volumes = new Int32Array(count);
  const queue = new Int32Array(count);
  const measures = new Float64Array(count);
  for (let seed = 0; seed < count; seed++) {
    if (signs[seed] !== 0) continue;
    signs[seed] = 1;
    queue[0] = seed;
    for (let next = 0, end = 1; next < end; next++) {
      const cell = queue[next];
      volumes[cell] = seed;
      for (let side = 0; side < 4; side++) {
        const face = cellFaces[4 * cell + side];
        const neighbour = faceCells[2 * face] + faceCells[2 * face + 1] - cell;
        if (neighbour < 0 || signs[neighbour] !== 0) continue;
        let otherSide = 0;
        while (cellFaces[4 * neighbour + otherSide] !== face) otherSide++;
        // Side s, followed by the vertex opposite, has the cell's orientation times (−1)^s.
        signs[neighbour] = (side + otherSide) % 2 === 0 ? -signs[cell] : signs[cell];
        queue[end++] = neighbour;
      }
    }
  }
  const map = new ElementMap(mesh, 3);
  for (let cell = 0; cell < count; cell++) measures[volumes[cell]] += signs[cell] * map.load(cell).determinant;
  return { signs: signs.map((sign, cell) => (measures[volumes[cell]] < 0 ? -sign : sign)), volumes };
}
