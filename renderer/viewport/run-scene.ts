// The mesh that a run was solved with, which need not be the project's any more.
import { computed, type ComputedRef, type Ref } from 'vue';
import type { Run } from '../../electron/api.ts';
import type { Scene } from '../../solver/results/scene.ts';
import { host } from '../model/host.ts';
import { usePlainScene } from '../model/plain-scene.ts';
import { useProject } from '../model/project.ts';
import { useScene } from '../model/scene.ts';
import { useLatest } from './latest.ts';
import { visibleFaces, type Face } from './surfaces.ts';

export interface RunScene {
  scene: ComputedRef<Scene | undefined>;
  failure: ComputedRef<string | undefined>;
  busy: Ref<boolean>;
}

export function useRunScene(run: Ref<Run | undefined>): RunScene {
  const [project, loaded, read] = [useProject(), useScene(), usePlainScene()];
  const mesh = computed(() => (run.value?.meshed ?? run.value?.case)?.geometry.mesh);
  const isCurrent = computed(() => mesh.value !== undefined && mesh.value === project.content?.case.geometry?.mesh);
  // The mesh of a design keeps its name when another point is shown.
  const point = computed(() => run.value?.summary?.design?.shown?.key);
  const earlier = useLatest(
    () =>
      mesh.value && !isCurrent.value ? { folder: project.folder, mesh: mesh.value, point: point.value } : undefined,
    (question) => host.scene(question.mesh),
  );
  const scene = computed(() => {
    if (isCurrent.value) return read.plain;
    const { question, answer } = earlier.reply.value ?? {};
    return question?.folder === project.folder && question?.mesh === mesh.value ? answer : undefined;
  });
  return {
    scene,
    failure: computed(() => (isCurrent.value ? loaded.failure : earlier.failure.value)),
    busy: earlier.busy,
  };
}

/** Under the case that was solved, and with none hidden. */
export function facesOfRun(run: Run, scene: Scene): Face[] {
  return visibleFaces(run.meshed ?? run.case, scene, { hidden: new Set(), picks: 'auto' });
}
