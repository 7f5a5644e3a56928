// The one selection, which the tree, the 3D view and the properties share.
import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import type { PortAddress } from '../../solver/case/port-list.ts';
import type { Vector } from '../../solver/math/vector.ts';

export type Item =
  | { kind: 'project' | 'parameters' | 'geometry' | 'ports' | 'study' | 'solver' }
  /** A `SceneGroup`, by its key. */
  | { kind: 'group'; dimension: 2 | 3; key: string }
  | { kind: 'solid'; name: string }
  | ({ kind: 'port' } & PortAddress)
  | { kind: 'material'; name: string }
  | { kind: 'run' | 'plot' | 'measurement'; id: string };

export function itemId(item: Item): string {
  return JSON.stringify(Object.entries(item).sort());
}

/** Whether it has a place in the 3D view. */
export function isInModel(item: Item | undefined): boolean {
  return item?.kind === 'group' || item?.kind === 'solid' || item?.kind === 'port';
}

export const useSelection = defineStore('selection', () => ({
  item: shallowRef<Item>(),
  /** A point that the 3D view marks and turns to, in the mesh's unit. */
  place: shallowRef<Vector>(),
  /** The ids of the groups that the 3D view leaves out. */
  hidden: shallowRef<ReadonlySet<string>>(new Set()),
  /** Opens the menu that assigns to a group, at a point of the window. In the view, `face` is what was hit. */
  menu: shallowRef<{ item: Item; face?: Item; x: number; y: number }>(),
}));
