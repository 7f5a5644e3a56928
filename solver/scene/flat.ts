// A flat mesh as a cross section takes it: its surfaces are the bodies, and its lines their faces. This file runs in the browser too.
import type { CaseDraft } from '../case/schema.ts';
import { minus } from '../math/vector.ts';
import type { Scene } from '../results/scene.ts';
import { PLANES } from '../studies/section/plane.ts';

/** The thickness of a flat mesh, over its size. */
const FLAT = 1e-9;

/** The axis along which a mesh has no thickness, if there is one. */
export function flatAxis({ min, max }: Scene['bounds']): number | undefined {
  const sizes = minus(max, min);
  return [0, 1, 2].find((axis) => sizes[axis] <= FLAT * Math.max(...sizes));
}

/** Whether the study is a section in the mesh's own plane. Any other plane cuts its surfaces as sheets. */
export function isFlatSection(study: CaseDraft['study'] | undefined, scene: Scene | undefined): boolean {
  if (study?.type !== 'section' || !scene?.flat) return false;
  return ['auto', PLANES[scene.flat.axis]].includes(study.plane ?? 'auto');
}

export function asFlatSection(scene: Scene): Scene {
  const { groups = [], lines = [] } = scene.flat ?? {};
  return {
    ...scene,
    groups: [...scene.groups.map((group) => ({ ...group, dimension: 3 as const })), ...groups],
    surfaces: [
      ...scene.surfaces.map(({ part, ...facets }) => ({ ...facets, bodies: part === undefined ? [] : [part] })),
      ...lines,
    ],
    isFlatSection: true,
  };
}
