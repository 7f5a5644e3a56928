// The cross section of a case's solids.
import type { Work } from '../../cad/assembly.ts';
import { buildAssembly } from '../../cad/build.ts';
import { cutFaces } from '../../cad/cut.ts';
import { pointsByFace } from '../../cad/meshing/periodic.ts';
import type { Case } from '../../case/read.ts';
import { minus } from '../../math/vector.ts';
import { boundingBox } from '../../mesh/mesh.ts';
import { curveThrough } from '../../section/curve.ts';
import { assignSolids, keyAmong } from '../solids/assignments.ts';
import { draw, type Drawn } from './drawing.ts';
import { inPlane } from './plane.ts';
import type { SectionSettings } from './settings.ts';

/** Of the model's size. */
const IN_PLANE = 1e-6;

export async function drawSolids(
  given: Case & { path: string },
  settings: SectionSettings,
  work: Work,
): Promise<Drawn> {
  const assembly = await buildAssembly(given, work);
  const { min, max } = boundingBox(assembly.skin);
  const { axis = 2, at = (min[axis] + max[axis]) / 2 } = settings;
  const [plane, size, points] = [{ axis, at }, Math.max(...minus(max, min)), pointsByFace(assembly)];
  const flat = assembly.faces.find(({ tag }) =>
    points.get(tag)?.every((point) => Math.abs(point[axis] - at) < IN_PLANE * size),
  );
  if (flat) {
    const cure =
      flat.volumes.length > 0 ? 'Move the plane into a body.' : 'Draw it as an extrusion, which the plane can cut.';
    throw given.place.at('study', 'at').error(`"${flat.keys[0]}" lies in the plane of the section. ${cure}`);
  }
  const { materials, faces, warnings } = assignSolids(given, assembly);
  const byTag = new Map(assembly.faces.map((face) => [face.tag, face]));
  const strokes = (await cutFaces(assembly, plane, work)).map(({ face, points: along }) => {
    const [{ volumes = [], keys = [] } = {}, entry] = [byTag.get(face), faces.get(face)];
    const wall = entry && { key: keyAmong([...keys, '*'], given.file.boundaries), entry };
    return { curve: curveThrough(along.map((point) => inPlane(plane, point))), bodies: volumes, wall };
  });
  const drawn = draw(given, plane, strokes, (body) => materials.get(body) ?? 'pec', false);
  return { ...drawn, notices: [...assembly.notices, ...drawn.notices], warnings };
}
