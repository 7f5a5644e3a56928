// The size of the elements: a limit for each volume and face from the wavelength, and spots that need less. Around a
// spot the size is h + g d at the distance d, so that neighbouring elements stay alike.
import { minus, norm, plus, times, type Vector } from '../../math/vector.ts';
import { boundingBox } from '../../mesh/mesh.ts';
import { symmetryPlanes } from '../../mesh/mirror-plane.ts';
import type { Assembly, AssemblyFace } from '../assembly.ts';
import { ADDED_AIR } from '../kernel/air.ts';
import { findFeatures, type Features, type SkinEdge } from './features.ts';
import type { ThinCoat } from './layers.ts';
import { withoutSeams } from './periodic.ts';
import { PRESETS } from './presets.ts';
import type { MeshRequest, Spot } from './request.ts';
import { goesOnInImage, gradeRims, isFolded } from './rims.ts';

/** For the volumes and faces that Gmsh meshes, in metres. */
export interface Sizes {
  order: number;
  growth: number;
  volumes: Map<number, number>;
  faces: Map<number, number>;
  spots: Spot[];
  /** The expected number of triangles on each face. */
  triangles: Map<number, number>;
}

/** Of a regular triangle with unit edges. */
export const TRIANGLE_AREA = Math.sqrt(3) / 4;
/** An index above this is followed only as far as `MOST_TRIANGLES_FOR_INDEX` round the volume allow. */
const HIGH_INDEX = 10;
const MOST_TRIANGLES_FOR_INDEX = 600;
/** What is smaller than this share of both the wavelength and the model is a detail. */
const DETAIL = 1 / 30;
/** Of the model. Curvature asks for no less, or the tip of a cone would never end. */
const SMALLEST = 1e-3;
/** Of the largest size on its faces. Without nodes inside, a small body cannot hold the near field of what it encloses. */
const INSIDE_SMALL_MODEL = 0.25;
/** Of the size across the model, where nothing but tetrahedra hold the field. */
const IN_VOLUME = 0.55;
/** Of the preset's growth. A static field falls as a power of the distance, so it changes faster than a wave far away. */
const STATIC_GROWTH = 0.7;
/** Prisms keep their height at an edge, so narrowing them gains less, and each costs three tetrahedra a layer. */
const UNDER_PRISMS = 2;
/** A curvature below this, times the size of the model, is rounding. */
const FLAT = 1e-5;
/** Of the wavelength or the model. Where quadratic elements follow the shape this well, no higher order pays. */
const SHAPE_TOLERANCE = 1e-5;
/** The sagitta of an element as a share of the thickness of a curved wall, with and without tetrahedra in it. */
const SAGITTA = { meshed: 0.5, hollow: 2 };

/** The size that the wave allows in a material. */
export function waveSize({ preset, wavelength }: MeshRequest, index: number): number {
  const { alongSurface, inMaterial } = PRESETS[preset];
  return wavelength * Math.min(alongSurface / Math.sqrt(index), inMaterial / index);
}

