// The cut of the present case, found again only when the model or the plane changes.
import { computed, type ComputedRef } from 'vue';
import type { CutPlane } from '../../../solver/cad/cut.ts';
import type { CaseDraft } from '../../../solver/case/schema.ts';
import type { Scene } from '../../../solver/results/scene.ts';
import type { Sphere } from '../camera.ts';
import type { Figure } from '../set-up-drawings.ts';
import { cutFigure, cutOutline, cutPlaneOf, firstRadarOf } from './cut.ts';

export function useCutFigure(
  draft: ComputedRef<CaseDraft | undefined>,
  scene: ComputedRef<Scene | undefined>,
  sphere: ComputedRef<Sphere | undefined>,
): ComputedRef<Figure | undefined> {
  const plane = computed<CutPlane | undefined>((old) => {
    const now = draft.value && scene.value && cutPlaneOf(draft.value, scene.value);
    return now?.axis === old?.axis && now?.at === old?.at ? old : now;
  });
  const outline = computed(() =>
    plane.value && scene.value && !scene.value.isFlatSection ? cutOutline(scene.value, plane.value) : undefined,
  );
  const radar = computed(() => draft.value && firstRadarOf(draft.value));
  return computed(
    () => plane.value && sphere.value && cutFigure(plane.value, sphere.value, outline.value, radar.value),
  );
}
