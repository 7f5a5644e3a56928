// The meshed room that a low-frequency field fills. Its walls are metal unless the case says otherwise.
import { massMatrix } from '../../bem/local-matrices.ts';
import { buildPatches } from '../../bem/patches.ts';
import { buildSpace, type Numbering, type Space } from '../../fem/space.ts';
import { EntryList, type Entries } from '../../linalg/sparse/entries.ts';
import { ONE } from '../../math/complex.ts';
import { findCarriers, traceOn, type Carriers } from '../../maxwell/carriers.ts';
import { numberField } from '../../maxwell/discretisation.ts';
import { OPEN, PEC, SHIELDED, type Domain } from '../../maxwell/domain.ts';
import { FaceBoundaries } from '../../maxwell/face-boundaries.ts';
import { METAL, type Boundary, type Model, type Port } from '../../maxwell/model.ts';
import { sharpVertices } from '../../maxwell/sharp-edges.ts';
import { indicesWhere } from '../../mesh/growing.ts';
import { verticesOf } from '../../mesh/mesh.ts';

export interface Enclosure {
  model: Model;
  domain: Domain;
  carriers: Carriers;
}

export interface Numbered extends Enclosure {
  numbering: Numbering;
  space: Space;
}

const PMC: Boundary = { type: 'pmc' };

export function facesOfPort({ topology }: Model, { triangles }: Port): number[] {
  return Array.from(triangles, (triangle) => topology.triangleFace[triangle]);
}

export function enclose(model: Model): Enclosure {
  const { mesh, topology, cellMaterial, boundaries, triangleBoundary } = model;
  const medium = topology.faceCells.map((cell) => (cell >= 0 && cellMaterial[cell] !== METAL ? cell : SHIELDED));
  const onPorts = new Set(model.ports.flatMap((port) => facesOfPort(model, port)));
  const boundary = FaceBoundaries.from(topology.faceCount, (face) => {
    const triangle = topology.faceTriangle[face];
    const named = (triangle < 0 ? undefined : boundaries[triangleBoundary[triangle]]) ?? OPEN;
    if (medium[2 * face] >= 0 && medium[2 * face + 1] >= 0) return named;
    if (onPorts.has(face)) return PMC;
    const isOnMetal = topology.faceCells[2 * face + 1] >= 0;
    return named.type === 'open' || (named.type === 'sheet' && isOnMetal) ? PEC : named;
  });
  const cells = indicesWhere(mesh.tetrahedra.count, (cell) => cellMaterial[cell] !== METAL);
  const domain = { medium, boundary, cells, wedges: new Int32Array(), surface: new Int32Array(), notices: [] };
  return { model, domain, carriers: findCarriers(topology, domain) };
}

/** `orders` has one for each of the domain's cells. */
export function numberEnclosure(enclosure: Enclosure, orders: Uint8Array): Numbered {
  const { domain, carriers } = enclosure;
  const numbering = numberField({ ...enclosure, gates: [] }, { cells: orders, triangles: new Uint8Array() });
  return { ...enclosure, numbering, space: buildSpace(numbering.ends[0], domain.cells, carriers.ofCell, numbering) };
}

/** For each of the domain's cells, whether it touches a rim or a crease of a surface inside, where the field is singular. */
export function sharpCells({ model, domain }: Enclosure): Uint8Array {
  const { faceCount, faceCells } = model.topology;
  const boundary = FaceBoundaries.from(faceCount, (face) =>
    faceCells[2 * face + 1] < 0 ? OPEN : domain.boundary.at(face),
  );
  const sharp = sharpVertices(model, { ...domain, boundary });
  return Uint8Array.from(domain.cells, (cell) =>
    Number(verticesOf(model.mesh, 3, cell).some((node) => sharp[node] > 0)),
  );
}

/** The sides of a face that have a field. The two sides of a face that is not opaque count as one. */
export function sidesOf({ medium, boundary }: Domain, face: number): number[] {
  const sides = [2 * face, 2 * face + 1].filter((side) => medium[side] >= 0);
  return boundary.at(face).type === 'impedance' ? sides : sides.slice(0, 1);
}

/** ∫ u·v of the tangential parts, over these faces. */
export function surfaceMass({ model, domain, carriers, numbering }: Numbered, faces: number[]): Entries {
  const patches = buildPatches(model.mesh, model.topology, faces);
  const list = new EntryList();
  faces.forEach((face, triangle) => {
    for (const side of sidesOf(domain, face)) {
      const { order, unknowns } = traceOn(carriers, numbering, side);
      list.addMatrix(unknowns, massMatrix(patches, triangle, order), ONE);
    }
  });
  return list.all;
}
