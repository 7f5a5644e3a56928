// A mesh before it is made: its sizes, and how many elements they will give.
import type { Assembly } from '../assembly.ts';
import { findFreeCoat, sliceCoat, type ThinCoat } from './layers.ts';
import type { MeshRequest } from './request.ts';
import { chooseSizes, facesByTag, waveSize, type Sizes } from './sizes.ts';

export interface MeshPlan {
  /** Those that are extruded. */
  coats: ThinCoat[];
  sizes: Sizes;
  expected: {
    tetrahedra: number;
    triangles: number;
    /** The triangles that face free space, and their area in m². */
    outerTriangles: number;
    outerArea: number;
  };
}

/** A coat is extruded up to this many elements thick, and until its outside is this many times wider than its body. */
const THIN = { elements: 3, stretch: 6 };
/** In element sizes. */
const TALLEST_PRISM = 0.6;
/** What Gmsh puts into a cube of the element size, and on each triangle of a volume's skin, alone or with air round it. */
const TETRAHEDRA = { perCube: 4.5, perTriangle: 1.5, inAddedAir: 3 };

export function planMesh(assembly: Assembly, request: MeshRequest, { extrude = true, scale = 1 } = {}): MeshPlan {
  const coats = extrude ? findThinCoats(assembly, request) : [];
  const sizes = chooseSizes(assembly, request, coats, scale);
  const byTag = facesByTag(assembly);
  const expected = { tetrahedra: 0, triangles: 0, outerTriangles: 0, outerArea: 0 };
  for (const { tag, volume } of assembly.volumes)
    expected.tetrahedra += (TETRAHEDRA.perCube * volume) / (sizes.volumes.get(tag) ?? Infinity) ** 3;
  for (const [tag, estimate] of sizes.triangles) {
    const count = Math.max(estimate, 1);
    const { volumes = [], area = 0, onPlane } = byTag.get(tag) ?? {};
    const above = coats.flatMap(({ base }) => base.get(tag) ?? []);
    const layers = above.length;
    const meshedSides = volumes.filter((volume) => sizes.volumes.has(volume)).length;
    expected.triangles += count * (1 + above.filter(({ face }) => face !== undefined).length);
    expected.tetrahedra +=
      count * (3 * layers + TETRAHEDRA[assembly.ball ? 'inAddedAir' : 'perTriangle'] * meshedSides);
    if ((volumes.length === 2 && layers === 0) || onPlane) continue;
    expected.outerTriangles += count;
    expected.outerArea += area;
  }
  return { coats, sizes, expected };
}

function findThinCoats(assembly: Assembly, request: MeshRequest): ThinCoat[] {
  return request.coats.flatMap((entry) => {
    const coat = findFreeCoat(assembly, entry);
    if (!coat) return [];
    const layers = request.volumes.filter(({ tag }) => coat.volumes.includes(tag));
    const sizes = layers.map(({ index, size = Infinity }) => Math.min(waveSize(request, index), size));
    const total = entry.layers.reduce((sum, layer) => sum + layer.thickness, 0);
    const size = Math.min(request.size ?? Infinity, ...sizes);
    const isThin = coat.stretch <= THIN.stretch && total <= THIN.elements * size;
    return isThin && layers.length === coat.volumes.length ? [sliceCoat(coat, TALLEST_PRISM * size)] : [];
  });
}
