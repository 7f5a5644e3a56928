// Where the wave can go. It spreads from infinity, or from the ports, through unmeshed air and through cells, and stops
// at opaque faces. What it cannot reach needs no unknowns.
import { InputError, type Finding } from '../errors.ts';
import { DisjointSets } from '../math/disjoint-sets.ts';
import { indicesWhere } from '../mesh/growing.ts';
import { centroid, describePlace } from '../mesh/place.ts';
import { FaceBoundaries } from './face-boundaries.ts';
import { METAL, type Boundary, type Model } from './model.ts';
import { findRegions, UNBOUNDED } from './regions.ts';
import { findSides, type Sides } from './sides.ts';

/** The model with all its images, that in the ground too. */
export interface Whole {
  model: Model;
  domain: Domain;
  /** For each image, the numbers that it gives to the nodes and the faces of the given part. */
  nodes: Int32Array[];
  faces: Int32Array[];
}

export interface Cut {
  whole: Whole;
  /** The planes that each node and each face lies on. */
  nodePlanes: Uint8Array;
  facePlanes: Uint8Array;
  /** The planes that are electric for this class of fields. */
  electric: number;
  /** Slots in the air that are held at zero: those that are their own odd image, and those that belong to an image. */
  zeroSlots: number[];
}

/** In `Domain.medium`: free space, which the boundary integrals represent. */
export const AIR = -1;
/** In `Domain.medium`: no field. */
export const SHIELDED = -2;

export interface Domain {
  /** On each side of each face: a tetrahedron with a field, `AIR` or `SHIELDED`. */
  medium: Int32Array;
  /** What each face is, with the defaults filled in. */
  boundary: FaceBoundaries;
  wedges: Sides['wedges'];
  /** The tetrahedra with a field. */
  cells: Int32Array;
  /** The faces that carry boundary elements. */
  surface: Int32Array;
  notices: Finding[];
  /** Of a model with planes. */
  cut?: Cut;
}

export const PEC: Boundary = { type: 'pec' };
export const OPEN: Boundary = { type: 'open' };

export function isTransparent({ type }: Boundary): boolean {
  return type === 'open' || type === 'sheet';
}

/** A sheet has air on both sides; a wall has it on one. */
export function isSheet({ medium }: Domain, face: number): boolean {
  return medium[2 * face] === AIR && medium[2 * face + 1] === AIR;
}

/** The kind of plane that a face lies in, for the domain's class of fields. */
export function planeUnder({ cut }: Domain, face: number): 'electric' | 'magnetic' | undefined {
  if (!cut?.facePlanes[face]) return undefined;
  return cut.facePlanes[face] & cut.electric ? 'electric' : 'magnetic';
}

/** What the case says of a face, as far as a metal cell beside it leaves a choice. */
function statedBoundary(
  { topology, boundaries, triangleBoundary, cellMaterial }: Model,
  face: number,
): Boundary | undefined {
  const triangle = topology.faceTriangle[face];
  const named = triangle < 0 || triangleBoundary[triangle] < 0 ? undefined : boundaries[triangleBoundary[triangle]];
  const first = topology.faceCells[2 * face];
  const second = topology.faceCells[2 * face + 1];
  const onMetal = (first >= 0 && cellMaterial[first] === METAL) || (second >= 0 && cellMaterial[second] === METAL);
  return onMetal && (!named || isTransparent(named)) ? PEC : named;
}

