// Whether a mesh from Gmsh is of use. What Gmsh prints does not tell: it reports errors beside sound meshes, and leaves
// a volume empty without any.
import { InputError, type Finding } from '../../errors.ts';
import { minus, norm, vectorAt, type Vector } from '../../math/vector.ts';
import { boundingBox, nodesOf, type Mesh } from '../../mesh/mesh.ts';
import { describePlace } from '../../mesh/place.ts';
import { prepareMesh } from '../../mesh/prepare.ts';
import type { Assembly } from '../assembly.ts';
import { extentOf } from '../solids/affine.ts';
import { tagsOfParts } from './features.ts';
import type { MeshRequest } from './request.ts';
import { facesByTag, type Sizes } from './sizes.ts';
import { untangle } from './untangle.ts';

export interface Judged {
  /** With its inverted elements repaired. */
  mesh: Mesh;
  /** Zero for a mesh that could not be better. */
  flaws: number;
  /** What the repaired mesh no longer shows. */
  warnings: Finding[];
}

/** Why a mesh is of no use, as in "Gmsh could not mesh …". */
export type Failure = string;

/** A repair may move a surface by this share of the size of its triangle. */
const HARMLESS_MOVE = 0.02;
/** Of the wavelength or the model. A smaller triangle counts as this large, since its shape matters little. */
const SMALL_TRIANGLE = 0.1;

/** The first volume or face that has no elements. */
export function findEmpty(mesh: Mesh, assembly: Assembly, sizes: Sizes): Failure | undefined {
  const [volumes, faces] = [3, 2].map((dimension) => new Set(tagsOfParts(mesh, dimension).values()));
  const face = assembly.faces.find(({ tag }) => sizes.faces.has(tag) && !faces.has(tag));
  const volume = assembly.volumes.find(({ tag }) => sizes.volumes.has(tag) && !volumes.has(tag));
  return face ? `the face "${face.keys[0]}"` : volume && `the inside of "${volume.key}"`;
}

/** Takes a mesh in metres. */
export function judgeMesh(given: Mesh, assembly: Assembly, request: MeshRequest): Judged | Failure {
  let prepared;
  try {
    prepared = prepareMesh(untangle(given), { path: '', unit: request.unit });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const [{ place }] = error.findings;
    return place ? `the solids at ${describePlace(place, request)}` : 'the solids';
  }
  const { mesh, topology } = prepared;
  const meshed = new Set(request.volumes.map(({ tag }) => tag));
  const [byTag, faceOfPart] = [facesByTag(assembly), tagsOfParts(mesh, 2)];
  for (const [triangle, part] of mesh.triangles.parts.entries()) {
    const { volumes = [], keys = [] } = byTag.get(faceOfPart.get(part) ?? -1) ?? {};
    const face = topology.triangleFace[triangle];
    const cells = topology.faceCells.subarray(2 * face, 2 * face + 2).filter((cell) => cell >= 0);
    if (cells.length < volumes.filter((tag) => meshed.has(tag)).length) return `the volume beside "${keys[0]}"`;
  }
  const { share, place } = largestMove(
    given,
    mesh,
    Math.min(request.wavelength, assembly.ball ? extentOf(assembly.ball.holds) : Infinity),
  );
  const message = `The mesh does not follow the shape at ${describePlace(place, request)}, where curved elements had to be straightened. Take a finer preset, or a smaller size there.`;
  const warnings = share > HARMLESS_MOVE ? [{ message, place, path: ['geometry', 'meshing'] }] : [];
  return { mesh, flaws: prepared.warnings.length + (share > HARMLESS_MOVE ? share : 0), warnings };
}

/** Of any node on a triangle, against the size of that triangle. */
function largestMove(before: Mesh, after: Mesh, wavelength: number): { share: number; place: Vector } {
  const { min, max } = boundingBox(before);
  const least = SMALL_TRIANGLE * Math.min(wavelength, norm(minus(max, min)));
  let largest: ReturnType<typeof largestMove> = { share: 0, place: [0, 0, 0] };
  for (let triangle = 0; triangle < before.triangles.count; triangle++) {
    const nodes = nodesOf(before, 2, triangle);
    const points = Array.from(nodes, (node) => vectorAt(before.coordinates, node));
    const size = Math.max(least, ...[0, 1, 2].map((k) => norm(minus(points[k], points[(k + 1) % 3]))));
    points.forEach((place, k) => {
      const share = norm(minus(vectorAt(after.coordinates, nodes[k]), place)) / size;
      if (share > largest.share) largest = { share, place };
    });
  }
  return largest;
}
