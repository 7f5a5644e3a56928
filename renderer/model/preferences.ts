// What the user prefers in every project. The host keeps it.
import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import type { Preferences } from '../../electron/api.ts';
import { attempt } from './feedback.ts';
import { host } from './host.ts';

export const usePreferences = defineStore('preferences', () => {
  const values = shallowRef<Preferences>({ theme: 'system', panes: {} });

  function change(changes: Partial<Preferences>): void {
    values.value = { ...values.value, ...changes };
    void attempt(() => host.setPreferences(values.value));
  }

  return { values, change };
});
