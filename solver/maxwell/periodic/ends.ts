// The flat top and bottom of a cell, where it meets a half space, and how far they lie from the structure.
import { InputError } from '../../errors.ts';
import { cellArea, toleranceOf, type Lattice } from '../../math/lattice.ts';
import { cross, minus, norm, vectorAt } from '../../math/vector.ts';
import { verticesOf } from '../../mesh/mesh.ts';
import { faceVerticesOf } from '../../mesh/periodic.ts';
import { centroid, describePlace } from '../../mesh/place.ts';
import { isAbsorbing, isLayer } from '../absorbers.ts';
import type { Layout } from '../discretisation.ts';
import { isTransparent } from '../domain.ts';
import type { FaceBoundaries } from '../face-boundaries.ts';
import { METAL, type Material, type Model } from '../model.ts';

export interface End {
  /** What takes the outgoing waves: a Floquet port, an absorbing wall or a perfectly matched layer. */
  type: 'port' | 'wall' | 'layer';
  /** Its z. */
  level: number;
  /** 1 at the top, and −1 at the bottom. */
  way: number;
  /** The inner side of each of its faces. The rest of its plane is metal. */
  sides: number[];
  /** Of the half space. */
  material: Material;
}

const NAMES = { port: 'open', wall: 'an absorbing wall', layer: 'a matched layer' };

function isOrdinary(model: Model, cell: number): boolean {
  return cell >= 0 && model.cellMaterial[cell] !== METAL && !isLayer(model, cell);
}

export function nameOf({ way }: Pick<End, 'way'>): 'top' | 'bottom' {
  return way > 0 ? 'top' : 'bottom';
}

/** The top and the bottom of the volume, without its matched layers. */
export function levelsOf(model: Model): [number, number] {
  const levels: [number, number] = [-Infinity, Infinity];
  for (const cell of model.cellMaterial.keys()) {
    if (!isOrdinary(model, cell)) continue;
    const heights = Array.from(verticesOf(model.mesh, 3, cell), (node) => model.mesh.coordinates[3 * node + 2]);
    [levels[0], levels[1]] = [Math.max(levels[0], ...heights), Math.min(levels[1], ...heights)];
  }
  return levels;
}

function heightsOf({ mesh, topology }: Model, face: number): number[] {
  return faceVerticesOf(topology, face).map((node) => mesh.coordinates[3 * node + 2]);
}

/** `cellAt` gives the tetrahedron on each side of each face. */
export function sidesAt(model: Model, cellAt: Int32Array, level: number, tolerance: number): number[] {
  const isLevel = (face: number): boolean => heightsOf(model, face).every((z) => Math.abs(z - level) <= tolerance);
  return [...cellAt.keys()].filter((side) => isOrdinary(model, cellAt[side]) && isLevel(side >> 1));
}

/** Gives nothing if all the sides are opaque. */
export function findEnd(
  model: Model,
  boundary: FaceBoundaries,
  cellAt: Int32Array,
  candidates: number[],
  plane: Pick<End, 'level' | 'way'>,
): End | undefined {
  const typeOf = (side: number): End['type'] | undefined => {
    if (isAbsorbing(boundary.at(side >> 1))) return 'wall';
    if (!isTransparent(boundary.at(side >> 1))) return undefined;
    return cellAt[side ^ 1] >= 0 ? 'layer' : 'port';
  };
  const sides = candidates.filter(typeOf);
  if (sides.length === 0) return undefined;
  const materialOf = (side: number): Material => model.materials[model.cellMaterial[cellAt[side]]];
  const [type, material] = [typeOf(sides[0]) as End['type'], materialOf(sides[0])];
  for (const side of candidates.filter((each) => boundary.at(each >> 1).type !== 'pec')) {
    const other = typeOf(side);
    if (other === type && materialOf(side) === material) continue;
    const place = centroid(model.mesh.coordinates, faceVerticesOf(model.topology, side >> 1));
    const [one, another] =
      other === type
        ? [material, materialOf(side)].map(({ name }) => `"${name}"`)
        : [NAMES[type], other ? NAMES[other] : 'an opaque surface'];
    const cause = `The ${nameOf(plane)} of the cell is partly ${one} and, at ${describePlace(place, model)}, partly ${another}.`;
    const message = `${cause} It must be the same all over: add a slab of air ${plane.way > 0 ? 'above' : 'below'} it.`;
    throw new InputError({ message, path: ['geometry'], place });
  }
  return { ...plane, type, sides, material };
}

/** The highest and the lowest z of something. It is empty if the first is less. */
export type Span = [top: number, bottom: number];

/** The span of all interfaces and surfaces, and that of those which vary across the cell and so make higher orders. */
export function findStructure(
  { model, domain }: Layout,
  lattice: Lattice,
  links: number[][],
): Record<'whole' | 'patterned', Span> {
  const { mesh, topology, cellMaterial } = model;
  const tolerance = toleranceOf(lattice);
  const beyond = new Map(links.flatMap(([a, b]) => [[a, b] as const, [b, a] as const]));
  const cellsAt = (face: number): number[] => [...domain.medium.subarray(2 * face, 2 * face + 2)].filter((i) => i >= 0);
  const sheets = new Map<string, { area: number; heights: number[] }>();
  domain.boundary.forEach((boundary, face) => {
    const partner = beyond.get(face);
    const cells = [...cellsAt(face), ...(partner === undefined ? [] : cellsAt(partner))];
    const media = [...new Set(cells.filter((cell) => !isLayer(model, cell)).map((cell) => cellMaterial[cell]))].sort();
    if (media.length === 0 || isAbsorbing(boundary) || (media.length === 1 && boundary.type === 'open')) return;
    const heights = heightsOf(model, face);
    const isLevel = Math.max(...heights) - Math.min(...heights) <= tolerance;
    const kind = [model.boundaries.indexOf(boundary), media];
    const key = isLevel ? [Math.round(heights[0] / tolerance + 1 / 3), kind].join() : `${face}`;
    const [a, b, c] = faceVerticesOf(topology, face).map((node) => vectorAt(mesh.coordinates, node));
    sheets.set(key, { area: (sheets.get(key)?.area ?? 0) + norm(cross(minus(b, a), minus(c, a))) / 2, heights });
  });
  const spanOf = (parts: { heights: number[] }[]): Span =>
    parts.reduce<Span>(
      ([top, bottom], { heights }) => [Math.max(top, ...heights), Math.min(bottom, ...heights)],
      [-Infinity, Infinity],
    );
  const patterned = [...sheets.values()].filter(({ area }) => Math.abs(area / cellArea(lattice) - 1) > 1e-4);
  return { whole: spanOf([...sheets.values()]), patterned: spanOf(patterned) };
}
