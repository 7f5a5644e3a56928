// The cross section of a case's mesh: its own outline if it is flat, and else its cut. Only the curves are kept, since each
// method makes the elements that it needs.
import type { CutPlane } from '../../cad/cut.ts';
import { keyOfPart } from '../../case/assignments.ts';
import type { MeshedCase } from '../../case/read.ts';
import { didYouMean } from '../../case/suggest.ts';
import { InputError } from '../../errors.ts';
import { lattice, TRIANGLE_EDGES } from '../../math/simplex.ts';
import { minus, times, vectorAt, type Vector } from '../../math/vector.ts';
import { withBareFaces } from '../../mesh/bare-faces.ts';
import { cutFace } from '../../mesh/cut-face.ts';
import { faceNodes } from '../../mesh/faces.ts';
import { listGroups } from '../../mesh/keys.ts';
import { endsKey, groupLines } from '../../mesh/line-groups.ts';
import { boundingBox, nodesOf, scaleMesh, verticesOf, type Mesh } from '../../mesh/mesh.ts';
import { readLines } from '../../mesh/msh/curves.ts';
import { readMsh } from '../../mesh/msh/read.ts';
import { centroid } from '../../mesh/place.ts';
import { flatAxis } from '../../scene/flat.ts';
import { curveThrough } from '../../section/curve.ts';
import { nameParts, smallestGroups } from '../model/coverage.ts';
import { findingAt } from '../model/finding-at.ts';
import { resolveKeys } from '../model/groups.ts';
import { loadMesh } from '../model/load-mesh.ts';
import { draw, type Drawn, type Stroke } from './drawing.ts';
import { inPlane, PLANES } from './plane.ts';
import type { SectionSettings } from './settings.ts';

/** Of the mesh's size: how far a cut keeps from the vertices that it would pass through. */
const NUDGE = 1e-10;
/** A longer list of surfaces without a material helps nobody. */
const MOST_LISTED = 20;

export function drawMesh(given: MeshedCase, settings: SectionSettings): Drawn {
  const file = given.place.at('geometry', 'mesh').reading(given.meshPath, () => readMsh(given.meshPath));
  const mesh = scaleMesh(file.mesh, given.unit.metres);
  const { min, max } = boundingBox(mesh);
  const sizes = minus(max, min);
  const flatAlong = flatAxis({ min, max });
  const names = [...new Set(Object.values(given.file.regions))];
  const bodyOf = (key: string): number => names.indexOf(given.file.regions[key]);
  if (flatAlong !== undefined && (settings.axis ?? flatAlong) === flatAlong) {
    const plane = { axis: flatAlong, at: min[flatAlong] };
    return draw(given, plane, flatStrokes(given, mesh, plane, bodyOf), (body) => names[body], true);
  }
  const { axis = 2, at = (min[axis] + max[axis]) / 2 } = settings;
  const loaded = withBareFaces(
    loadMesh({ path: given.meshPath, unit: given.unit }, given.place, () => file),
    Object.keys(given.file.boundaries),
  );
  const strokes = cutStrokes(given, loaded, { axis, at: at + NUDGE * Math.max(...sizes) }, bodyOf);
  const { drawing, notices } = draw(given, { axis, at }, strokes, (body) => names[body], true);
  return { drawing, notices: [...loaded.notices, ...notices], warnings: loaded.warnings };
}

type BodyOf = (key: string) => number;

function wallNamed({ file: { boundaries } }: MeshedCase, key = '*'): Stroke['wall'] {
  return Object.hasOwn(boundaries, key) ? { key, entry: boundaries[key] } : undefined;
}

function cutStrokes(
  given: MeshedCase,
  { mesh, topology }: ReturnType<typeof loadMesh>,
  plane: CutPlane,
  bodyOf: BodyOf,
): Stroke[] {
  const subject = { ...given, mesh, topology };
  const volumes = nameParts(subject, 3, new Map(Object.entries(given.file.regions)));
  const surfaces = nameParts(
    subject,
    2,
    new Map(Object.entries(given.file.boundaries).map(([key, entry]) => [key, JSON.stringify(entry)])),
  );
  const strokes: Stroke[] = [];
  for (let face = 0; face < topology.faceCount; face++) {
    const cells = [...topology.faceCells.subarray(2 * face, 2 * face + 2)].filter((cell) => cell >= 0);
    const bodies = cells.map((cell) => bodyOf(volumes.get(mesh.tetrahedra.parts[cell]) ?? '*'));
    const triangle = topology.faceTriangle[face];
    const wall = triangle < 0 ? undefined : wallNamed(given, surfaces.get(mesh.triangles.parts[triangle]));
    if (!wall && bodies[0] === bodies[1]) continue;
    const points = cutFace(mesh, faceNodes(mesh, topology, face), plane.axis, plane.at).map((point) =>
      inPlane(plane, point),
    );
    if (points.length > 0) strokes.push({ curve: curveThrough(points), bodies, wall });
  }
  return strokes;
}

