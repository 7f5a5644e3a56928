// From a model and its case to the conductors and the dielectrics that the numerics take.
import { ADDED_AIR } from '../../cad/kernel/air.ts';
import type { Place } from '../../case/document.ts';
import { InputError } from '../../errors.ts';
import { continuousSpace } from '../../fem/continuous.ts';
import { Sampler } from '../../fem/sampler.ts';
import { dot, minus, norm, vectorAt, type Vector } from '../../math/vector.ts';
import type { Model } from '../../maxwell/model.ts';
import { commonPlanes, planesOfNodes } from '../../maxwell/symmetry/mirror.ts';
import { indicesWhere } from '../../mesh/growing.ts';
import { groupsNamed } from '../../mesh/keys.ts';
import { boundingBox } from '../../mesh/mesh.ts';
import { outerFaces } from '../../mesh/periodic.ts';
import type { Arrangement, OpenFaces } from '../../physics/electrostatic/arrangement.ts';
import { findingAt } from '../model/finding-at.ts';
import { placeOfPlane } from '../model/planes.ts';
import type { Findings } from '../study.ts';
import { findDielectrics } from './dielectrics.ts';
import { classifyFaces, cornersOf, FACE, fieldCellsOf, middleOf } from './faces.ts';
import { findOwners } from './owners.ts';
import { refuseUnreferenced } from './references.ts';
import type { Electrode, ElectrostaticSettings } from './settings.ts';
import { describeMetal, refuseAny } from './wording.ts';

/** Open faces nearer than so many of the conductors' radii may be off by a percent. */
const NEAREST_OPEN = 4;
/** The cosine between an open face's normal and the way from the centre, below which it faces the wrong way. */
const GRAZING = 0.01;

/** The terminals and then the floating ones, as the numerics have them. */
export function solvedElectrodes({ electrodes }: Pick<ElectrostaticSettings, 'electrodes'>): Electrode[] {
  return ['terminal', 'floating'].flatMap((wanted) => electrodes.filter(({ role }) => role === wanted));
}

export function arrange(model: Model, settings: ElectrostaticSettings, findings: Findings): Arrangement {
  const { top } = settings;
  const dielectrics = findDielectrics(model, top, findings.notices);
  refuseDistantPlanes(model, top);
  const hasAddedAir = groupsNamed(model.mesh, 3, ADDED_AIR).length > 0;
  const outer = settings.outer !== 'auto' ? settings.outer : hasAddedAir ? 'open' : 'insulating';
  const kinds = classifyFaces(model);
  const ownership = findOwners(model, kinds, settings, outer === 'ground');
  const { owners, ofFace } = ownership;

  const owned = indicesWhere(kinds.length, (face) => ofFace[face] >= 0);
  const exposed = owned.filter((face) => fieldCellsOf(model, face).length > 0);
  const bare = (kind: number, outerToo = false): Int32Array =>
    indicesWhere(
      kinds.length,
      (face) => ofFace[face] < 0 && (kinds[face] === kind || (outerToo && kinds[face] === FACE.outer)),
    );
  const [open, insulating] = [bare(FACE.open, outer === 'open'), bare(FACE.insulating, outer === 'insulating')];
  refuseInnerWalls(model, insulating, top);
  refuseUnreferenced(model, { cells: dielectrics.cells, open }, ownership, settings);
  if (settings.outer === 'auto' && outer === 'insulating' && bare(FACE.outer).length > 0) {
    const message =
      'The unnamed outer faces insulate: no field leaves the mesh. They can be "open" or "ground" instead.';
    findings.notices.push({ message, path: ['study', 'outer'] });
  }
  warnOfMetalOutside(model, kinds, top, findings);

  const solved = solvedElectrodes(settings);
  const charged = exposed.filter((face) => ofFace[face] < settings.electrodes.length);
  return {
    ...dielectrics,
    ...(open.length > 0 && { open: openFacesOf(model, open, charged, top.at('study', 'outer'), findings) }),
    conductors: solved.map(({ number }) => exposed.filter((face) => ofFace[face] === number - 1)),
    terminals: solved.filter(({ role }) => role === 'terminal').length,
    grounded: exposed.filter((face) => owners[ofFace[face]].role === 'ground'),
    insulating,
  };
}

