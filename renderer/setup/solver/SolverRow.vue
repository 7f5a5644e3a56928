<script setup lang="ts">
// One key of a method. It shows while it applies, or while it is wrong.
import { computed } from 'vue';
import type { Value } from '../../../solver/case/schema.ts';
import { entryAt, useCase } from '../../model/case.ts';
import { helpFor } from '../../model/schema-help.ts';
import ChoiceInput from '../controls/ChoiceInput.vue';
import FormRow from '../controls/FormRow.vue';
import ValueInput from '../controls/ValueInput.vue';
import type { SolverKey } from './keys.ts';
import { faultAt, setKey } from './settings.ts';

const props = defineProps<{ setting: SolverKey }>();
const model = useCase();

const name = computed(() => props.setting.name ?? props.setting.label);
const fault = computed(() => faultAt(props.setting.path));
const entry = computed({
  get: () => entryAt(model.draft.solver, props.setting.path) as Value | undefined,
  set: (value) => setKey(`"${name.value}"`, props.setting.path, value),
});
const choice = computed({
  get: () => String(entry.value ?? props.setting.usual),
  set: (word) => (entry.value = word === props.setting.usual ? undefined : Number(word) || word),
});
</script>

<template>
  <FormRow
    v-if="fault || (setting.applies?.(model.draft.solver ?? {}) ?? true)"
    :label="setting.label"
    :help="setting.help ?? helpFor(['solver', ...setting.path])"
  >
    <template v-if="setting.choices">
      <ChoiceInput v-model="choice" :label="name" :choices="setting.choices" />
      <p v-if="fault" class="help error">{{ fault }}</p>
    </template>
    <ValueInput
      v-else
      v-model="entry"
      :label="name"
      :limit="setting.mayBeZero ? undefined : 'positive'"
      :fallback="String(setting.usual)"
      :fault="fault"
    />
  </FormRow>
</template>
