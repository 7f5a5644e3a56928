// The present case on its mesh. Solids have one only once it is asked for or looked at, and until an edit outdates it.
import { defineStore } from 'pinia';
import { computed, markRaw, ref, shallowRef, watch } from 'vue';
import type { CaseDraft } from '../../solver/case/schema.ts';
import { isMeshless, isSpectral } from '../../solver/case/study-kinds.ts';
import type { Scene } from '../../solver/results/scene.ts';
import { host } from './host.ts';
import { useLayout } from './layout.ts';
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
  const layout = useLayout();
  const last = shallowRef<Attempt>();
  const fetching = ref(false);

  const present = computed((): Omit<Attempt, 'source'> => {
    const draft = project.content?.case;
    if (!draft?.geometry?.solids) return { draft, scene: drawn.scene, failure: drawn.failure };
    const attempt = last.value;
    return attempt && attempt.folder === project.folder && meshesAlike(attempt.source, draft) ? attempt : {};
  });

  async function load(folder: string | undefined, source: CaseDraft): Promise<Attempt> {
    const draft = await host.meshCase(source);
    return { folder, source, draft, scene: markRaw(await host.scene(draft.geometry.mesh!)) };
  }

  /** Rejects if the meshing fails or is cancelled. */
  async function make(): Promise<void> {
    const [{ folder }, source] = [project, project.content?.case];
    if (!source?.geometry?.solids || present.value.scene) return;
    try {
      last.value = await task.run('Meshing', () => load(folder, source));
      // The cost of solving a large mesh is known only once it is made.
      if (!checked.verdict?.estimate) checked.checkAgain();
    } catch (error) {
      if (error instanceof Error && error.name !== 'Cancelled') last.value = { folder, source, failure: error.message };
      throw error;
    }
  }

  /** The case whose mesh the Mesh tab lacks. */
  const missed = computed(() => {
    const source = project.content?.case;
    if (layout.tab !== 'mesh' || !source?.geometry?.solids || present.value.scene || present.value.failure)
      return undefined;
    const type = source.study?.type;
    return isMeshless(type) || isSpectral(type, source.solver?.method) ? undefined : source;
  });
  // A check that gives an estimate has made the mesh already, so it is shown unasked.
  watch(
    () => (checked.checking || !checked.verdict?.estimate ? undefined : missed.value),
    async (source, _, onCleanup) => {
      fetching.value = source !== undefined;
      if (!source) return;
      let wanted = true;
      onCleanup(() => (wanted = false));
      // After a failure the tab offers to make the mesh, which then says what is wrong.
      const attempt = await load(project.folder, source).catch(() => undefined);
      if (wanted) [last.value, fetching.value] = [attempt ?? last.value, false];
    },
  );

  return {
    /** Whether the Mesh tab may yet get its mesh without being asked. */
    isAwaited: computed(() => fetching.value || (checked.checking && missed.value !== undefined)),
    draft: computed(() => present.value.draft),
    scene: computed(() => present.value.scene),
    failure: computed(() => present.value.failure),
    make,
  };
});
