// A mesh as it is drawn and picked. Faults that would stop a solve do not stop this: the user needs to see them.
import { withBareFaces } from '../mesh/bare-faces.ts';
import { faceNodes } from '../mesh/faces.ts';
import { listGroups } from '../mesh/keys.ts';
import { boundingBox, type Mesh } from '../mesh/mesh.ts';
import type { MshFile } from '../mesh/msh/read.ts';
import { connectElements, type Topology } from '../mesh/topology.ts';
import type { Scene, SceneSurface } from '../results/scene.ts';
import { chooseCuts, turnMeter } from './curvature.ts';
import { drawnMesh } from './drawn.ts';
import { facetsOf } from './facets.ts';
import { countQualities, edgeLengths } from './quality.ts';
import { findSurfaces, type Surface } from './surfaces.ts';

export { sectionOf } from './section.ts';

/** Curved faces are cut into no more facets than this in all, unless there are more faces. */
const FACET_BUDGET = 400_000;

export function buildScene(file: MshFile, onStep?: (stage: string, fraction: number) => void): Scene {
  onStep?.('Connecting elements', 0);
  const given = drawnMesh(file.mesh);
  const { mesh, topology } = withBareFaces({ mesh: given, ...connectElements(given) });
  onStep?.('Measuring elements', 0.3);
  const measures = { edgeLengths: edgeLengths(mesh, topology), qualityCounts: countQualities(mesh, topology) };
  onStep?.('Finding surfaces', 0.45);
  const found = findSurfaces(mesh, topology);
  const surfaces = drawSurfaces(mesh, topology, found, (share) => onStep?.('Drawing surfaces', 0.8 + 0.2 * share));
  return {
    format: `MSH ${file.version}, ${file.binary ? 'binary' : 'text'}`,
    order: mesh.order,
    nodes: file.nodeCount,
    tetrahedra: mesh.tetrahedra.count,
    triangles: given.triangles.count,
    bounds: boundingBox(mesh),
    ...measures,
    groups: [...listGroups(mesh, 3), ...listGroups(mesh, 2)],
    surfaces,
  };
}

export function drawSurfaces(
  mesh: Mesh,
  topology: Topology,
  surfaces: Surface[],
  onShare: (share: number) => void,
  budget = FACET_BUDGET,
): SceneSurface[] {
  const turnOf = turnMeter(mesh, 2);
  const turns = surfaces.map(({ faces }) =>
    faces.reduce((most, face) => Math.max(most, turnOf(faceNodes(mesh, topology, face))), 0),
  );
  const curvedFaces = surfaces.reduce((sum, { faces }, i) => sum + (turns[i] > 0 ? faces.length : 0), 0);
  const largestTurn = turns.reduce((a, b) => Math.max(a, b), 0);
  const cuts = chooseCuts(largestTurn, Math.sqrt(budget / curvedFaces));
  return surfaces.map((surface, i) => {
    onShare(i / surfaces.length);
    const { part, bodies, enclosesVoid, lids } = surface;
    return { part, bodies, enclosesVoid, lids, ...facetsOf(mesh, topology, surface, turns[i] > 0 ? cuts : 1) };
  });
}
