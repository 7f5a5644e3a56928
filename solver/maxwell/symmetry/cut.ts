// The domain of a model with planes. It is found on the whole mirrored model, where voids, walls and sheets are what
// they seem, and then cut back to the given part. A field is even or odd in each plane, which then is a magnetic or an
// electric wall for it.
import { InputError } from '../../errors.ts';
import { lowerBound } from '../../linalg/sparse/lists.ts';
import { scale } from '../../math/complex.ts';
import { cross, minus, vectorAt } from '../../math/vector.ts';
import { indicesWhere } from '../../mesh/growing.ts';
import { boundingBox } from '../../mesh/mesh.ts';
import { sideOfPlane, type MirrorPlane } from '../../mesh/mirror-plane.ts';
import { buildTopology } from '../../mesh/topology.ts';
import { AIR, findDomain, isTransparent, SHIELDED, type Domain, type Whole } from '../domain.ts';
import { FaceBoundaries } from '../face-boundaries.ts';
import type { Boundary, Model } from '../model.ts';
import { sideOfSlot, SLOTS_PER_FACE, SLOTS_PER_SIDE } from '../sides.ts';
import { mirrorMesh, planesOfNodes, repeated } from './mirror.ts';
import { copiesOf, paritiesOf, signOf } from './planes.ts';

function mirrorModel(given: Model, planes: MirrorPlane[]): Whole {
  const { mesh, nodes, triangles } = mirrorMesh(given.mesh, planes);
  const topology = buildTopology(mesh);
  const triangleBoundary = new Int32Array(mesh.triangles.count);
  for (const numbers of triangles) numbers.forEach((to, from) => (triangleBoundary[to] = given.triangleBoundary[from]));
  const ports = given.ports.map((port) => ({
    ...port,
    triangles: Int32Array.from(new Set(triangles.flatMap((numbers) => Array.from(port.triangles, (t) => numbers[t])))),
  }));
  const cellMaterial = repeated(given.cellMaterial, nodes.length);
  const model = { ...given, mesh, topology, cellMaterial, triangleBoundary, ports, planes: undefined };
  const { cellFaces, triangleFace, faceCount } = given.topology;
  const faces = triangles.map((numbers, image) => {
    const own = new Int32Array(faceCount);
    for (let at = 0; at < cellFaces.length; at++)
      own[cellFaces[at]] = topology.cellFaces[image * cellFaces.length + at];
    triangleFace.forEach((face, triangle) => (own[face] = topology.triangleFace[numbers[triangle]]));
    return own;
  });
  const domain = findDomain(model, nodes.length);
  return { model, domain, nodes, faces };
}

/** For each face in a plane, the side that looks away from the given part. */
function findOuterSides({ mesh, topology }: Model, planes: MirrorPlane[], facePlanes: Uint8Array): Set<number> {
  const box = boundingBox(mesh);
  const outer = new Set<number>();
  for (const face of indicesWhere(facePlanes.length, (each) => facePlanes[each] > 0)) {
    const plane = planes[Math.log2(facePlanes[face])];
    const [a, b, c] = [0, 1, 2].map((i) => vectorAt(mesh.coordinates, topology.faceVertices[3 * face + i]));
    outer.add(2 * face + Number(cross(minus(b, a), minus(c, a))[plane.axis] * sideOfPlane(box, plane) > 0));
  }
  return outer;
}

/** The wedges of air within the given part, and its slots whose wedge goes through planes to their own image. */
function cutWedges(
  { domain, faces, model }: Whole,
  facePlanes: Uint8Array,
  outerSides: Set<number>,
): { wedges: Domain['wedges']; crossings: { slot: number; planes: number }[] } {
  const [original, imageOf] = [new Int32Array(model.topology.faceCount), new Uint8Array(model.topology.faceCount)];
  for (let image = faces.length - 1; image >= 0; image--) {
    for (let face = 0; face < facePlanes.length; face++) {
      original[faces[image][face]] = face;
      imageOf[faces[image][face]] = image;
    }
  }
  const trace = (inWhole: number): { slot: number; image: number } => {
    const mirrored = Math.floor(inWhole / SLOTS_PER_FACE);
    // A mirror turns the normal round, and so exchanges the sides.
    const slot =
      SLOTS_PER_FACE * original[mirrored] +
      ((inWhole % SLOTS_PER_FACE) ^ (signOf(imageOf[mirrored]) < 0 ? SLOTS_PER_SIDE : 0));
    const isOuter = outerSides.has(sideOfSlot(slot));
    return { slot, image: imageOf[mirrored] | (isOuter ? facePlanes[original[mirrored]] : 0) };
  };
  const wedges: number[] = [];
  const crossings: ReturnType<typeof cutWedges>['crossings'] = [];
  for (let at = 0; at < domain.wedges.length; at += 2) {
    if (domain.medium[sideOfSlot(domain.wedges[at])] !== AIR) continue;
    const [first, second] = [trace(domain.wedges[at]), trace(domain.wedges[at + 1])];
    const [a, b] = second.image < first.image ? [second, first] : [first, second];
    if (b.image === 0) wedges.push(a.slot, b.slot);
    else if (a.image === 0) crossings.push({ slot: a.slot, planes: b.image });
  }
  return { wedges: Int32Array.from(wedges), crossings };
}

