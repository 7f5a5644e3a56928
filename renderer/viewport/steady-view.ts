// The camera and the clip plane count from the model's bounding sphere. When an edit changes that, they must not jump.
import { watch } from 'vue';
import { norm } from '../../solver/math/vector.ts';
import { useProject } from '../model/project.ts';
import { fit, keepView, type Sphere } from './camera.ts';
import { useViewSettings } from './settings.ts';

/** A model that grows or shrinks by more than this at once would be lost from sight, so the view is fitted instead. */
const LEAP = 5;

export function holdViewSteady(sphere: () => Sphere | undefined): void {
  const [project, store] = [useProject(), useViewSettings()];
  let last: { folder?: string; sphere?: Sphere; count: number } | undefined;
  watch(
    [sphere, () => project.content?.case.geometry?.solids?.length],
    ([now, count]) => {
      const { folder } = project;
      if (count === 0) last = { folder, count };
      if (!count || !now) return;
      const before = last?.folder === folder ? last : undefined;
      if (before?.sphere === now) return;
      last = { folder, sphere: now, count };
      if (!before) return;
      const [{ settings }, old] = [store, before.sphere];
      if (!old || Math.abs(Math.log(now.radius / old.radius)) > Math.log(LEAP)) {
        [settings.camera, settings.clip.offset] = [fit(settings.camera), 0];
        return;
      }
      const { axis, offset, on } = settings.clip;
      const camera = keepView(settings.camera, old, now);
      // A new shape is put beside the others, which may be out of sight.
      const isMissed = count > before.count && now.radius > 1.01 * old.radius;
      settings.camera = isMissed && camera.zoom * (1 + norm(camera.offset)) > 1 ? fit(camera) : camera;
      if (on) settings.clip.offset = (old.centre[axis] + offset * old.radius - now.centre[axis]) / now.radius;
    },
    { immediate: true },
  );
}
