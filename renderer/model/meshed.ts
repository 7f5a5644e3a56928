// The present case on its mesh. Solids have one only once it is asked for, and until an edit outdates it.
import { defineStore } from 'pinia';
import { computed, markRaw, shallowRef } from 'vue';
import type { CaseDraft } from '../../solver/case/schema.ts';
import type { Scene } from '../../solver/results/scene.ts';
import { host } from './host.ts';
import { useProject } from './project.ts';
import { useScene } from './scene.ts';
import { meshesAlike } from './stale.ts';
import { useTask } from './task.ts';
import { useVerdict } from './verdict.ts';

interface Attempt {
  folder?: string;
  source: CaseDraft;
  draft?: CaseDraft;
  scene?: Scene;
  failure?: string;
}

export const useMeshed = defineStore('meshed', () => {
  const [project, drawn, task, checked] = [useProject(), useScene(), useTask(), useVerdict()];
  const last = shallowRef<Attempt>();

  const present = computed((): Omit<Attempt, 'source'> => {
    const draft = project.content?.case;
    if (!draft?.geometry?.solids) return { draft, scene: drawn.scene, failure: drawn.failure };
    const attempt = last.value;
    return attempt && attempt.folder === project.folder && meshesAlike(attempt.source, draft) ? attempt : {};
  });

  /** Rejects if the meshing fails or is cancelled. */
  async function make(): Promise<void> {
    const [{ folder }, source] = [project, project.content?.case];
    if (!source?.geometry?.solids || present.value.scene) return;
    try {
      last.value = await task.run('Meshing', async () => {
        const draft = await host.meshCase(source);
        return { folder, source, draft, scene: markRaw(await host.scene(draft.geometry.mesh!)) };
      });
      // The cost of solving a large mesh is known only once it is made.
      if (!checked.verdict?.estimate) checked.checkAgain();
    } catch (error) {
      if (error instanceof Error && error.name !== 'Cancelled') last.value = { folder, source, failure: error.message };
      throw error;
    }
  }

  return {
    draft: computed(() => present.value.draft),
    scene: computed(() => present.value.scene),
    failure: computed(() => present.value.failure),
    make,
  };
});