/** `coats` are left to `extrudeCoats`. A `scale` below 1 shrinks all that the shape asks for. */
export function chooseSizes(assembly: Assembly, request: MeshRequest, coats: ThinCoat[], scale = 1): Sizes {
  const preset = { ...PRESETS[request.preset] };
  if (request.inVolume) preset.growth *= STATIC_GROWTH;
  const far = farFaces(assembly);
  const extent = wholeExtent(assembly);
  const { volumes, faces } = limitSizes(assembly, request, coats, extent);
  const features = findFeatures(assembly.skin, new Set(faces.keys()));
  const limitOf = (face: number): number => faces.get(face) as number;
  const detail = DETAIL * Math.min(request.wavelength, extent);
  const forCurvature = (curvature: number): number =>
    scale * Math.max(preset.turn / curvature, Math.min(preset.turnInDetail / curvature, detail), SMALLEST * extent);

  const triangles = new Map([...faces.keys()].map((face) => [face, 0]));
  const count = (face: number, more: number): unknown => triangles.set(face, (triangles.get(face) as number) + more);
  const spots: Spot[] = [];
  const walls = wallThicknesses(assembly, request, coats);
  const bent = new Map<number, number>();
  let [quadraticError, curvedCount] = [0, 0];
  for (const triangle of features.triangles) {
    const { face, area, curvature, longestEdge } = triangle;
    const inWall = scale * Math.sqrt((8 * (walls.get(face) as number)) / curvature);
    const size = Math.min(limitOf(face), forCurvature(curvature), Math.max(inWall, SMALLEST * extent));
    if (!far.has(face)) quadraticError = Math.max(quadraticError, missOf(size, curvature));
    // Gmsh makes more triangles than regular ones would need, and more still where their size varies.
    const expected = ((size < limitOf(face) ? 1.4 : 1.1) * area) / (TRIANGLE_AREA * size ** 2);
    count(face, expected);
    if (curvature * extent > FLAT && !far.has(face)) curvedCount += expected;
    bent.set(face, Math.max(size, bent.get(face) ?? 0));
    // Added air must not meet a face with its own large elements.
    if (size < limitOf(face) || (assembly.ball && !far.has(face)))
      spots.push({ size, points: () => triangle.points(Math.ceil(longestEdge / size)) });
  }

  const addAlong = ({ sides }: SkinEdge, length: number, spot: Spot): void => {
    if (sides.some(({ face }) => spot.size < limitOf(face))) spots.push(spot);
    // ∫ dd / (h + g d)² across the band in which the size grows.
    for (const { face } of sides)
      count(
        face,
        (1.6 * length * Math.max(0, 1 / spot.size - 1 / (bent.get(face) as number))) / (TRIANGLE_AREA * preset.growth),
      );
  };
  const perimeters = measurePerimeters(features);
  for (const edge of features.edges) {
    // A small face, or a fine one, must not meet large elements at once.
    const ofFaces = edge.sides.map(({ face }) => Math.min(limitOf(face), (perimeters.get(face) as number) / 2.5));
    const size = Math.min(forCurvature(edge.curvature), ...ofFaces);
    if (edge.sides.some(({ face }) => !far.has(face)))
      quadraticError = Math.max(quadraticError, missOf(size, edge.curvature));
    addAlong(edge, edge.length, { size, points: () => edge.points(Math.ceil(edge.length / size)) });
  }
  for (const { from, to, size, edge } of findRims(assembly, request, features, faces, coats)) {
    const length = norm(minus(to, from));
    const steps = Math.max(1, Math.ceil((2 * length) / size));
    const points = (): Vector[] =>
      Array.from({ length: steps + 1 }, (_, i) => plus(from, times(minus(to, from), i / steps)));
    addAlong(edge, length || size, { size, points });
  }
  const isCurved = [...features.triangles, ...features.edges].some(({ curvature }) => curvature * extent > FLAT);
  const isQuadratic =
    curvedCount >= preset.mostQuartic || quadraticError < SHAPE_TOLERANCE * Math.min(request.wavelength, extent);
  return { order: !isCurved ? 1 : isQuadratic ? 2 : 4, growth: preset.growth, volumes, faces, spots, triangles };
}

/** A part is meshed as it would be together with its images in the symmetry planes. */
function wholeExtent({ skin, ball, planes = [] }: Assembly): number {
  const { min, max } = ball?.holds ?? boundingBox(skin);
  const mirrored = symmetryPlanes({ planes }).map(({ axis, at }) => 2 * Math.max(max[axis] - at, at - min[axis]));
  return Math.max(...minus(max, min), ...mirrored);
}

/** The faces of a ball of added air that are no solid's. */
function farFaces({ ball, faces }: Assembly): Set<number> {
  return new Set(faces.filter(({ keys }) => ball && keys[0].startsWith(ADDED_AIR)).map(({ tag }) => tag));
}

/** How far a parabola through three points of an arc of this length strays from it. */
function missOf(size: number, curvature: number): number {
  return (size ** 4 * curvature ** 3) / 512;
}

function limitSizes(
  assembly: Assembly,
  request: MeshRequest,
  coats: ThinCoat[],
  extent: number,
): Pick<Sizes, 'volumes' | 'faces'> {
  // A model far smaller than the wavelength still has a field that varies across it.
  const acrossModel = PRESETS[request.preset].alongSurface * extent * (request.inVolume ? IN_VOLUME : 1);
  const anywhere = Math.min(waveSize(request, 1), acrossModel, request.size ?? Infinity);
  const areas = skinAreas(assembly);
  const volumes = new Map(
    request.volumes.map(({ tag, index, size = Infinity }) => {
      const affordable = Math.sqrt((areas.get(tag) ?? 0) / (TRIANGLE_AREA * MOST_TRIANGLES_FOR_INDEX));
      const inWave = Math.max(waveSize(request, index), Math.min(waveSize(request, HIGH_INDEX), affordable));
      return [tag, Math.min(anywhere, inWave, size)];
    }),
  );
  const byTag = facesByTag(assembly);
  const faces = new Map(
    request.faces.map(({ tag, size = Infinity }) => {
      const above = coats.flatMap(({ base }) => base.get(tag)?.map(({ volume }) => volume) ?? []);
      const beside = [...(byTag.get(tag) as AssemblyFace).volumes, ...above];
      // Extruded triangles grow with the surface.
      const stretch = coats.find(({ base }) => base.has(tag))?.stretch ?? 1;
      return [tag, Math.min(anywhere, size, ...beside.map((volume) => volumes.get(volume) ?? Infinity)) / stretch];
    }),
  );
  if (!assembly.cell && !request.inVolume)
    volumes.forEach((size, tag) => volumes.set(tag, Math.min(size, INSIDE_SMALL_MODEL * acrossModel)));
  if (assembly.ball) {
    const farthest = Math.max(anywhere, PRESETS[request.preset].turn * assembly.ball.radius);
    for (const { tag, key } of assembly.volumes) if (key === ADDED_AIR) volumes.set(tag, farthest);
    for (const tag of farFaces(assembly)) faces.set(tag, farthest);
  }
  for (const coat of coats) {
    coat.volumes.forEach((tag) => volumes.delete(tag));
    coat.faces.forEach((tag) => faces.delete(tag));
  }
  return { volumes, faces };
}