function refuseDistantPlanes(model: Model, top: Place): void {
  const { mesh, topology, planes = [] } = model;
  if (planes.length === 0) return;
  const nodePlanes = planesOfNodes(mesh, planes);
  const met = outerFaces(topology)
    .filter((face) => topology.faceCells[2 * face] >= 0)
    .reduce((all, face) => all | commonPlanes(nodePlanes, cornersOf(model, face)), 0);
  refuseAny(
    planes.filter((_, i) => !(met & (1 << i))),
    (plane) => placeOfPlane(top, plane).finding('no volume reaches this plane. Mesh the air up to it, or remove it.'),
  );
}

function refuseInnerWalls(model: Model, insulating: Int32Array, top: Place): void {
  const face = insulating.find((each) => fieldCellsOf(model, each).length > 1);
  if (face === undefined) return;
  const cause = (where: string): string =>
    `${describeMetal(model, face)} at ${where} is a magnetic wall inside the volume, which this study cannot take. ` +
    'Remove it, or cut a thin slot there.';
  throw new InputError(findingAt(model, top.at('boundaries'), middleOf(model, face), cause));
}

function warnOfMetalOutside(model: Model, kinds: Uint8Array, top: Place, { warnings }: Findings): void {
  const face = kinds.findIndex((kind, each) => kind === FACE.metal && model.topology.faceCells[2 * each] < 0);
  if (face < 0) return;
  const cause = (where: string): string =>
    `${describeMetal(model, face)} at ${where} touches no volume, so its charge is left out. Mesh the air round it.`;
  warnings.push(findingAt(model, top.at('boundaries'), middleOf(model, face), cause));
}

/** The centre is that of the conductors and their images. */
function openFacesOf(
  model: Model,
  faces: Int32Array,
  charged: Int32Array,
  key: Place,
  { warnings }: Findings,
): OpenFaces {
  const { mesh, topology, planes = [] } = model;
  const points = [...charged].flatMap((face) =>
    Array.from(cornersOf(model, face), (node) => vectorAt(mesh.coordinates, node)),
  );
  const { min, max } = boundingBox({ coordinates: Float64Array.from(points.flat()) });
  const middle = min.map((low, axis) => planes.find((plane) => plane.axis === axis)?.at ?? (low + max[axis]) / 2);
  const centre = vectorAt(middle, 0);
  const radius = points.reduce((most, point) => Math.max(most, norm(minus(point, centre))), 0);

  const cells = Int32Array.from(new Set(faces.map((face) => topology.faceCells[2 * face])));
  const sampler = new Sampler(mesh, continuousSpace({ mesh, topology, cells, family: 'scalar', order: 1 }));
  let nearest: { place: Vector; distance: number } = { place: centre, distance: Infinity };
  for (const { position, normal } of sampler.overFaces(topology, 12, faces)) {
    const place = vectorAt(position, 0);
    const distance = norm(minus(place, centre));
    if (distance < nearest.distance) nearest = { place, distance };
    if (dot(minus(place, centre), vectorAt(normal, 0)) > GRAZING * distance) continue;
    const cause = (where: string): string =>
      `the open face at ${where} does not face away from the conductors, so it cannot stand for the space round them. ` +
      'Put a ball or a box of air round the model, or let that face insulate.';
    throw new InputError(findingAt(model, key, place, cause));
  }
  if (nearest.distance < NEAREST_OPEN * radius) {
    const cause = (where: string): string =>
      `the open face at ${where} is only ${(nearest.distance / radius).toPrecision(2)} times the conductors' radius from their ` +
      'centre. The error of that is not in the bound, and may be some percent. Make the air ten times as large as they are.';
    warnings.push(findingAt(model, key, nearest.place, cause));
  }
  return { faces, centre, decay: 1 + planes.filter(({ type }) => type !== 'magnetic').length };
}