/** Surface groups take materials, and line groups boundaries. */
function flatStrokes(given: MeshedCase, mesh: Mesh, plane: CutPlane, bodyOf: BodyOf): Stroke[] {
  const keys = regionKeys(given, mesh, plane);
  const strokes = new Map<string, Stroke>();
  const strokeOn = (points: Vector[]): Stroke => {
    const key = endsKey(points);
    if (!strokes.has(key)) strokes.set(key, { curve: points.map((point) => inPlane(plane, point)), bodies: [] });
    return strokes.get(key) as Stroke;
  };
  const labels = lattice(2, mesh.order);
  const edges = TRIANGLE_EDGES.map(([from, to]) =>
    [...labels.keys()]
      .filter((i) => labels[i][from] + labels[i][to] === mesh.order)
      .sort((a, b) => labels[a][to] - labels[b][to]),
  );
  mesh.triangles.parts.forEach((part, triangle) => {
    const body = bodyOf(keys.get(part) ?? '*');
    const nodes = nodesOf(mesh, 2, triangle);
    for (const edge of edges) strokeOn(edge.map((i) => vectorAt(mesh.coordinates, nodes[i]))).bodies.push(body);
  });
  for (const { points, key } of namedLines(given)) {
    const stroke = strokeOn(points.map((point) => times(point, given.unit.metres)));
    if (key !== '*' || !stroke.wall) stroke.wall = wallNamed(given, key);
  }
  return [...strokes.values()].filter(({ bodies, wall }) => wall !== undefined || bodies[0] !== bodies[1]);
}

/** The key of `regions` that names each part of the triangles. The others take "*". */
function regionKeys(given: MeshedCase, mesh: Mesh, plane: CutPlane): Map<number, string> {
  const [{ regions }, at] = [given.file, given.place.at('regions')];
  const { keyOfPart: keys, faults } = resolveKeys(mesh, 2, new Map(Object.entries(regions)), (key) => at.at(key));
  if (faults.length > 0) throw new InputError(faults);
  const { parts } = mesh.triangles;
  const unnamed = Object.hasOwn(regions, '*') ? [] : [...new Set(parts)].filter((part) => !keys.has(part));
  if (unnamed.length === 0) return keys;
  const owners = smallestGroups(listGroups(mesh, 2).filter((group) => !group.parts.some((part) => keys.has(part))));
  const cause = (where: string): string =>
    `the triangles at ${where} have no material. In a section of a mesh in the ${PLANES[plane.axis]} plane, name each surface group here.`;
  const onePerGroup = new Map(unnamed.map((part) => [owners.get(part), part]));
  throw new InputError(
    [...onePerGroup].slice(0, MOST_LISTED).map(([group, part]) => ({
      ...findingAt(given, at, centroid(mesh.coordinates, verticesOf(mesh, 2, parts.indexOf(part))), cause),
      message: `${group?.physical ? `The surface "${group.label}"` : (group?.label ?? 'A surface in no group')} has no material. Assign one.`,
      path: ['regions', group?.key ?? '*'],
    })),
  );
}

/** The line elements that have a boundary, each with its key. */
function namedLines({ file, place, meshPath }: MeshedCase): { points: Vector[]; key: string }[] {
  const written = Object.fromEntries(Object.keys(file.boundaries).map((key) => [key.normalize(), key]));
  if (Object.keys(written).length === 0) return [];
  const lines = groupLines(readLines(meshPath));
  const known = lines.groups.flatMap(({ aliases }) => aliases);
  for (const key of Object.values(written).filter((each) => each !== '*' && !known.includes(each.normalize())))
    throw place
      .at('boundaries', key)
      .error(
        `the mesh has no line group "${key}". ${didYouMean(key, known)}Add a physical curve in Gmsh, or remove this key.`,
      );
  return lines.parts.flatMap((elements, part) => {
    const key = keyOfPart(written, lines, 2, part);
    return key === undefined ? [] : elements.map((points) => ({ points, key: written[key] }));
  });
}
