<script setup lang="ts">
// The values of one parameter on a grid: a range, or a list.
import { X } from 'lucide-vue-next';
import { computed } from 'vue';
import type { Range, Sweep, Value } from '../../../solver/case/schema.ts';
import { expandValues } from '../../../solver/case/sweep.ts';
import { endsOf } from '../../../solver/design/sweep/points.ts';
import { isBranch } from '../../model/case.ts';
import { useDesign } from '../../model/design.ts';
import { useValues } from '../../model/values.ts';
import AddButton from '../controls/AddButton.vue';
import ChoiceInput from '../controls/ChoiceInput.vue';
import IconButton from '../controls/IconButton.vue';
import ValueInput from '../controls/ValueInput.vue';
import BoundsInput from './BoundsInput.vue';

const FORMS = { count: 'Count', step: 'Step', list: 'List' };
const [USUAL_COUNT, LONGEST_LIST] = [5, 12];

const props = defineProps<{ name: string }>();
const sweep = defineModel<Sweep>();
const [design, values] = [useDesign(), useValues()];

const isRange = (item: unknown): item is Range => isBranch(item) && !Array.isArray(item);
const items = computed(() => [sweep.value ?? []].flat());

/** A change of form keeps the values as they are, as nearly as it can. */
const form = computed({
  get: () => (isRange(sweep.value) ? (sweep.value.step === undefined ? 'count' : 'step') : 'list'),
  set(next) {
    const ends = endsOf(items.value);
    const variable = design.variableOf(props.name, ends);
    const all = variable && values.read((scope, site) => expandValues(items.value, variable.read, scope, site)).value;
    if (next === 'list') return void (sweep.value = all && all.length <= LONGEST_LIST ? all.map(variable.write) : ends);
    const { from, to } =
      ends.length > 1 ? { from: ends[0], to: ends[ends.length - 1] } : design.boundsAround(props.name);
    const count = all && all.length > 1 ? all.length : USUAL_COUNT;
    const span = values.read((_, site) => variable && variable.read(to, site) - variable.read(from, site)).value;
    sweep.value =
      next === 'count'
        ? { from, to, count }
        : { from, to, step: variable?.write(Math.abs(span ?? 1) / (count - 1)) ?? 1 };
  },
});

function replace(index: number, item?: Range | Value): void {
  sweep.value = items.value.toSpliced(index, 1, ...(item === undefined ? [] : [item]));
}
</script>

<template>
  <BoundsInput v-if="isRange(sweep)" :model-value="sweep" :label="name" @update:model-value="sweep = $event as Range" />
  <div class="cells two">
    <ChoiceInput v-model="form" :label="`${name} spacing`" :choices="FORMS" />
    <ValueInput
      v-if="isRange(sweep) && form !== 'list'"
      :model-value="sweep[form]"
      :label="`${name} ${form}`"
      :tag="form"
      :kind="form === 'step' ? 'any' : 'number'"
      :limit="form === 'count' ? [1, 100_000] : undefined"
      @update:model-value="sweep = { ...(sweep as Range), [form]: $event }"
    />
    <div v-else class="buttons">
      <AddButton :aria-label="`Add a value to ${name}`" @click="sweep = [...items, endsOf(items).at(-1) ?? 1]"
        >Value</AddButton
      >
    </div>
  </div>
  <template v-if="form === 'list'">
    <div v-for="(item, i) in items" :key="i" class="cells removable">
      <BoundsInput
        v-if="isRange(item)"
        :model-value="item"
        :label="`${name} ${i + 1}`"
        @update:model-value="replace(i, $event as Range)"
      />
      <ValueInput
        v-else
        :model-value="item"
        :label="`${name} ${i + 1}`"
        kind="any"
        @update:model-value="replace(i, $event)"
      />
      <IconButton :icon="X" :label="`Remove ${name} ${i + 1}`" :disabled="items.length === 1" @click="replace(i)" />
    </div>
  </template>
</template>
