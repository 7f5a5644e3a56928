// The model of the open project as it is drawn: its mesh, or the latest preview of its solids.
import { defineStore, storeToRefs } from 'pinia';
import { computed, markRaw, ref, shallowRef, watch } from 'vue';
import { asFlatSection, isFlatSection } from '../../solver/scene/flat.ts';
import type { Preview, Problem } from '../../solver/service/protocol.ts';
import { host } from './host.ts';
import { usePlainScene } from './plain-scene.ts';
import { useProject } from './project.ts';

const QUIET_MILLISECONDS = 80;

export const useScene = defineStore('scene', () => {
  const project = useProject();
  const { plain } = storeToRefs(usePlainScene());
  const asSection = computed(() => plain.value && markRaw(asFlatSection(plain.value)));
  const scene = computed(() => (isFlatSection(project.content?.case.study, plain.value) ? asSection : plain).value);
  const failure = ref<string>();
  /** While this holds, `scene` and `previewProblems` are still those of the solids before the edit. */
  const building = ref(false);
  const previewProblems = shallowRef<Problem[]>([]);

  const mesh = computed(() => project.content?.case.geometry?.mesh);
  /** All that a preview depends on. */
  const drawing = computed(() => {
    const { geometry, parameters, units } = project.content?.case ?? {};
    return !mesh.value && geometry?.solids?.length ? JSON.stringify([geometry.solids, parameters, units]) : undefined;
  });

  function show({ scene: loaded, problems }: Preview, error?: string): void {
    [plain.value, previewProblems.value] = [loaded && markRaw(loaded), problems];
    [failure.value, building.value] = [error, false];
  }

  async function load(): Promise<Preview> {
    return mesh.value ? { scene: await host.scene(mesh.value), problems: [] } : host.preview(project.content!.case);
  }

  watch(
    [() => project.folder, mesh, drawing],
    ([folder], [previousFolder, , previousDrawing], onCleanup) => {
      const isEdit = folder === previousFolder && drawing.value !== undefined && previousDrawing !== undefined;
      if (!isEdit) show({ problems: [] });
      if (!mesh.value && !drawing.value) return;
      building.value = !mesh.value;
      let wanted = true;
      const start = (): unknown =>
        load().then(
          (found) => wanted && show(found, found.scene ? undefined : found.problems[0]?.message),
          (error: Error) => wanted && show({ problems: [] }, error.message),
        );
      const timer = isEdit ? setTimeout(start, QUIET_MILLISECONDS) : void start();
      onCleanup(() => {
        wanted = false;
        clearTimeout(timer);
      });
    },
    { immediate: true },
  );
  return { scene, failure, building, previewProblems };
});
