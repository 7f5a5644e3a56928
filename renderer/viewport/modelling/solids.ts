// The solids of the open case as the view handles them: the selected one, and those with a fault.
import { computed, shallowRef, watch, type ComputedRef, type Ref } from 'vue';
import { apply, boundsOf, invert, joinBounds, type Bounds } from '../../../solver/cad/solids/affine.ts';
import { vectorAt, type Vector } from '../../../solver/math/vector.ts';
import type { Scene } from '../../../solver/results/scene.ts';
import { entryAt, useCase } from '../../model/case.ts';
import { useScene } from '../../model/scene.ts';
import { useSelection } from '../../model/selection.ts';
import { ownerOf } from '../../model/solids/keys.ts';
import { lengthsOf } from './grip.ts';
import { handlesOf, type Handle } from './handles.ts';
import { isSound, placeSolids, type ImportBounds, type Placed } from './placed.ts';
import { linesOf } from './wireframe.ts';

export interface Fault {
  /** Absent if no one step is to blame. */
  name?: string;
  message: string;
  /** Its outline, or the last one that it had. */
  lines: Vector[][];
}

export interface Solids {
  all: ComputedRef<Placed[]>;
  imports: Ref<ImportBounds>;
  selected: ComputedRef<Placed | undefined>;
  handles: ComputedRef<Handle[]>;
  faults: ComputedRef<Fault[]>;
}

/** Of what the preview shows of its first copy. */
function importBounds({ surfaces }: Scene, { entry, inner }: Placed): Bounds | undefined {
  const isOwn = (key: string): boolean => ownerOf(key) === entry.name;
  const isLater = (key: string): boolean => isOwn(key) && /\[[\d, ]*(?:[2-9]|\d\d)/.test(key);
  const back = invert(inner[0]);
  const parts = surfaces
    .filter(({ keys = [] }) => keys.some(isOwn) && !keys.some(isLater))
    .map(({ points }) =>
      boundsOf(Array.from({ length: points.length / 3 }, (_, i) => apply(back, vectorAt(points, i)))),
    );
  return parts.length > 0 ? joinBounds(parts) : undefined;
}

export function useSolids(): Solids {
  const [model, preview, selection] = [useCase(), useScene(), useSelection()];
  const imports = shallowRef<ImportBounds>(new Map());
  const all = computed(() => placeSolids(model.draft, imports.value));
  watch(
    () => preview.scene,
    (scene) => {
      if (!scene || preview.building) return;
      const files = all.value.filter(({ entry }) => entry.type === 'import');
      if (files.length === 0) return;
      const found = files.map((file) => [file.entry.name, importBounds(scene, file)] as const);
      imports.value = new Map([
        ...imports.value,
        ...found.flatMap(([name, box]) => (box ? [[name, box] as const] : [])),
      ]);
    },
    { immediate: true },
  );

  const lastSound = new Map<string, Placed>();
  watch(all, (solids) => solids.filter(isSound).forEach((solid) => lastSound.set(solid.entry.name, solid)), {
    immediate: true,
  });

  const selected = computed(() => {
    const { item } = selection;
    return item?.kind === 'solid' ? all.value.find(({ entry }) => entry.name === item.name) : undefined;
  });
  const handles = computed(() =>
    selected.value && isSound(selected.value) ? handlesOf(selected.value, lengthsOf(model.draft)) : [],
  );

  const faults = computed(() =>
    (preview.building ? [] : preview.previewProblems)
      .filter(({ severity }) => severity === 'error')
      .map(({ message, path = [] }): Fault => {
        const name = entryAt(model.draft, [...path.slice(0, 3), 'name']);
        if (path[1] !== 'solids' || typeof name !== 'string') return { message, lines: [] };
        const solid = all.value.find((each) => each.index === path[2] && isSound(each)) ?? lastSound.get(name);
        return { name, message, lines: solid ? linesOf(solid) : [] };
      }),
  );
  return { all, imports, selected, handles, faults };
}
