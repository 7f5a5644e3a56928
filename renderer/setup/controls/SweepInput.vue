<script setup lang="ts">
// One value, a range, or a list of both.
import { X } from 'lucide-vue-next';
import { computed } from 'vue';
import type { Range, Sweep, Value } from '../../../solver/case/schema.ts';
import { expandSweep, type SweptKind } from '../../../solver/case/sweep.ts';
import { counted } from '../../../solver/studies/amounts.ts';
import { useValues } from '../../model/values.ts';
import { formatSpan, formatValue } from '../../model/wording.ts';
import AddButton from './AddButton.vue';
import ChoiceInput from './ChoiceInput.vue';
import IconButton from './IconButton.vue';
import RangeInput from './RangeInput.vue';
import ValueInput from './ValueInput.vue';

const props = defineProps<{ label: string; kind: SweptKind; mayBeZero?: boolean; fallback?: string }>();
const sweep = defineModel<Sweep>();
const values = useValues();

const isRange = (item: Sweep | undefined): item is Range => typeof item === 'object' && !Array.isArray(item);
const items = computed(() => [sweep.value ?? (props.kind === 'angle' ? 0 : '1 GHz')].flat());
const limit = computed(() => (props.kind === 'frequency' ? (props.mayBeZero ? 'passive' : 'positive') : undefined));
const expanded = computed(() =>
  values.read((scope, site) => expandSweep(items.value, props.kind, scope, site, props.mayBeZero)),
);

/** A fault of the whole range, such as a step of zero. A fault of one value is shown at its field. */
const fault = computed(() => {
  const sound = (item: Range | Value): boolean =>
    isRange(item)
      ? sound(item.from) &&
        sound(item.to) &&
        values.number(item.step ?? item.count, item.step === undefined ? 'number' : props.kind) !== undefined
      : values.sweep(item, props.kind, props.mayBeZero) !== undefined;
  return items.value.every(sound) ? expanded.value.error : undefined;
});

function rangeFrom(from: Value): Range {
  const start = values.number(from, props.kind);
  if (props.kind === 'frequency') return { from, to: formatValue(2 * (start ?? 1e9), 'frequency'), count: 11 };
  return { from: 0, to: 180, step: 1 };
}

const form = computed({
  get: () => (Array.isArray(sweep.value) ? 'list' : isRange(sweep.value) ? 'range' : 'value'),
  set(next) {
    const [first = 0] = items.value;
    if (next === 'list') sweep.value = items.value;
    else if (next === 'range') sweep.value = items.value.find(isRange) ?? rangeFrom(first as Value);
    else sweep.value = isRange(first) ? first.from : first;
  },
});

function lastValue(): Value {
  const last = items.value.at(-1) ?? 0;
  return isRange(last) ? last.to : last;
}

function replace(index: number, item?: Range | Value): void {
  sweep.value = items.value.toSpliced(index, 1, ...(item === undefined ? [] : [item]));
}
</script>

<template>
  <div class="cells" :class="{ two: form === 'value' }">
    <ChoiceInput
      v-model="form"
      :label="`${label} sweep`"
      :choices="{ value: 'One value', range: 'Range', list: 'List' }"
    />
    <ValueInput v-if="typeof sweep !== 'object'" v-model="sweep" :label :kind :limit :fallback />
  </div>
  <RangeInput v-if="isRange(sweep)" v-model="sweep" :label="label" :kind="kind" />
  <template v-if="form === 'list'">
    <div v-for="(item, i) in items" :key="i" class="cells removable">
      <div class="cells">
        <RangeInput
          v-if="isRange(item)"
          :model-value="item"
          :label="`${label} ${i + 1}`"
          :kind="kind"
          @update:model-value="replace(i, $event)"
        />
        <ValueInput
          v-else
          :model-value="item"
          :label="`${label} ${i + 1}`"
          :kind="kind"
          :limit="limit"
          @update:model-value="replace(i, $event)"
        />
      </div>
      <IconButton :icon="X" :label="`Remove ${label} ${i + 1}`" :disabled="items.length === 1" @click="replace(i)" />
    </div>
    <div class="buttons">
      <AddButton :aria-label="`Add a value to ${label}`" @click="sweep = [...items, lastValue()]">Value</AddButton>
      <AddButton :aria-label="`Add a range to ${label}`" @click="sweep = [...items, rangeFrom(lastValue())]"
        >Range</AddButton
      >
    </div>
  </template>
  <p v-if="fault" class="help error">{{ fault }}</p>
  <p v-else-if="form !== 'value' && expanded.value" class="help">
    {{ counted(expanded.value.length, 'value') }}, {{ formatSpan(expanded.value, kind) }}
  </p>
</template>
