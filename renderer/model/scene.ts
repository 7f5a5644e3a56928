// The mesh of the open project, as it is drawn.
import { defineStore } from 'pinia';
import { markRaw, ref, shallowRef, watch } from 'vue';
import type { Scene } from '../../solver/results/scene.ts';
import { host } from './host.ts';
import { useProject } from './project.ts';

export const useScene = defineStore('scene', () => {
  const project = useProject();
  const scene = shallowRef<Scene>();
  const failure = ref<string>();
  watch(
    [() => project.folder, () => project.content?.case.geometry?.mesh],
    ([, mesh], _, onCleanup) => {
      scene.value = failure.value = undefined;
      if (!mesh) return;
      let wanted = true;
      onCleanup(() => (wanted = false));
      host.scene(mesh).then(
        (loaded) => wanted && (scene.value = markRaw(loaded)),
        (error: Error) => wanted && (failure.value = error.message),
      );
    },
    { immediate: true },
  );
  return { scene, failure };
});
