// A model as one cell of a lattice. Its sides are joined to each other and its ends lead into half spaces, so it has no
// boundary elements.
import { buildPatches } from '../../bem/patches.ts';
import { InputError } from '../../errors.ts';
import { DisjointSets } from '../../math/disjoint-sets.ts';
import { toleranceOf, type Lattice } from '../../math/lattice.ts';
import { verticesOf } from '../../mesh/mesh.ts';
import { faceVerticesOf, outerFaces, pairFaces, type PeriodicMesh } from '../../mesh/periodic.ts';
import { centroid, describePlace } from '../../mesh/place.ts';
import { findCarriers } from '../carriers.ts';
import type { Layout } from '../discretisation.ts';
import { findDomain, isTransparent, OPEN, SHIELDED, type Domain } from '../domain.ts';
import { FaceBoundaries } from '../face-boundaries.ts';
import { METAL, type Boundary, type Model } from '../model.ts';
import { findGates } from '../ports/gates.ts';
import { sharpVertices } from '../sharp-edges.ts';
import { findSides } from '../sides.ts';
import { findEnd, levelsOf, sidesAt, type End } from './ends.ts';

export interface Cell extends Pick<PeriodicMesh, 'original' | 'steps'> {
  lattice: Lattice;
  layout: Layout;
  /** The faces through which the field goes on into the next cell. */
  links: [number, number][];
  /** The top, and the bottom if the field gets through to it. */
  ends: End[];
}

export function layOutCell(given: Model, lattice: Lattice, shortestWavelength: number): Cell {
  if (given.cellMaterial.every((material) => material === METAL)) {
    const message = 'A periodic cell needs a meshed volume. Fill it with air, up to some way above the structure.';
    throw new InputError({ message, path: ['geometry'] });
  }
  const { mesh, topology, original, steps, pairs } = pairFaces(given.mesh, given.topology, lattice);
  const model = { ...given, mesh, topology };
  const alone = findDomain(model);
  const boundary = joinBoundaries(alone.boundary, topology.faceCount, pairs);
  const links = pairs.filter(([face]) => isTransparent(boundary.at(face)));
  const cellAt = findSides(mesh, topology).cell.map((cell) => (given.cellMaterial[cell] === METAL ? -1 : cell));

  const [levels, tolerance] = [levelsOf(model), toleranceOf(lattice)];
  const [top, bottom] = levels.map((level) => sidesAt(model, cellAt, level, tolerance));
  refuseUnpaired(
    model,
    boundary,
    cellAt,
    lattice,
    new Set([...pairs.flat(), ...[...top, ...bottom].map((side) => side >> 1)]),
  );
  const upper = findEnd(model, boundary, cellAt, top, { level: levels[0], way: 1 });
  if (!upper) {
    const place = centroid(mesh.coordinates, top.length > 0 ? faceVerticesOf(topology, top[0] >> 1) : [0]);
    const message = `The wave comes from +z, and the top of the cell, at ${describePlace(place, model)}, is not a flat face that is open to it. Put air above it, or turn the model over.`;
    throw new InputError({ message, path: ['boundaries'], place });
  }
  const isReached = reachFrom(upper, model, boundary, cellAt, links);
  const medium = cellAt.map((cell) => (cell >= 0 && isReached(cell) ? cell : SHIELDED));
  const lit = bottom.filter((side) => medium[side] >= 0);
  const lower = findEnd(model, boundary, medium, lit, { level: levels[1], way: -1 });

  const cells = model.cellMaterial.map((_, cell) => cell).filter(isReached);
  const notices = alone.notices.filter(({ place }) => place);
  const domain: Domain = { ...alone, medium, boundary, cells, surface: new Int32Array(0), notices };
  const carriers = findCarriers(topology, domain);
  const patches = buildPatches(mesh, topology, []);
  const layout = { model, domain, carriers, ...findGates(model, domain, carriers), patches, shortestWavelength };
  return { lattice, layout, original, steps, links, ends: lower ? [upper, lower] : [upper] };
}

