// The body of solids that Gmsh has built: a fit to a mesh of their metal faces, which is sized by the shape alone.
import type { Assembly, AssemblyFace, Work } from '../../cad/assembly.ts';
import { findFeatures, tagsOfParts, type SkinEdge } from '../../cad/meshing/features.ts';
import { makeMesh } from '../../cad/meshing/generate.ts';
import type { MeshPlan } from '../../cad/meshing/plan.ts';
import type { MeshRequest } from '../../cad/meshing/request.ts';
import { TRIANGLE_AREA } from '../../cad/meshing/sizes.ts';
import type { Case } from '../../case/read.ts';
import { DEGREE } from '../../math/constants.ts';
import { groupByKeys } from '../../math/group.ts';
import { vectorAt, type Vector } from '../../math/vector.ts';
import { nodesOf, scaleMesh, type Mesh } from '../../mesh/mesh.ts';
import { readMsh } from '../../mesh/msh/read.ts';
import { Flaw, type Fit } from '../../spectral/fit/fit.ts';
import { angleOf } from '../../spectral/fit/kinks.ts';
import { closedShell } from '../../spectral/fit/shell.ts';
import { counted } from '../amounts.ts';
import { readSizes } from '../solids/mesh-request.ts';
import { facetsOf, fitSurface } from './body-of-mesh.ts';
import { refusal } from './refusals.ts';

/** With quartic triangles, the least gives three nodes for each harmonic that a fit can have. */
const TRIANGLES = { least: 400, most: 50_000 };
/** The coarse skin knows its normals no better. A blunter edge is left to the fit. */
const LEAST_FOLD = 10 * DEGREE;

export async function bodyOfAssembly(given: Case, assembly: Assembly, metal: AssemblyFace[], work: Work): Promise<Fit> {
  const tags = new Set(metal.map(({ tag }) => tag));
  closedShell(facetsOf(assembly.skin, trianglesOn(assembly.skin, tags)));
  refuseEdges(assembly.skin, tags);

  const area = metal.reduce((sum, face) => sum + face.area, 0);
  const request: MeshRequest = {
    preset: 'fine',
    wavelength: Infinity,
    size: Math.min(Math.sqrt(area / (TRIANGLE_AREA * TRIANGLES.least)), readSizes(given).largest ?? Infinity),
    volumes: [],
    faces: metal.map(({ tag }) => ({ tag, conducts: false })),
    coats: [],
    groups: [{ dimension: 2, name: 'body', tags: [...tags] }],
    unit: given.unit,
  };
  const admit = ({ expected: { triangles } }: MeshPlan): void => {
    if (triangles <= TRIANGLES.most) return;
    const cause = `its surface would take about ${counted(Math.round(triangles), 'triangle')}, far more than a fit of harmonics can follow.`;
    throw refusal(given.place.at('geometry', 'meshing'), `${cause} Leave out small details, and any "size".`);
  };
  const { path } = await makeMesh(assembly, request, admit, work);
  work.onStep?.('Fitting the body', 0.95);
  const mesh = scaleMesh(readMsh(path).mesh, given.unit.metres);
  return fitSurface(
    facetsOf(
      mesh,
      Array.from(mesh.triangles.parts, (_, triangle) => nodesOf(mesh, 2, triangle)),
    ),
  );
}

function trianglesOn(skin: Mesh, faces: ReadonlySet<number>): Int32Array[] {
  const tags = tagsOfParts(skin, 2);
  return [...skin.triangles.parts].flatMap((part, i) => (faces.has(tags.get(part) ?? -1) ? [nodesOf(skin, 2, i)] : []));
}

export function pointOn({ skin }: Assembly, { tag }: AssemblyFace): Vector {
  return vectorAt(skin.coordinates, trianglesOn(skin, new Set([tag]))[0][0]);
}

/** Two faces meet in an edge if they are folded along most of their border. */
function refuseEdges(skin: Mesh, faces: ReadonlySet<number>): void {
  const foldOf = ({ sides: [a, b] }: SkinEdge): number => {
    const angle = angleOf(a.inward, b.inward);
    return Math.min(angle, Math.PI - angle);
  };
  const shared = findFeatures(skin, faces).edges.filter(({ sides }) => sides.length === 2);
  const borders = groupByKeys(shared, ({ sides: [a, b] }) => [[a.face, b.face].sort().join()]);
  for (const edges of borders.values()) {
    const median = edges.sort((a, b) => foldOf(a) - foldOf(b))[edges.length >> 1];
    if (foldOf(median) > LEAST_FOLD) throw new Flaw('edge', median.points(2)[1]);
  }
}
