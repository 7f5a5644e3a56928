// Whether runs go to a cluster.
import { defineStore } from 'pinia';
import { computed, shallowRef } from 'vue';
import type { ClusterSettings } from '../../solver/design/cluster/settings.ts';
import { usePreferences } from './preferences.ts';

export const useCluster = defineStore('cluster', () => {
  const preferences = usePreferences();
  /** Whether the host has found Slurm. */
  const isFound = shallowRef(false);
  const isChosen = computed(() => isFound.value && preferences.values.onCluster === true);
  const settings = computed(() => preferences.values.cluster ?? {});

  function change(changes: ClusterSettings): void {
    preferences.change({ cluster: { ...settings.value, ...changes } });
  }

  return { isFound, isChosen, settings, change };
});
