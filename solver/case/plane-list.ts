// The ground and the symmetry planes of a case as one list, however each is written.
import type { CaseDraft, Value } from './schema.ts';

export const AXES = ['x', 'y', 'z'] as const;

export const PLANE_KINDS = { ground: 'Ground plane', electric: 'Electric plane', magnetic: 'Magnetic plane' };

export interface ListedPlane {
  type: keyof typeof PLANE_KINDS;
  axis: number;
  at: Value;
}

/** The ground comes last. */
export function listPlanes({ ground, symmetry }: Pick<CaseDraft, 'ground' | 'symmetry'>): ListedPlane[] {
  const planes = AXES.flatMap((key, axis): ListedPlane[] => {
    const entry = symmetry?.[key];
    if (!entry) return [];
    return [typeof entry === 'string' ? { type: entry, axis, at: 0 } : { type: entry.type, axis, at: entry.at ?? 0 }];
  });
  return ground ? [...planes, { type: 'ground', axis: 2, at: ground === true ? 0 : ground.z }] : planes;
}
