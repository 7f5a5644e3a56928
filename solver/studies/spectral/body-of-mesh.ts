// The metal that the wave meets in a mesh, as a smooth body.
import { createHash } from 'node:crypto';
import { compact, type Faceted, type Triangle } from '../../cad/import/stl/triangles.ts';
import type { Place } from '../../case/document.ts';
import type { MeshedCase } from '../../case/read.ts';
import { lattice, latticeCells } from '../../math/simplex.ts';
import { minus, norm, plus, times, vectorAt } from '../../math/vector.ts';
import { findDomain, SHIELDED } from '../../maxwell/domain.ts';
import { withBareFaces } from '../../mesh/bare-faces.ts';
import { faceNodes } from '../../mesh/faces.ts';
import { boundingBox, verticesOf, type Mesh } from '../../mesh/mesh.ts';
import { centroid, type MeshSource } from '../../mesh/place.ts';
import type { PreparedMesh } from '../../mesh/prepare.ts';
import { fitFacets } from '../../spectral/fit/facets.ts';
import type { Fit } from '../../spectral/fit/fit.ts';
import { nameParts } from '../model/coverage.ts';
import { loadMesh } from '../model/load-mesh.ts';
import { buildModel, type Physics } from '../model/model.ts';
import { surfaceKeys } from '../model/ports.ts';
import type { Findings } from '../study.ts';
import { isAir, materialRefusal, noMetalRefusal, refusingFlaws, wallRefusal } from './refusals.ts';
import { refuseHalves } from './symmetry.ts';

/** Of an element's size. */
const STRAIGHT = 1e-6;

export async function bodyOfMesh(
  given: MeshedCase,
  physics: Physics,
  frequencies: readonly number[],
  loader: (source: MeshSource, top: Place) => PreparedMesh = loadMesh,
): Promise<Fit & Findings> {
  const { place, unit, file } = given;
  const keys = surfaceKeys(place, Object.keys(file.boundaries));
  const loaded = withBareFaces(loader({ path: given.meshPath, unit }, place), keys);
  const { mesh, topology } = loaded;
  const model = buildModel(given, { ...physics, planes: [] }, mesh, topology);
  refuseHalves(given, boundingBox(mesh));
  const { cells, boundary, medium, notices } = findDomain(model);
  const subject = { mesh, topology, unit, place };

  const matter = model.materials.map((material) => !isAir(material, frequencies));
  const cell = cells.find((each) => matter[model.cellMaterial[each]]);
  if (cell !== undefined) {
    const key = nameParts(subject, 3, physics.regionKeys).get(mesh.tetrahedra.parts[cell]) ?? '*';
    const point = centroid(mesh.coordinates, verticesOf(mesh, 3, cell));
    throw materialRefusal(given, place.at('regions', key), file.regions[key], point);
  }
  const isLit = (face: number): boolean => medium[2 * face] !== SHIELDED || medium[2 * face + 1] !== SHIELDED;
  const walls = boundary.facesWhere(({ type }) => type !== 'open').filter(isLit);
  const other = walls.find((face) => boundary.at(face).type !== 'pec');
  if (other !== undefined) {
    const key = nameParts(subject, 2, physics.boundaryKeys).get(mesh.triangles.parts[topology.faceTriangle[other]]);
    throw wallRefusal(given, key ?? '*', centroid(mesh.coordinates, faceNodes(mesh, topology, other)));
  }
  if (walls.length === 0) throw noMetalRefusal(given);

  const triangles = Array.from(walls, (face) => faceNodes(mesh, topology, face));
  const fit = await refusingFlaws(given, place.at('geometry', 'mesh'), () => fitSurface(facetsOf(mesh, triangles)));
  return { ...fit, notices: [...loaded.notices, ...notices], warnings: loaded.warnings };
}

/** Curved triangles are cut into flat ones between their nodes. If all are straight, only their vertices are on the body. */
export function facetsOf({ coordinates, order }: Mesh, elements: Int32Array[]): Faceted {
  const points = Array.from({ length: coordinates.length / 3 }, (_, node) => vectorAt(coordinates, node));
  const isStraight = (nodes: Int32Array): boolean =>
    lattice(2, order).every((label, i) => {
      const flat = label.map((share, k) => times(points[nodes[k]], share / order)).reduce(plus);
      return norm(minus(points[nodes[i]], flat)) <= STRAIGHT * norm(minus(points[nodes[1]], points[nodes[0]]));
    });
  const cells = latticeCells(2, order === 1 || elements.every(isStraight) ? 1 : order);
  const triangles = elements.flatMap((nodes) => cells.map(([a, b, c]): Triangle => [nodes[a], nodes[b], nodes[c]]));
  return compact({ points, triangles });
}

let last: { key: string; fit: Fit } | undefined;

/** The last fit is kept, since the app checks a case after every edit, and few edits change the shape. */
export function fitSurface(surface: Faceted): Fit {
  const numbers = new Float64Array(3 * (surface.points.length + surface.triangles.length));
  [...surface.points, ...surface.triangles].forEach((three, i) => numbers.set(three, 3 * i));
  const key = createHash('sha256').update(numbers).digest('hex');
  if (last?.key !== key) last = { key, fit: fitFacets(surface) };
  return last.fit;
}
