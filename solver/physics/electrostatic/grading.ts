// Thin layers of elements round the conductors' rims and edges. The field is infinite there, and an element's share of
// the error of the energy falls only as its width, whatever its order.
import { buildPatches } from '../../bem/patches.ts';
import { dihedralAngles } from '../../fem/dihedral.ts';
import { DEGREE } from '../../math/constants.ts';
import { isSharp } from '../../maxwell/sharp-edges.ts';
import { groupByEdge } from '../../maxwell/sides.ts';
import { halveEdges } from '../../mesh/bisect.ts';
import { faceNodes } from '../../mesh/faces.ts';
import { indicesWhere } from '../../mesh/growing.ts';
import { cutLayers } from '../../mesh/layers.ts';
import { type Mesh } from '../../mesh/mesh.ts';
import { buildTopology } from '../../mesh/topology.ts';
import { sharedInt32 } from '../../parallel/shared.ts';
import type { Arrangement } from './arrangement.ts';

export interface Graded {
  arrangement: Arrangement;
  /** Of each element: 0 for the outermost layer, and for what is in none. */
  layers: Uint8Array;
}

/** A wedge that is wider than a flat face by less than this is too blunt to matter. */
const BLUNT = 30 * DEGREE;

/** Gives the arrangement with any number of cuts round each singular edge. Each leaves a quarter of the width. */
export function gradingOf(given: Arrangement): (cuts: number) => Graded {
  let base: { arrangement: Arrangement; ends: Uint8Array } | undefined;
  return (cuts) => {
    if (cuts > 0) base ??= separate(given);
    if (cuts === 0 || !base?.ends.includes(1))
      return { arrangement: given, layers: new Uint8Array(given.cells.length) };
    const layered = cutLayers(
      withLabelledFaces(base.arrangement),
      base.ends.map((mark) => mark * cuts),
    );
    const arrangement = carriedOver(base.arrangement, layered);
    return { arrangement, layers: Uint8Array.from(arrangement.cells, (cell) => layered.tetrahedra[cell].layer) };
  };
}

/** Layers follow whatever joins two singular vertices, so an edge that does so without being singular is halved. */
function separate(given: Arrangement): { arrangement: Arrangement; ends: Uint8Array } {
  const mesh = withLabelledFaces(given);
  const [edges, { edgeVertices, edgeCount }] = [singularEdges(given), given.topology];
  const ends = endsOf(given, edges);
  const isBridge = (edge: number): boolean =>
    !edges.has(edge) && ends[edgeVertices[2 * edge]] + ends[edgeVertices[2 * edge + 1]] === 2;
  const bridges = new Set(
    Array.from(indicesWhere(edgeCount, isBridge), (edge) => edgeVertices.subarray(2 * edge, 2 * edge + 2).join()),
  );
  if (bridges.size === 0) return { arrangement: given, ends };
  // With other triangles, the edges have other numbers.
  const topology = buildTopology(mesh);
  const marked = new Uint8Array(topology.edgeCount).map((_, edge) => {
    const [a, b] = topology.edgeVertices.subarray(2 * edge, 2 * edge + 2);
    return Number(ends[a] > 0 && bridges.has(`${a},${b}`));
  });
  const arrangement = carriedOver(given, halveEdges(mesh, topology, marked));
  return { arrangement, ends: endsOf(arrangement, singularEdges(arrangement)) };
}

function endsOf({ mesh, topology: { edgeVertices } }: Arrangement, edges: Set<number>): Uint8Array {
  const ends = new Uint8Array(mesh.coordinates.length / 3);
  for (const edge of edges) ends[edgeVertices[2 * edge]] = ends[edgeVertices[2 * edge + 1]] = 1;
  return ends;
}

/** Those with more than a right angle of dielectric for each side of a conductor that meets there, and folds of sheets. */
function singularEdges({ mesh, topology, cells, conductors, grounded }: Arrangement): Set<number> {
  const faces = [...conductors, grounded].flatMap((own) => [...own]);
  const [patches, hasField] = [buildPatches(mesh, topology, faces), new Set(cells)];
  const faceOf = (use: number): number => faces[Math.floor(use / 3)];
  const excess = new Map<number, number>();
  for (const uses of groupByEdge(topology, faces).filter((each) => isSharp(patches, each))) {
    const sides = uses.flatMap((use) =>
      [0, 1].filter((side) => hasField.has(topology.faceCells[2 * faceOf(use) + side])),
    );
    const isFold = uses.length === 2 && sides.length === 4;
    excess.set(
      topology.faceEdges[3 * faceOf(uses[0]) + (uses[0] % 3)],
      isFold ? Infinity : -90 * DEGREE * sides.length,
    );
  }
  const dihedral = dihedralAngles(mesh);
  for (const cell of cells) {
    for (let local = 0; local < 6; local++) {
      const sum = excess.get(topology.cellEdges[6 * cell + local]);
      if (sum !== undefined) excess.set(topology.cellEdges[6 * cell + local], sum + dihedral(cell, local));
    }
  }
  return new Set([...excess].flatMap(([edge, angle]) => (angle > BLUNT ? edge : [])));
}

const listsOf = ({ conductors, grounded, insulating, open }: Arrangement): Int32Array[] => [
  grounded,
  insulating,
  open?.faces ?? new Int32Array(),
  ...conductors,
];

/** The mesh with a triangle on each face of `listsOf`, whose part says which list it is in, and with no others. */
function withLabelledFaces(arrangement: Arrangement): Mesh {
  const [{ mesh, topology }, lists] = [arrangement, listsOf(arrangement)];
  const nodes = sharedInt32(
    lists.flatMap((faces) => [...faces].flatMap((face) => [...faceNodes(mesh, topology, face)])),
  );
  const parts = sharedInt32(lists.flatMap((faces, list) => Array.from(faces, () => list)));
  const [groups, entities] = [mesh.groups, mesh.entities].map((all) => all.filter(({ dimension }) => dimension === 3));
  return { ...mesh, groups, entities, triangles: { count: parts.length, nodes, parts } };
}

/** The same on a mesh that was cut from `withLabelledFaces`. */
function carriedOver(
  old: Arrangement,
  { mesh, tetrahedra }: { mesh: Mesh; tetrahedra: { parent: number }[] },
): Arrangement {
  const [topology, hadField] = [buildTopology(mesh), new Set(old.cells)];
  const [grounded, insulating, faces, ...conductors] = listsOf(old).map((_, list) =>
    topology.triangleFace.filter((_face, triangle) => mesh.triangles.parts[triangle] === list),
  );
  return {
    ...old,
    ...{ mesh, topology, grounded, insulating, conductors },
    cells: indicesWhere(tetrahedra.length, (cell) => hadField.has(tetrahedra[cell].parent)),
    cellMedium: sharedInt32(tetrahedra.map(({ parent }) => old.cellMedium[parent])),
    open: old.open && { ...old.open, faces },
  };
}
