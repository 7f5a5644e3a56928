// The camera and the clip plane count from the model's bounding sphere. When an edit changes that, they must not jump.
import { watch } from 'vue';
import { useProject } from '../model/project.ts';
import { fit, keepView, type Sphere } from './camera.ts';
import { useViewSettings } from './settings.ts';

/** A model that grows or shrinks by more than this at once would be lost from sight, so the view is fitted instead. */
const LEAP = 5;

export function holdViewSteady(sphere: () => Sphere | undefined): void {
  const [project, store] = [useProject(), useViewSettings()];
  let last: { folder?: string; sphere?: Sphere } | undefined;
  watch(
    [sphere, () => project.content?.case.geometry?.solids?.length],
    ([now, count]) => {
      const { folder } = project;
      if (count === 0) last = { folder };
      if (!count || !now) return;
      const before = last?.folder === folder ? last : undefined;
      last = { folder, sphere: now };
      if (!before || before.sphere === now) return;
      const [{ settings }, old] = [store, before.sphere];
      if (!old || Math.abs(Math.log(now.radius / old.radius)) > Math.log(LEAP)) {
        [settings.camera, settings.clip.offset] = [fit(settings.camera), 0];
        return;
      }
      const { axis, offset, on } = settings.clip;
      settings.camera = keepView(settings.camera, old, now);
      if (on) settings.clip.offset = (old.centre[axis] + offset * old.radius - now.centre[axis]) / now.radius;
    },
    { immediate: true },
  );
}
