<script setup lang="ts">
// One key of the entry at `path`, with what the check has found wrong with it.
import { NCheckbox } from 'naive-ui';
import { computed } from 'vue';
import { AXES } from '../../../solver/case/plane-list.ts';
import type { Value } from '../../../solver/case/schema.ts';
import { entryAt, useCase, type Path } from '../../model/case.ts';
import { entryOfKeys, keysIn } from '../../model/named.ts';
import { defaultFor, helpFor } from '../../model/schema-help.ts';
import { useVerdict } from '../../model/verdict.ts';
import ChoiceInput from '../controls/ChoiceInput.vue';
import FormRow from '../controls/FormRow.vue';
import TextInput from '../controls/TextInput.vue';
import ValueInput from '../controls/ValueInput.vue';
import VectorInput from '../controls/VectorInput.vue';
import GroupPicker from './GroupPicker.vue';
import type { KeyForm } from './key-form.ts';

const FLAGS: Partial<Record<string, boolean>> = { true: true, false: false };

const props = defineProps<{
  form: KeyForm;
  path: Path;
  /** Tells the controls apart where there are several. */
  owner?: string;
}>();
const [model, checked] = [useCase(), useVerdict()];

const at = computed(() => [...props.path, props.form.key]);
const name = computed(() => (props.owner ? `${props.owner} ${props.form.label.toLowerCase()}` : props.form.label));
const usual = computed(() => defaultFor(at.value, model.draft));
const written = computed(() => entryAt(model.draft, at.value));
const entry = computed(() => written.value ?? usual.value);
const fault = computed(() => checked.faultAt(at.value, { orBelow: true }));
const applies = computed(
  () => props.form.applies?.(entryAt(model.draft, props.path) as Record<string, unknown>) ?? true,
);
const axes = computed(() => keysIn(entry.value));

function change(next: unknown): void {
  model.set(`Change ${name.value.toLowerCase()}`, at.value, next === usual.value ? undefined : next);
}

function changeKeys(keys: string[], inner?: string): void {
  const next = entryOfKeys(keys);
  change(inner && next ? { [inner]: next } : next);
}
</script>

<template>
  <FormRow v-if="applies || written !== undefined" :label="form.label" :help="form.help ?? helpFor(at, model.draft)">
    <ValueInput
      v-if="form.control === 'value'"
      :model-value="written as Value"
      :label="name"
      :kind="form.kind"
      :limit="form.limit"
      :fallback="form.fallback ?? usual?.toString()"
      :fault
      @update:model-value="change"
    />
    <template v-else-if="form.control === 'vector'">
      <NCheckbox
        v-if="form.optional"
        size="small"
        class="tick"
        :checked="!entry"
        @update:checked="change($event ? undefined : form.optional)"
        >Automatic</NCheckbox
      >
      <VectorInput
        v-if="entry || !form.optional"
        :model-value="[entry ?? []].flat() as Value[]"
        :label="name"
        :axes="AXES"
        :kind="form.kind"
        stacked
        @update:model-value="change"
      />
    </template>
    <ChoiceInput
      v-else-if="form.control === 'choice'"
      :model-value="entry?.toString()"
      :label="name"
      :choices="form.choices"
      @update:model-value="change(FLAGS[$event ?? ''] ?? $event)"
    />
    <GroupPicker
      v-else-if="form.control === 'surface' || form.control === 'region'"
      :keys="keysIn(form.isNested ? entryAt(entry, [form.control]) : entry)"
      :label="name"
      :kind="form.control"
      :may-be-all="form.mayBeAll"
      @change="changeKeys($event, form.isNested ? form.control : undefined)"
    />
    <TextInput
      v-else-if="form.control === 'name'"
      :label="name"
      :text="entry?.toString() ?? ''"
      placeholder="optional"
      @commit="change($event || undefined)"
    />
    <NCheckbox
      v-else-if="form.control === 'flag'"
      size="small"
      class="tick"
      :aria-label="name"
      :checked="entry === true"
      @update:checked="change"
    />
    <div v-else class="buttons tick" role="group" :aria-label="name">
      <NCheckbox
        v-for="axis in AXES"
        :key="axis"
        size="small"
        :checked="axes.includes(axis)"
        :disabled="axes.join() === axis"
        @update:checked="change(AXES.filter((each) => (each === axis ? $event : axes.includes(each))))"
        >{{ axis }}</NCheckbox
      >
    </div>
    <p v-if="fault && form.control !== 'value'" class="help error">{{ fault }}</p>
  </FormRow>
</template>

<style scoped>
.tick {
  margin-top: 3px;
}
</style>
