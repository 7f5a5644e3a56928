<script setup lang="ts">
import { NButton, NCheckbox, NRadioButton, NRadioGroup } from 'naive-ui';
import { computed, ref, shallowRef, useTemplateRef } from 'vue';
import type { Pair } from '../../../solver/cad/solids/plane.ts';
import type { SolidDraft } from '../../../solver/case/schemas/geometry.ts';
import { entryAt, setEntry, useCase, type Path } from '../../model/case.ts';
import { scopeOf } from '../../model/values.ts';
import ModalDialog from '../controls/ModalDialog.vue';
import { useModelling } from '../solids/modelling.ts';
import { movedTo, outlineOf, type Handle } from './outline.ts';
import SketchCanvas from './SketchCanvas.vue';
import { useSketching, type Tool } from './sketching.ts';
import SketchTable from './SketchTable.vue';

const TOOLS: Record<Tool, string> = { point: 'Line', arc: 'Arc', spline: 'Spline' };

const props = defineProps<{ solid: SolidDraft; path: Path; title: string }>();
const emit = defineEmits<{ close: [] }>();
const [model, modelling, sketching] = [useCase(), useModelling(), useSketching(props)];
const { profile, chosen } = sketching;
const canvas = useTemplateRef<{ fit(): void }>('canvas');
const [tool, snaps] = [ref<Tool>('point'), ref(true)];
/** A drag shows at once, and becomes one edit when it ends. */
const dragged = shallowRef<{ handle: Handle; to: Pair }>();

const isRevolved = computed(() => props.solid.type === 'revolution');
const outline = computed(() => {
  const shown = structuredClone(profile.value);
  if (dragged.value) setEntry(shown, dragged.value.handle.path, movedTo(dragged.value.handle, dragged.value.to));
  return outlineOf(shown, scopeOf(model.draft), isRevolved.value);
});
const axes = computed(() => {
  const [u, v] = (entryAt(props.solid, ['plane']) as string | undefined) ?? 'xy';
  return isRevolved.value ? ['u, along the axis', 'v, from the axis'] : [`u = ${u}`, `v = ${v}`];
});
const advice = computed(() => {
  const held = outline.value.handles.find(({ path }) => path.join() === chosen.value?.join());
  const fixed = ['u', 'v'].filter((_, axis) => typeof held?.written[axis] === 'string');
  if (fixed.length > 0)
    return `A drag leaves the expression for ${fixed.join(' and ')} as it is. Change it in the list.`;
  return 'Click to draw on from the selected point, or on a side to split it. The wheel zooms; the right button pans.';
});

function move(handle: Handle, to: Pair): void {
  dragged.value = undefined;
  sketching.set(handle.path, movedTo(handle, to));
}
</script>

<template>
  <ModalDialog :title="title" :width="1040" @close="emit('close')">
    <div class="buttons">
      <NRadioGroup v-model:value="tool" size="small" role="radiogroup" aria-label="What a click draws">
        <NRadioButton v-for="(label, name) in TOOLS" :key="name" :value="name" :label="label" />
      </NRadioGroup>
      <NCheckbox v-model:checked="snaps" class="snap">Snap to the grid</NCheckbox>
      <NButton size="small" @click="canvas?.fit()">Fit</NButton>
      <NButton size="small" :disabled="profile.length === 0" @click="sketching.clear()">Clear</NButton>
    </div>
    <div class="sketch">
      <SketchCanvas
        ref="canvas"
        v-model:chosen="chosen"
        :outline="outline"
        :snaps="snaps"
        :axes="axes"
        :unit="model.draft.units"
        :usual-size="modelling.size"
        @draw="sketching.draw(tool, $event, outline.ends)"
        @split="(before, at) => sketching.insert(before, [...at])"
        @drag="(handle, to) => (dragged = { handle, to })"
        @move="move"
        @remove="sketching.remove"
      />
      <SketchTable :sketching="sketching" :outline="outline" />
    </div>
    <template #buttons>
      <p class="help say" :class="{ error: outline.fault }" role="status">{{ outline.fault ?? advice }}</p>
      <NButton size="small" type="primary" @click="emit('close')">Done</NButton>
    </template>
  </ModalDialog>
</template>

<style scoped>
.sketch {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) 380px;
  gap: 12px;
  height: min(640px, 68vh);
}
.snap {
  margin-left: 10px;
}
.say {
  flex: 1;
}
</style>