/** What a cell sees of its face in a plane. It has half of a sheet's current. */
export function wallIn(boundary: Boundary, isElectric: boolean): Boundary {
  if (!isTransparent(boundary)) return boundary;
  if (isElectric || !('ohms' in boundary)) return { type: isElectric ? 'pec' : 'pmc' };
  return { type: 'impedance', ohms: (frequency) => scale(boundary.ohms(frequency), 2) };
}

/** One for each class of `paritiesOf`. They differ only in `boundary` and `cut`. */
export function cutDomains(model: Model, planes: MirrorPlane[]): Domain[] {
  const { faceCount, faceVertices, faceCells } = model.topology;
  const whole = mirrorModel(model, planes);
  const nodePlanes = planesOfNodes(model.mesh, planes);
  const facePlanes = new Uint8Array(faceCount).fill(255);
  for (let at = 0; at < faceVertices.length; at++) facePlanes[Math.floor(at / 3)] &= nodePlanes[faceVertices[at]];
  const outerSides = findOuterSides(model, planes, facePlanes);
  const [faces] = whole.faces;
  const isWall = (face: number): boolean => facePlanes[face] > 0 && faceCells[2 * face] >= 0;
  const medium = new Int32Array(2 * faceCount).map((_, side) => {
    const face = side >> 1;
    const beside = whole.domain.medium[2 * faces[face] + (side & 1)];
    if (!isWall(face)) return beside;
    return beside === SHIELDED || outerSides.has(side) ? SHIELDED : faceCells[2 * face];
  });
  const stated = whole.domain.boundary;
  const isInGround = (face: number): boolean =>
    facePlanes[face] === copiesOf(model) && ['pec', 'sheet'].includes(stated.at(faces[face]).type);
  const isOnSurface = new Uint8Array(whole.model.topology.faceCount);
  for (const face of whole.domain.surface) isOnSurface[face] = 1;
  const surface = indicesWhere(faceCount, (face) => isOnSurface[faces[face]] > 0 && !isInGround(face));
  if (surface.length === 0 && !model.driven)
    throw new InputError({
      message: 'Nothing scatters: all of the model lies in the ground. Raise it.',
      path: ['ground'],
    });
  const cells = whole.domain.cells.subarray(0, lowerBound(whole.domain.cells, model.mesh.tetrahedra.count));
  const { wedges, crossings } = cutWedges(whole, facePlanes, outerSides);
  const [electricWalls, magneticWalls] = [true, false].map((isElectric) =>
    stated.map((kind) => wallIn(kind, isElectric)),
  );

  return paritiesOf(model).map((electric) => {
    const boundary = FaceBoundaries.from(faceCount, (face) =>
      (!isWall(face) ? stated : facePlanes[face] & electric ? electricWalls : magneticWalls).at(faces[face]),
    );
    const zeroSlots = [
      ...crossings.filter((crossing) => signOf(crossing.planes & electric) < 0).map(({ slot }) => slot),
      ...[...outerSides]
        .filter((side) => medium[side] === AIR && facePlanes[side >> 1] & electric)
        .flatMap((side) => Array.from({ length: SLOTS_PER_SIDE }, (_, i) => SLOTS_PER_SIDE * side + i)),
    ];
    const cut = { whole, nodePlanes, facePlanes, electric, zeroSlots };
    return { medium, boundary, wedges, cells, surface, notices: whole.domain.notices, cut };
  });
}
