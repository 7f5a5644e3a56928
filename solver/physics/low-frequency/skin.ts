// Gives the cells of conductors the orders that the skin depth δ needs. What counts is how thick a cell is, since a thin
// plate has flat cells, and how far below the surface it lies, since the field falls as exp(−depth / δ).
import { VACUUM_PERMEABILITY } from '../../math/constants.ts';
import { TETRAHEDRON_FACES } from '../../math/simplex.ts';
import { cross, dot, minus, norm, vectorAt, type Vector } from '../../math/vector.ts';
import type { Material } from '../../maxwell/model.ts';
import { boundingBox, verticesOf, type Mesh } from '../../mesh/mesh.ts';
import { centroid } from '../../mesh/place.ts';
import type { Enclosure } from './enclosure.ts';
import { largestEntry, type Filling } from './media.ts';

/** By order, the thickness of a cell in skin depths up to which a round wire's resistance is right to about 0.2%. */
const THICKEST = [0, 0.15, 0.7, 1.55, 2.7, 4.2, 6];
/** Beyond this many times that, the error passes 1%. */
const TOLERATED = 1.25;
/** Eddy currents count up to this many times the size of the sources away, or the distance of their material. */
const REACH = 3;
/** Of the surface that counts. */
const MOST_UNRESOLVED = 0.15;

/** Of a material whose surface is too coarse. */
export interface Shortfall {
  material: Material;
  depth: number;
  place: Vector;
  /** The size of element that would do at the order that it has. */
  size: number;
}

export function skinDepth(material: Material, frequency: number): number {
  const mu = VACUUM_PERMEABILITY * largestEntry([material.at(frequency).mu]);
  return 1 / Math.sqrt(Math.PI * frequency * mu * (material.conductivity ?? 0));
}

/** The smallest of its four heights, and the area of the face under that. */
function shapeOf(mesh: Mesh, cell: number): { thickness: number; area: number } {
  const corners = Array.from(verticesOf(mesh, 3, cell), (node) => vectorAt(mesh.coordinates, node));
  const normals = TETRAHEDRON_FACES.map(([a, b, c]) =>
    cross(minus(corners[b], corners[a]), minus(corners[c], corners[a])),
  );
  const area = Math.max(...normals.map(norm));
  return { thickness: Math.abs(dot(normals[0], minus(corners[3], corners[0]))) / area, area };
}

/** For each of `cells`, about how far below the surface of its material it begins. */
function depthsOf({ model, domain }: Enclosure, filling: Filling, cells: number[], thicknesses: number[]): number[] {
  const { mesh, topology } = model;
  const depths = new Float64Array(mesh.coordinates.length / 3).fill(Infinity);
  const mediumOn = (side: number): number => filling.cellMedium[domain.medium[side]];
  const onPort = new Set(model.ports.flatMap(({ triangles }) => Array.from(triangles)));
  domain.boundary.forEach(({ type }, face) => {
    const isInterface = domain.medium[2 * face + 1] >= 0 && mediumOn(2 * face) !== mediumOn(2 * face + 1);
    const isWall = type !== 'open' && type !== 'pec';
    if (isInterface || isWall || onPort.has(topology.faceTriangle[face]))
      for (let corner = 0; corner < 3; corner++) depths[topology.faceVertices[3 * face + corner]] = 0;
  });
  const corners = cells.map((cell) => verticesOf(mesh, 3, cell));
  const topOf = ([a, b, c, d]: Int32Array): number => Math.min(depths[a], depths[b], depths[c], depths[d]);
  for (let moved = true; moved;) {
    moved = false;
    corners.forEach((nodes, i) => {
      const bottom = topOf(nodes) + thicknesses[i];
      for (const node of nodes) if (bottom < depths[node]) [depths[node], moved] = [bottom, true];
    });
  }
  return corners.map(topOf);
}

/** An order for each of the domain's cells: `lowest`, or as much more up to `highest` as it needs. */
export function resolveSkins(
  enclosure: Enclosure,
  filling: Filling,
  { frequency, sources }: { frequency: number; sources: number[] },
  [lowest, highest]: number[],
): { orders: Uint8Array; shortfalls: Shortfall[] } {
  const { mesh } = enclosure.model;
  const { min, max } = boundingBox({
    coordinates: Float64Array.from(sources.flatMap((node) => vectorAt(mesh.coordinates, node))),
  });
  const extent = norm(minus(max, min));
  const orders = new Uint8Array(mesh.tetrahedra.count).fill(lowest);
  const shortfalls = filling.used.flatMap((medium): Shortfall[] => {
    const material = filling.materials[medium];
    const depth = skinDepth(material, frequency);
    if (depth === Infinity) return [];
    const cells = Array.from(enclosure.domain.cells).filter((cell) => filling.cellMedium[cell] === medium);
    const shapes = cells.map((cell) => shapeOf(mesh, cell));
    const tops = depthsOf(
      enclosure,
      filling,
      cells,
      shapes.map(({ thickness }) => thickness),
    );
    const places = cells.map((cell) => centroid(mesh.coordinates, verticesOf(mesh, 3, cell)));
    const distances = places.map((place) =>
      Math.hypot(...place.map((x, axis) => Math.max(0, min[axis] - x, x - max[axis]))),
    );
    const range = Math.max(
      extent,
      distances.reduce((least, distance) => Math.min(least, distance)),
    );
    let [surface, unresolved, worst] = [0, 0, { share: 0, i: 0 }];
    shapes.forEach(({ thickness, area }, i) => {
      const need = (thickness / depth) * Math.exp(-tops[i] / (2 * depth));
      let order = lowest;
      while (order < highest && need > THICKEST[order] && distances[i] < REACH * range) order++;
      orders[cells[i]] = order;
      // The loss falls with the sixth power of the distance from a small coil.
      const share = tops[i] > 0 ? 0 : area / (1 + (distances[i] / range) ** 2) ** 3;
      surface += share;
      if (need <= TOLERATED * thickestAt(order)) return;
      unresolved += share;
      if (share > worst.share) worst = { share, i };
    });
    if (!(unresolved > MOST_UNRESOLVED * surface)) return [];
    return [{ material, depth, place: places[worst.i], size: 1.5 * depth * thickestAt(orders[cells[worst.i]]) }];
  });
  return { orders: Uint8Array.from(enclosure.domain.cells, (cell) => orders[cell]), shortfalls };
}

/** The highest order that is picked unasked. */
export const HIGHEST_SKIN_ORDER = THICKEST.length - 1;

function thickestAt(order: number): number {
  return THICKEST[order] ?? THICKEST[HIGHEST_SKIN_ORDER] * (order / HIGHEST_SKIN_ORDER) ** 2;
}
