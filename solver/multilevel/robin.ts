// The absorbing condition n × μ⁻¹ curl E = jk Y E_t on facets of elements, which adds jk Y ∫ v_t · E_t to the matrix.
import { massMatrix } from '../bem/local-matrices.ts';
import { buildPatches } from '../bem/patches.ts';
import { basisFunctions } from '../fem/basis.ts';
import { meanOfMedium, type VolumeForm } from '../fem/element-matrices.ts';
import { TANGENTS } from '../fem/mapping.ts';
import { Sampler, sitesAlong } from '../fem/sampler.ts';
import type { Space } from '../fem/space.ts';
import { EntryList, type Entries } from '../linalg/sparse/entries.ts';
import { complex, multiply, scale, squareRoot, type Complex } from '../math/complex.ts';
import { memoize } from '../math/memoize.ts';
import { TETRAHEDRON_FACE_EDGES } from '../math/simplex.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { Topology } from '../mesh/topology.ts';

interface Geometry {
  mesh: Mesh;
  topology: Topology;
}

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

/** jk Y, from the mesh's cell and the place among the facets. */
type Load = (cell: number, index: number) => Complex;

/** Each of `facets` is 4 · element + its face, or on triangles 3 · element + its edge. */
export function robinEntries(geometry: Geometry, space: Space, facets: ArrayLike<number>, loadOf: Load): Entries {
  return (space.dimension === 2 ? entriesOnEdges : entriesOnFaces)(geometry, space, facets, loadOf);
}

function entriesOnFaces({ mesh, topology }: Geometry, space: Space, faces: ArrayLike<number>, loadOf: Load): Entries {
  const { cells, order, start, unknowns } = space;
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

/** The step along each edge of the reference triangle. */
// prettier-ignore
const ALONG = [[1, 0], [0, 1], [-1, 1]];

/** With x(s) along an edge, v_t = v̂ · step / |x′|. */
function entriesOnEdges({ mesh }: Geometry, space: Space, edges: ArrayLike<number>, loadOf: Load): Entries {
  const [list, sampler] = [new EntryList(), new Sampler(mesh, space)];
  for (let i = 0; i < edges.length; i++) {
    const [element, edge] = [Math.floor(edges[i] / 3), edges[i] % 3];
    const [order, [a, b]] = [space.order[element], ALONG[edge]];
    const functions = basisFunctions(2, order);
    const own = [...functions.keys()].filter((f) => functions[f].entity === edge);
    const sites = sitesAlong(edge, order + mesh.order, 0);
    const [table, mass] = [sites.basis('curl', order), new Float64Array(order * order)];
    for (let point = 0, n = functions.length; point < sites.count; point++) {
      const { frame } = sampler.moveTo(element, sites, point);
      const speed = Math.hypot(...[0, 1, 2].map((axis) => a * frame[TANGENTS + axis] + b * frame[TANGENTS + 3 + axis]));
      const traces = own.map((f) => a * table[6 * point * n + f] + b * table[(6 * point + 1) * n + f]);
      const weight = (sites.weights?.[point] ?? 0) / speed;
      traces.forEach((u, column) => traces.forEach((v, row) => (mass[row + order * column] += weight * u * v)));
    }
    list.addMatrix(
      own.map((f) => sampler.unknowns[f]),
      mass,
      loadOf(space.cells[element], i),
    );
  }
  return list.all;
}
