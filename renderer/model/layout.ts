// Which tabs and dialogs of the window are open.
import { defineStore } from 'pinia';
import { computed, ref, shallowRef } from 'vue';
import type { SceneGroup } from '../../solver/results/scene.ts';
import { useProject } from './project.ts';
import type { Operation } from './solids/list.ts';

export const TABS = ['model', 'mesh', 'fields', 'plots', 'report'] as const;
export type Tab = (typeof TABS)[number];

export const useLayout = defineStore('layout', () => {
  const project = useProject();
  const tab = computed<Tab>({
    get: () => TABS.find((name) => name === project.view.tab) ?? 'model',
    set: (name) => project.setView('tab', name),
  });
  return {
    tab,
    panel: ref<'problems' | 'jobs' | 'log'>('problems'),
    dialog: ref<'about' | 'shortcuts'>(),
    /** While the operands of a new Boolean are being chosen. */
    operation: ref<Operation>(),
    /** While the material library is open: the group that the choice goes to, if any. */
    library: shallowRef<{ group?: SceneGroup }>(),
  };
});
