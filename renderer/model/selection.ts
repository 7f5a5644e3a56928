// The one selection, which the tree, the 3D view and the properties share.
import { defineStore } from 'pinia';
import { shallowRef, watch } from 'vue';
import type { PortAddress } from '../../solver/case/port-list.ts';
import type { Vector } from '../../solver/math/vector.ts';

export type Item =
  | { kind: 'project' | 'parameters' | 'geometry' | 'ports' | 'probes' | 'study' | 'design' | 'solver' }
  /** A `SceneGroup`, by its key. */
  | { kind: 'group'; dimension: 2 | 3; key: string }
  | { kind: 'solid'; name: string }
  | ({ kind: 'port' } & PortAddress)
  | { kind: 'probe'; index: number }
  | { kind: 'material'; name: string }
  | { kind: 'run' | 'plot' | 'measurement'; id: string };

export interface Picking {
  picks: 'faces' | 'bodies';
  take: (item: Item) => void;
}

export function itemId(item: Item): string {
  return JSON.stringify(Object.entries(item).sort());
}

/** Whether it has a place in the 3D view. */
export function isInModel(item: Item | undefined): boolean {
  return item?.kind === 'group' || item?.kind === 'solid' || item?.kind === 'port' || item?.kind === 'probe';
}

export const useSelection = defineStore('selection', () => {
  const [item, recent, picking] = [shallowRef<Item>(), shallowRef<Item>(), shallowRef<Picking>()];
  watch(
    item,
    (now, before) => {
      picking.value = undefined;
      recent.value = [now, before].find((each) => each?.kind === 'group' || each?.kind === 'solid');
    },
    { flush: 'sync' },
  );
  return {
    item,
    /** The face or the body that is selected, or was until now. A form may offer it. */
    recent,
    /** While a form waits for a face or a body, a click on one goes to it, and selects nothing. */
    picking,
    /** A point that the 3D view marks and turns to, in the mesh's unit. */
    place: shallowRef<Vector>(),
    /** The ids of the groups that the 3D view leaves out. */
    hidden: shallowRef<ReadonlySet<string>>(new Set()),
    /** Opens the menu that assigns to a group, at a point of the window. In the view, `face` is what was hit. */
    menu: shallowRef<{ item: Item; face?: Item; x: number; y: number }>(),
  };
});