/** Two faces that are images are one surface. It is opaque if either is, and a sheet on it counts once. */
function joinBoundaries(given: FaceBoundaries, faceCount: number, pairs: [number, number][]): FaceBoundaries {
  const changed = new Map<number, Boundary>();
  for (const [a, b] of pairs) {
    const [first, second] = [given.at(a), given.at(b)];
    if (isTransparent(first) && !isTransparent(second)) changed.set(a, second);
    else if (isTransparent(second) && !isTransparent(first)) changed.set(b, first);
    else if (first.type === 'sheet' && second.type === 'sheet') changed.set(b, OPEN);
  }
  return FaceBoundaries.from(faceCount, (face) => changed.get(face) ?? given.at(face));
}

function refuseUnpaired(
  model: Model,
  boundary: FaceBoundaries,
  cellAt: Int32Array,
  lattice: Lattice,
  known: Set<number>,
): void {
  const { mesh, topology } = model;
  const loose = outerFaces(topology).filter(
    (face) =>
      !known.has(face) && isTransparent(boundary.at(face)) && Math.max(cellAt[2 * face], cellAt[2 * face + 1]) >= 0,
  );
  if (loose.length === 0) return;
  const place = centroid(mesh.coordinates, faceVerticesOf(topology, loose[0]));
  const message =
    `The sides of the cell do not match: the face at ${describePlace(place, model)} has no copy on the opposite side` +
    `${loose.length > 1 ? `, nor have ${loose.length - 1} others` : ''}. The cell repeats by ` +
    `${lattice.map((step) => describePlace(step, model)).join(' and ')}. Give opposite sides the same triangles, in Gmsh ` +
    'with "Periodic Surface{…} = {…} Translate{…};". If the face is the wall of a metal body, make it metal.';
  throw new InputError({ message, path: ['geometry', 'mesh'], place });
}

/** Whether the wave gets from an end to a tetrahedron. */
function reachFrom(
  { sides }: End,
  { topology: { faceCells }, cellMaterial }: Model,
  boundary: FaceBoundaries,
  cellAt: Int32Array,
  links: [number, number][],
): (cell: number) => boolean {
  const rooms = new DisjointSets(cellMaterial.length);
  const join = (a: number, b: number): unknown => a >= 0 && b >= 0 && rooms.merge(a, b);
  boundary.forEach((kind, face) => isTransparent(kind) && join(cellAt[2 * face], cellAt[2 * face + 1]));
  for (const [a, b] of links) join(faceCells[2 * a], faceCells[2 * b]);
  for (const side of sides) join(cellAt[side], cellAt[sides[0]]);
  return (cell) => rooms.find(cell) === rooms.find(cellAt[sides[0]]);
}

/** Marks the domain's cells that touch a sharp edge. A surface that goes on in the next cell has none at the side. */
export function sharpCells({ layout: { model, domain }, original, steps }: Cell): Uint8Array {
  const { mesh, topology } = model;
  const firstImages = new Map<string, number>();
  const faceEdges = topology.faceEdges.map((edge) => {
    const [a, b] = topology.edgeVertices.subarray(2 * edge, 2 * edge + 2);
    if (original[a] === a && original[a + 1] !== a) return edge;
    const key = [original[a], original[b], steps[b][0] - steps[a][0], steps[b][1] - steps[a][1]].join();
    if (!firstImages.has(key)) firstImages.set(key, edge);
    return firstImages.get(key) as number;
  });
  const sharp = sharpVertices({ ...model, topology: { ...topology, faceEdges } }, domain);
  sharp.forEach((isSharp, node) => (sharp[original[node]] |= isSharp));
  return Uint8Array.from(domain.cells, (cell) =>
    Number(verticesOf(mesh, 3, cell).some((node) => sharp[original[node]])),
  );
}
