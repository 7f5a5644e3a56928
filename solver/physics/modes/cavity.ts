// A model as a closed cavity: every cell that is no metal has a field, and every wall that has no condition is metal.
import { divide, scale, squareRoot } from '../../math/complex.ts';
import { VACUUM_IMPEDANCE } from '../../math/constants.ts';
import { findCarriers, type Carriers } from '../../maxwell/carriers.ts';
import { isTransparent, OPEN, PEC, SHIELDED, type Domain } from '../../maxwell/domain.ts';
import { FaceBoundaries } from '../../maxwell/face-boundaries.ts';
import { METAL, type Boundary, type Material, type Model } from '../../maxwell/model.ts';
import { CONDUCTOR_INDEX, largestIndex } from '../../maxwell/orders.ts';
import { wallIn } from '../../maxwell/symmetry/cut.ts';
import { commonPlanes, planesOfNodes } from '../../maxwell/symmetry/mirror.ts';
import { statedParity } from '../../maxwell/symmetry/planes.ts';
import { indicesWhere } from '../../mesh/growing.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { buildTopology } from '../../mesh/topology.ts';
import { sharedInt32 } from '../../parallel/shared.ts';

/** With a higher loss tangent, a material keeps the field out more than it holds it, and nothing rings within it. */
const OPAQUE_TANGENT = 2;

export interface Cavity {
  model: Model;
  /** For each material that conducts so well that it has no field, the impedance of its surface. */
  skins: (Boundary | undefined)[];
  domain: Domain;
  carriers: Carriers;
}

export function isOpaque(material: Material, frequency: number): boolean {
  const { epsilon } = material.at(frequency);
  return [0, 4, 8].every((i) => -epsilon[i].im > OPAQUE_TANGENT * Math.abs(epsilon[i].re));
}

export function skinOf(material: Material, frequency: number): Boundary | undefined {
  if (!isOpaque(material, frequency) || largestIndex(material, frequency) <= CONDUCTOR_INDEX) return undefined;
  return {
    type: 'impedance',
    ohms: (at) => {
      const [electric, magnetic] = Object.values(material.at(at)).map(([entry]) => squareRoot(entry));
      return scale(divide(magnetic, electric), VACUUM_IMPEDANCE);
    },
  };
}

export function closeCavity(model: Model, skins: Cavity['skins']): Cavity {
  const { mesh, topology, cellMaterial, boundaries, triangleBoundary, planes = [] } = model;
  const { faceCells, faceTriangle, faceVertices } = topology;
  const skinOfCell = (cell: number): Boundary | undefined =>
    cell < 0 ? undefined : cellMaterial[cell] === METAL ? PEC : skins[cellMaterial[cell]];
  const medium = faceCells.map((cell) => (cell < 0 || skinOfCell(cell) ? SHIELDED : cell));
  const nodePlanes = planesOfNodes(mesh, planes);
  const inPlanes = [false, true].map((isElectric) => [OPEN, ...boundaries].map((kind) => wallIn(kind, isElectric)));
  const boundary = FaceBoundaries.from(topology.faceCount, (face) => {
    const index = faceTriangle[face] < 0 ? -1 : triangleBoundary[faceTriangle[face]];
    const named = boundaries[index] as Boundary | undefined;
    const sides = Number(medium[2 * face] >= 0) + Number(medium[2 * face + 1] >= 0);
    if (sides !== 1) return sides === 2 ? (named ?? OPEN) : PEC;
    const skin = skinOfCell(faceCells[2 * face]) ?? skinOfCell(faceCells[2 * face + 1]);
    if (skin) return named && !isTransparent(named) ? named : skin;
    const plane = planes.length > 0 ? commonPlanes(nodePlanes, faceVertices.subarray(3 * face, 3 * face + 3)) : 0;
    return plane ? inPlanes[Number((plane & statedParity(model)) > 0)][index + 1] : (named ?? PEC);
  });
  const cells = indicesWhere(mesh.tetrahedra.count, (cell) => !skinOfCell(cell));
  const domain = { medium, boundary, cells, wedges: new Int32Array(), surface: new Int32Array(), notices: [] };
  return { model, skins, domain, carriers: findCarriers(topology, domain) };
}

/** The same cavity on a mesh whose elements are pieces of its own. */
export function recut(
  { model, skins }: Cavity,
  { mesh, tetrahedra, triangles }: { mesh: Mesh } & Record<'tetrahedra' | 'triangles', { parent: number }[]>,
): Cavity {
  const cellMaterial = sharedInt32(tetrahedra.map(({ parent }) => model.cellMaterial[parent]));
  const triangleBoundary = sharedInt32(triangles.map(({ parent }) => model.triangleBoundary[parent]));
  const topology = buildTopology(mesh);
  return closeCavity({ ...model, mesh, topology, cellMaterial, triangleBoundary, coarser: undefined }, skins);
}

/** The materials that have a field, by their numbers. */
export function fillings({ model, domain }: Cavity): number[] {
  return [...new Set(domain.cells.map((cell) => model.cellMaterial[cell]))].sort((a, b) => a - b);
}
