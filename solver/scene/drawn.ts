// The mesh that is drawn. Duplicates are merged as for a solve, or they would hide the faces that they share.
import { mergeDuplicates } from '../mesh/duplicates.ts';
import type { Mesh } from '../mesh/mesh.ts';

const merged = new WeakMap<Mesh, Mesh>();

/** Scenes and sections number their parts as this mesh does. */
export function drawnMesh(given: Mesh): Mesh {
  const mesh = merged.get(given) ?? mergeDuplicates(mergeDuplicates(given, 3).mesh, 2).mesh;
  merged.set(given, mesh);
  return mesh;
}
