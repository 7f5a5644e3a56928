// The life of a project in the window.
import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import type { Environment } from '../../electron/api.ts';
import { record } from './feedback.ts';
import { host, onHost } from './host.ts';
import { usePreferences } from './preferences.ts';
import { useProject } from './project.ts';

export const useSession = defineStore('session', () => {
  const project = useProject();
  const environment = shallowRef<Environment>();
  onHost('onRuns', (runs) => (project.runs = runs));
  onHost('onLog', record);

  async function start(): Promise<void> {
    const found = await host.environment();
    usePreferences().values = found.preferences;
    project.load(found.project);
    environment.value = found;
  }

  return { environment, start, openExample: async (id: string) => project.load(await host.openExample(id)) };
});
