// The groups of a mesh, as a report names them.
import type { CaseFile } from '../../case/schema.ts';
import { ADDED_AIR } from '../../results/scene.ts';
import { listNames } from '../wording.ts';

export function bodiesMadeOf({ regions }: CaseFile, material: string): string {
  const keys = Object.keys(regions);
  return listNames(keys.filter((key) => regions[key] === material).map((key) => groupName(key, keys.length)));
}

export function groupName(key: string, keys: number): string {
  if (key === ADDED_AIR) return 'the added air';
  return key !== '*' ? key : keys > 1 ? 'all others' : 'all';
}
