// The absorbing condition n × μ⁻¹ curl E = jk Y E_t on faces of elements, which adds jk Y ∫ v_t · E_t to the matrix.
import { massMatrix } from '../bem/local-matrices.ts';
import { buildPatches } from '../bem/patches.ts';
import { basisFunctions } from '../fem/basis.ts';
import { meanOfMedium, type VolumeForm } from '../fem/element-matrices.ts';
import type { Space } from '../fem/space.ts';
import { EntryList, type Entries } from '../linalg/sparse/entries.ts';
import { complex, multiply, scale, squareRoot, type Complex } from '../math/complex.ts';
import { memoize } from '../math/memoize.ts';
import { TETRAHEDRON_FACE_EDGES } from '../math/simplex.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { Topology } from '../mesh/topology.ts';

/** The function of a tetrahedron whose trace is each function of one of its faces. */
const traceFunctions = memoize((order: number, face: number): number[] =>
  basisFunctions(2, order).map(({ entity, index }) => {
    const own = entity < 3 ? TETRAHEDRON_FACE_EDGES[face][entity] : 6 + face;
    return basisFunctions(3, order).findIndex((f) => f.entity === own && f.index === index);
  }),
);

/** jk Y = j √(−α β) of a cell's own medium. */
export function matchedLoad({ media, cellMedium }: VolumeForm, cell: number): Complex {
  const [alpha, beta] = (['alpha', 'beta'] as const).map((term) => meanOfMedium(media, cellMedium[cell], term));
  return multiply(complex(0, 1), squareRoot(scale(multiply(alpha, beta), -1)));
}

/** Each of `faces` is 4 · element + the element's face. `loadOf` gives jk Y from the mesh's cell and the place in `faces`. */
export function robinEntries(
  { mesh, topology }: { mesh: Mesh; topology: Topology },
  { cells, order, start, unknowns }: Space,
  faces: ArrayLike<number>,
  loadOf: (cell: number, index: number) => Complex,
): Entries {
  const ofMesh = Int32Array.from(faces, (face) => topology.cellFaces[4 * cells[face >> 2] + (face & 3)]);
  const patches = buildPatches(mesh, topology, ofMesh);
  const list = new EntryList();
  for (let i = 0; i < faces.length; i++) {
    const element = faces[i] >> 2;
    const own = traceFunctions(order[element], faces[i] & 3).map((f) => unknowns[start[element] + f]);
    list.addMatrix(own, massMatrix(patches, i, order[element]), loadOf(cells[element], i));
  }
  return list.all;
}
