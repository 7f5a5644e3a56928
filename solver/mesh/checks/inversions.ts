// The repair of inverted elements, by the gentlest means that works: surfaces carry the physics, so they move last.
import type { Dimension } from '../../math/simplex.ts';
import { minus, norm, vectorAt, type Vector } from '../../math/vector.ts';
import { faceNodes } from '../faces.ts';
import type { Mesh } from '../mesh.ts';
import type { Topology } from '../topology.ts';
import { bend } from './bend.ts';
import { ElementMap } from './jacobian.ts';
import { straighten } from './straighten.ts';

/** How readily a node on a surface moves, beside one inside a volume, once it has to. */
const SURFACE_MOBILITY = 0.02;
const STEPS = 200;

export interface Repair {
  /** The elements that were repaired with all surfaces in place. */
  bent: number[];
  /** Those for which a surface had to give. */
  straightened: number[];
  /** The largest move of a node on a surface. */
  move: { distance: number; place: Vector };
  /** Those that could not be repaired. */
  tangled: number[];
}

/** Moves the mesh's nodes. `signs` holds the sign that each element's Jacobian should have, or 0 to leave it out. */
export function repairInversions(
  mesh: Mesh,
  topology: Topology,
  dimension: Dimension,
  signs: Int8Array,
): Repair | undefined {
  const inverted = findInverted(mesh, dimension, signs);
  if (inverted.length === 0) return undefined;
  const before = mesh.coordinates.slice();
  const isOnSurface = surfaceNodes(mesh, topology);
  const bendWith = (surfaceMobility: number, elements: number[], steps = STEPS): number[] =>
    dimension === 3
      ? bend(
          mesh,
          signs,
          isOnSurface.map((flag) => (flag ? surfaceMobility : 1)),
          elements,
          steps,
        )
      : elements;
  const stubborn = bendWith(0, inverted);
  // Long bending leaves distorted elements, which is worse than a slight move of a surface but far better than straightening.
  // A step removes one dip of the Jacobian, and higher orders have more of them.
  const hardest = bendWith(SURFACE_MOBILITY, bendWith(SURFACE_MOBILITY, stubborn), 1.5 * STEPS * (mesh.order - 1) ** 2);
  const tangled = straighten(mesh, dimension, signs, hardest);
  const move = largestMove(before, mesh.coordinates, isOnSurface);
  const repaired = without(inverted, tangled);
  const bent = move.distance > 0 ? without(repaired, stubborn) : repaired;
  return { bent, straightened: without(repaired, bent), move, tangled };
}

function findInverted(mesh: Mesh, dimension: Dimension, signs: Int8Array): number[] {
  const map = new ElementMap(mesh, dimension);
  const inverted: number[] = [];
  signs.forEach((sign, element) => {
    if (sign !== 0 && map.load(element).isInverted(sign)) inverted.push(element);
  });
  return inverted;
}

/** 1 for the nodes on outer faces, on triangles and between parts. */
function surfaceNodes(mesh: Mesh, topology: Topology): Float64Array {
  const { faceCount, faceCells, faceTriangle } = topology;
  const { parts } = mesh.tetrahedra;
  const flags = new Float64Array(mesh.coordinates.length / 3);
  for (let face = 0; face < faceCount; face++) {
    const other = faceCells[2 * face + 1];
    if (other >= 0 && faceTriangle[face] < 0 && parts[faceCells[2 * face]] === parts[other]) continue;
    for (const node of faceNodes(mesh, topology, face)) flags[node] = 1;
  }
  return flags;
}

function largestMove(before: Float64Array, after: Float64Array, isCounted: Float64Array): Repair['move'] {
  const distances = isCounted.map((flag, node) => flag && norm(minus(vectorAt(after, node), vectorAt(before, node))));
  const distance = distances.reduce((a, b) => Math.max(a, b));
  return { distance, place: vectorAt(before, distances.indexOf(distance)) };
}

function without(elements: number[], others: number[]): number[] {
  const excluded = new Set(others);
  return elements.filter((element) => !excluded.has(element));
}
