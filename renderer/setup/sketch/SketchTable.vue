<script setup lang="ts">
// The points and curves of a profile, as expressions.
import { X } from 'lucide-vue-next';
import { computed } from 'vue';
import { advance, spanOf, type Pair } from '../../../solver/cad/solids/plane.ts';
import { tidy } from '../../../solver/case/units.ts';
import { CURVE_VARIABLE } from '../../model/parameters.ts';
import { roundDown } from '../../model/solids/shapes.ts';
import { useValues } from '../../model/values.ts';
import AddButton from '../controls/AddButton.vue';
import IconButton from '../controls/IconButton.vue';
import TextInput from '../controls/TextInput.vue';
import ValueInput from '../controls/ValueInput.vue';
import type { Handle, Outline } from './outline.ts';
import type { Sketching, Tool } from './sketching.ts';

const props = defineProps<{ sketching: Sketching; outline: Outline }>();
const values = useValues();
const { profile, chosen } = props.sketching;

const rows = computed(() =>
  profile.value.flatMap((entry, index): (Handle & { isCurve?: boolean })[] =>
    'u' in entry
      ? [{ path: [index], label: `Curve ${index + 1}`, written: [entry.u, entry.v], isCurve: true }]
      : props.outline.handles.filter(({ path }) => path[0] === index),
  ),
);

function judgeCurve(text: string): { error?: string; refused: boolean } {
  const { error } = values.read((scope, site) => scope.number(text, 'length', site, { [CURVE_VARIABLE]: 0.5 }));
  return { error, refused: text === '' };
}

/** The selected entry, where it ends, and a place for the next: half way along the side that follows. */
function wayOn(): { index: number; from: Pair; to: Pair } {
  const { ends, sides, points } = props.outline;
  const index = Math.min(chosen.value?.[0] ?? Infinity, profile.value.length - 1);
  const from = ends[index] ?? [0, 0];
  const step = roundDown((points.length > 0 && spanOf(points) / 2) || values.wavelength / 5);
  const next = sides.find(({ before }) => before === index + 1)?.to;
  const [u, v] = next
    ? advance(advance([0, 0], from, 0.5), next, 0.5)
    : advance(from, index > 0 ? [0, 1] : [1, 0], step);
  return { index, from, to: [tidy(u), tidy(v)] };
}

function add(tool: Tool): void {
  props.sketching.draw(tool, wayOn().to, props.outline.ends);
}

function addCurve(): void {
  const { index, from, to } = wayOn();
  const [u, v] = [0, 1].map((axis) => `${tidy(from[axis])} + ${tidy(to[axis] - from[axis])} * t`.replace('+ -', '- '));
  props.sketching.insert(index + 1, { u, v });
}
</script>

<template>
  <div class="cells table">
    <div
      v-for="{ path, label, written, isCurve } in rows"
      :key="path.join()"
      class="cells row"
      :class="{ chosen: path.join() === chosen?.join() }"
      @focusin="chosen = path"
    >
      <span class="label ellipsis">{{ label }}</span>
      <template v-for="(axis, i) in ['u', 'v']" :key="axis">
        <TextInput
          v-if="isCurve"
          :label="`${label} ${axis}`"
          :text="String(written[i])"
          :prefix="axis"
          :tag="axis"
          :judge="judgeCurve"
          @commit="sketching.set([...path, axis], $event)"
        />
        <ValueInput
          v-else
          :model-value="written[i]"
          :label="`${label} ${axis}`"
          :prefix="axis"
          :tag="axis"
          kind="length"
          @update:model-value="sketching.set([...path, i], $event)"
        />
      </template>
      <IconButton :icon="X" :label="`Delete ${label.toLowerCase()}`" @click="sketching.remove(path)" />
    </div>
    <div class="buttons">
      <AddButton aria-label="Add a point" @click="add('point')">Point</AddButton>
      <AddButton aria-label="Add an arc" @click="add('arc')">Arc</AddButton>
      <AddButton aria-label="Add to a spline" @click="add('spline')">Spline</AddButton>
      <AddButton aria-label="Add a curve" title="u and v as expressions of t, from 0 to 1" @click="addCurve"
        >Curve</AddButton
      >
    </div>
  </div>
</template>

<style scoped>
.table {
  gap: 0;
  overflow: hidden auto;
}
.row {
  grid-template-columns: 84px repeat(2, minmax(0, 1fr)) auto;
  padding: 2px 0 2px 6px;
  border-radius: 4px;
}
.chosen {
  background: var(--selected);
}
.label {
  padding-top: 5px;
  font-size: 12px;
}
.buttons {
  margin-top: 6px;
}
</style>