/** If the model is made of several `images`, the notices count the elements of one. */
export function findDomain(model: Model, images = 1): Domain {
  const { mesh, topology } = model;
  const sides = findSides(mesh, topology);
  const regions = findRegions(model, sides);
  // Regions and then cells are the rooms that the wave passes through.
  const roomOf = (side: number): number =>
    sides.cell[side] < 0 ? (regions.ofSide.get(side) ?? UNBOUNDED) : regions.count + sides.cell[side];
  const rooms = new DisjointSets(regions.count + mesh.tetrahedra.count);
  const connect = (face: number): void => rooms.merge(roomOf(2 * face), roomOf(2 * face + 1));
  const isOutside = (room: number): boolean => rooms.find(room) === UNBOUNDED;

  // Air behind nothing but free sheets is still the outside, not a void.
  for (const face of sides.skin)
    if (topology.faceCells[2 * face] < 0 && isTransparent(statedBoundary(model, face) ?? OPEN)) connect(face);
  const voidWalls = [...regions.walls].filter((side) => !statedBoundary(model, side >> 1) && !isOutside(roomOf(side)));
  const isVoidWall = new Uint8Array(topology.faceCount);
  for (const side of voidWalls) isVoidWall[side >> 1] = 1;
  const boundary = FaceBoundaries.from(topology.faceCount, (face) =>
    isVoidWall[face] ? PEC : (statedBoundary(model, face) ?? OPEN),
  );
  for (let face = 0; face < topology.faceCount; face++) if (isTransparent(boundary.at(face))) connect(face);
  const { count, labels } = rooms.intoLabels();
  const isLit = new Uint8Array(count);
  for (const room of model.driven ? drivenSides(model, sides).map(roomOf) : [UNBOUNDED]) isLit[labels[room]] = 1;

  const medium = sides.cell;
  for (let side = 0; side < medium.length; side++) if (!isLit[labels[roomOf(side)]]) medium[side] = SHIELDED;
  const cells = indicesWhere(mesh.tetrahedra.count, (cell) => isLit[labels[regions.count + cell]] > 0);
  const surface = sides.skin.filter((face) => {
    const airSides = Number(medium[2 * face] === AIR) + Number(medium[2 * face + 1] === AIR);
    return airSides === 1 || (airSides === 2 && boundary.at(face).type !== 'open');
  });
  if (surface.length === 0 && !model.driven) {
    throw new InputError({
      message: 'Nothing in the model scatters: every surface is open. Make one metal.',
      text: 'Nothing in the model scatters: every surface is "open". Give one a boundary such as "pec".',
      path: ['boundaries'],
    });
  }
  const litWalls = voidWalls.filter((side) => medium[side ^ 1] >= 0);
  const notices = describe(model, litWalls, cells.length, images);
  return { medium, boundary, wedges: sides.wedges, cells, surface, notices };
}

/** A port beside cells drives those, and whatever they are open to. */
function drivenSides({ ports, topology, cellMaterial }: Model, { cell }: Sides): number[] {
  return ports
    .filter(({ modes }) => modes > 0)
    .flatMap(({ triangles }) =>
      Array.from(triangles, (triangle) => topology.triangleFace[triangle]).flatMap((face) => {
        const both = [2 * face, 2 * face + 1];
        const inCells = both.filter((side) => cell[side] >= 0 && cellMaterial[cell[side]] !== METAL);
        return inCells.length > 0 ? inCells : both;
      }),
    );
}

function describe(
  { mesh, topology, cellMaterial, unit }: Model,
  voidWalls: number[],
  cellCount: number,
  images: number,
): Finding[] {
  const notices: Finding[] = [];
  if (voidWalls.length > 0) {
    const first = 3 * (voidWalls[0] >> 1);
    const place = centroid(mesh.coordinates, topology.faceVertices.subarray(first, first + 3));
    const finding = `The unnamed wall of an unmeshed void (${voidWalls.length / images} faces, one at ${describePlace(place, { unit })}) is taken as metal.`;
    notices.push({
      message: `${finding} For a void of air, make its wall open.`,
      text: `${finding} For a void of air, put its wall in a group and set that to "open".`,
      path: ['boundaries'],
      place,
    });
  }
  let shielded = -cellCount;
  for (let cell = 0; cell < cellMaterial.length; cell++) shielded += Number(cellMaterial[cell] !== METAL);
  if (shielded > 0)
    notices.push({
      message: `${shielded / images} tetrahedra are shut in by opaque surfaces. They have no field and are left out.`,
    });
  return notices;
}
