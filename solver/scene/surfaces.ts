// The faces that can be seen or picked, sorted by what they belong to.
import { InputError } from '../errors.ts';
import { findRegions, UNBOUNDED } from '../maxwell/regions.ts';
import { findSides } from '../maxwell/sides.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { Topology } from '../mesh/topology.ts';
import type { Facets, SceneSurface } from '../results/scene.ts';

export interface Surface extends Omit<SceneSurface, keyof Facets> {
  faces: number[];
}

export function findSurfaces(mesh: Mesh, topology: Topology): Surface[] {
  const { faceCount, faceCells, faceTriangle } = topology;
  const voidWalls = findVoidWalls(mesh, topology);
  const bodyOf = (cell: number): number => (cell < 0 ? -1 : mesh.tetrahedra.parts[cell]);
  const surfaces = new Map<string, Surface>();
  for (let face = 0; face < faceCount; face++) {
    const first = bodyOf(faceCells[2 * face]);
    const second = bodyOf(faceCells[2 * face + 1]);
    if (first === second && faceTriangle[face] < 0) continue;
    const part = faceTriangle[face] < 0 ? undefined : mesh.triangles.parts[faceTriangle[face]];
    const bodies = [first, second].filter((body) => body >= 0).sort((a, b) => a - b);
    const lids = bodies.length === 1 ? voidWalls.get(face) : undefined;
    const key = `${part} ${bodies.join()} ${lids?.join()}`;
    const surface = surfaces.get(key) ?? { part, bodies, enclosesVoid: lids !== undefined, lids, faces: [] };
    surfaces.set(key, surface);
    surface.faces.push(face);
  }
  return [...surfaces.values()];
}

/** The lids of each wall's void. Where parts overlap there is no telling, and the check of the case says so. */
function findVoidWalls(mesh: Mesh, topology: Topology): Map<number, number[]> {
  if (mesh.tetrahedra.count === 0) return new Map();
  try {
    const { walls, ofSide } = findRegions({ unit: { name: '', metres: 1 } }, findSides(mesh, topology));
    const lids = new Map<number | undefined, number[]>();
    for (const side of walls) {
      const known = lids.get(ofSide.get(side)) ?? [];
      const part = mesh.triangles.parts[topology.faceTriangle[side >> 1]];
      if (ofSide.get(side ^ 1) === UNBOUNDED && !known.includes(part)) known.push(part);
      lids.set(ofSide.get(side), known);
    }
    return new Map([...walls].map((side) => [side >> 1, lids.get(ofSide.get(side)) ?? []]));
  } catch (error) {
    if (error instanceof InputError) return new Map();
    throw error;
  }
}
