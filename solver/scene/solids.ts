// Solids as they are drawn and picked before they are meshed. A volume's part is its place in the assembly's list.
import type { Assembly } from '../cad/assembly.ts';
import { boundingBox, scaleMesh } from '../mesh/mesh.ts';
import { connectElements } from '../mesh/topology.ts';
import type { Scene, SceneGroup } from '../results/scene.ts';
import { countQualities, edgeLengths } from './quality.ts';
import { drawSurfaces } from './scene.ts';

/** Fewer than for a mesh, since they are sent and drawn again after every edit. */
const PREVIEW_FACETS = 40_000;

/** `metres` is the size of the scene's unit, and `outerMaterial` that of a solid's coating. */
export function sceneOfAssembly(
  { volumes, faces, skin }: Assembly,
  metres: number,
  outerMaterial: (solid: number) => string | undefined,
): Scene {
  const mesh = scaleMesh(skin, 1 / metres);
  const { topology } = connectElements(mesh);
  const partOf = new Map(mesh.entities.map(({ tag, parts }) => [tag, parts[0]]));
  const bodyOf = new Map(volumes.map(({ tag }, part) => [tag, part]));
  const ofPart = faces.map((): number[] => []);
  topology.triangleFace.forEach((face, triangle) => ofPart[mesh.triangles.parts[triangle]].push(face));
  const parts = faces.map(({ tag }) => partOf.get(tag) as number);
  // With no tetrahedra to tell the outside, each face is drawn as a sheet.
  const sheets = parts.map((part) => ({ part, faces: ofPart[part], bodies: [], enclosesVoid: false }));
  const surfaces = drawSurfaces(mesh, topology, sheets, () => undefined, PREVIEW_FACETS).map((surface, i) => {
    const { keys, coatedBy } = faces[i];
    const bodies = faces[i].volumes.map((tag) => bodyOf.get(tag) as number).sort((a, b) => a - b);
    return { ...surface, bodies, keys, ...(coatedBy !== undefined && { coating: outerMaterial(coatedBy) }) };
  });
  const bodyMembers = volumes.map(({ keys, material }, part) => ({ keys, material, part, elements: 1 }));
  const faceMembers = faces.map(({ keys }, i) => ({ keys, part: parts[i], elements: ofPart[parts[i]].length }));
  return {
    format: 'Solids',
    order: mesh.order,
    nodes: mesh.coordinates.length / 3,
    tetrahedra: 0,
    triangles: mesh.triangles.count,
    bounds: boundingBox(mesh),
    edgeLengths: edgeLengths(mesh, topology),
    qualityCounts: countQualities(mesh, topology),
    groups: [...groupsOf(3, bodyMembers), ...groupsOf(2, faceMembers)],
    surfaces,
  };
}

function groupsOf(
  dimension: 2 | 3,
  members: { keys: string[]; material?: string; part: number; elements: number }[],
): SceneGroup[] {
  const groups = new Map<string, SceneGroup>();
  for (const { keys, material, part, elements } of members) {
    for (const key of keys) {
      const fresh = { dimension, key, aliases: [key], label: key, physical: true, ...(material && { material }) };
      const group = groups.get(key) ?? { ...fresh, parts: [], elements: 0 };
      group.parts.push(part);
      group.elements += elements;
      groups.set(key, group);
    }
  }
  return [...groups.values()];
}