function findRims(
  assembly: Assembly,
  request: MeshRequest,
  { edges }: Features,
  limits: Map<number, number>,
  coats: ThinCoat[],
): ReturnType<typeof gradeRims> {
  const conductors = new Set(request.faces.filter(({ conducts }) => conducts).map(({ tag }) => tag));
  const meshed = new Set(request.volumes.map(({ tag }) => tag));
  const [byTag, thickness] = [facesByTag(assembly), thicknesses(assembly)];
  const metalAt = ({ sides }: SkinEdge): SkinEdge['sides'][number] =>
    sides.filter(({ face }) => conductors.has(face))[0];
  const filled = (face: number): number[] => (byTag.get(face) as AssemblyFace).volumes.filter((tag) => meshed.has(tag));
  const isAtCorner = (edge: SkinEdge): boolean => {
    const [{ sides }, metal] = [edge, metalAt(edge)];
    return sides.length > 1 && sides.every((side) => side === metal || isFolded(side.inward, metal.inward));
  };
  const substrate = (edge: SkinEdge): number =>
    isAtCorner(edge) ? Infinity : Math.min(...filled(metalAt(edge).face).map((tag) => thickness.get(tag) as number));
  const isBuried = ({ sides }: SkinEdge): boolean =>
    sides.every(({ face }) => filled(face).length >= Math.min(sides.length, 2));
  const onPorts = edges.filter(({ sides }) => sides.some(({ face }) => request.driven?.wavePorts.includes(face)));
  const portNodes = new Set(onPorts.flatMap(({ ends }) => ends.map(({ node }) => node)));
  const driven = request.driven && { isAtCorner, isBuried, portNodes };
  const sizeBeside = ({ sides }: SkinEdge): number =>
    Math.min(
      ...sides.map(
        ({ face }) => (limits.get(face) as number) * (coats.some(({ base }) => base.has(face)) ? UNDER_PRISMS : 1),
      ),
    );
  const graded = withoutSeams(assembly, edges, (face) => conductors.has(face)).filter(
    (edge) => !goesOnInImage(edge, assembly.planes ?? [], conductors),
  );
  return gradeRims(
    graded,
    { conducts: (face) => conductors.has(face), sizeBeside, substrate, driven },
    // A cell's volume is small, so it can afford the finest elements along every rim.
    { ...PRESETS[request.preset], ...(assembly.cell && request.preset !== 'draft' && { narrow: 0 }) },
  );
}

/** The sagitta that each face may have, so that its flat triangles do not cross those on the far side of a thin wall. */
function wallThicknesses(assembly: Assembly, request: MeshRequest, coats: ThinCoat[]): Map<number, number> {
  const thickness = thicknesses(assembly);
  const meshed = new Set(request.volumes.map(({ tag }) => tag));
  for (const tag of coats.flatMap(({ volumes }) => volumes)) thickness.set(tag, Infinity);
  const allowed = (tag: number): number =>
    (thickness.get(tag) as number) * SAGITTA[meshed.has(tag) ? 'meshed' : 'hollow'];
  return new Map(assembly.faces.map(({ tag, volumes }) => [tag, Math.min(...volumes.map(allowed))]));
}

/** Twice the volume over the area, which for a plate or a shell is its thickness. */
function thicknesses(assembly: Assembly): Map<number, number> {
  const areas = skinAreas(assembly);
  return new Map(assembly.volumes.map(({ tag, volume }) => [tag, (2 * volume) / (areas.get(tag) ?? 0)]));
}

function skinAreas({ faces }: Assembly): Map<number, number> {
  const areas = new Map<number, number>();
  for (const { volumes, area } of faces) for (const tag of volumes) areas.set(tag, (areas.get(tag) ?? 0) + area);
  return areas;
}

function measurePerimeters({ edges }: Features): Map<number, number> {
  const lengths = new Map<number, number>();
  for (const { sides, length } of edges)
    for (const { face } of sides) lengths.set(face, (lengths.get(face) ?? 0) + length);
  return lengths;
}

export function facesByTag({ faces }: Assembly): Map<number, AssemblyFace> {
  return new Map(faces.map((face) => [face.tag, face]));
}
