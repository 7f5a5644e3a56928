<script setup lang="ts">
// What a measure must keep to. A limit with neither end is removed.
import { computed } from 'vue';
import type { Value } from '../../../../solver/case/schema.ts';
import { expressionOf } from '../../../../solver/design/levels.ts';
import { entryAt, useCase } from '../../../model/case.ts';
import { useValues } from '../../../model/values.ts';
import FormRow from '../../controls/FormRow.vue';
import TextInput from '../../controls/TextInput.vue';

const ENDS = { atLeast: 'at least', atMost: 'at most' };

const props = defineProps<{ name: string }>();
const [model, values] = [useCase(), useValues()];
const path = computed(() => ['design', 'limits', props.name]);
const limit = computed(() => (entryAt(model.draft, path.value) ?? {}) as Partial<Record<string, Value>>);

function judge(text: string): { error?: string } {
  return text === '' ? {} : { error: values.read((scope, site) => scope.measure(expressionOf(text), site)).error };
}

function change(end: string, text: string): void {
  const value = Number.isFinite(Number(text)) ? Number(text) : text;
  const ends = Object.entries({ ...limit.value, [end]: value }).filter(([key]) => key !== end || text !== '');
  model.set(`Change the limit of ${props.name}`, path.value, ends.length > 0 ? Object.fromEntries(ends) : undefined);
}
</script>

<template>
  <FormRow label="Limit">
    <div class="cells two">
      <TextInput
        v-for="(words, end) in ENDS"
        :key="end"
        :label="`${name} ${words}`"
        :text="String(limit[end] ?? '')"
        :placeholder="words"
        :tag="words"
        :judge
        @commit="change(end, $event)"
      />
    </div>
  </FormRow>
</template>
