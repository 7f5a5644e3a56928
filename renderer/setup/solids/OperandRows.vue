<script setup lang="ts">
// Chooses the operands of a Boolean. The first is the one that is subtracted from, and gives the result its material.
import { NCheckbox } from 'naive-ui';
import { computed } from 'vue';
import type { Operation } from '../../model/solids/list.ts';
import ChoiceInput from '../controls/ChoiceInput.vue';
import FormRow from '../controls/FormRow.vue';

const props = defineProps<{ operation: Operation; candidates: string[] }>();
const names = defineModel<string[]>({ required: true });

const labels = computed(() => (props.operation === 'subtract' ? ['Subtract from', 'Take away'] : ['First', 'With']));
const choices = computed(() => Object.fromEntries(props.candidates.map((name) => [name, name])));
const others = computed(() => [...new Set([...props.candidates, ...names.value])].filter((n) => n !== names.value[0]));

/** One that was among the others changes places with the first. */
function lead(name: string | undefined): void {
  const [first, ...rest] = names.value;
  if (name !== undefined) names.value = [name, ...rest.map((other) => (other === name ? first : other))];
}

function tick(name: string, on: boolean): void {
  names.value = on ? [...names.value, name] : names.value.filter((other) => other !== name);
}
</script>

<template>
  <FormRow :label="operation === 'subtract' ? 'From' : labels[0]"
    ><ChoiceInput
      :model-value="names[0]"
      :label="labels[0]"
      :choices="choices"
      data-first="true"
      @update:model-value="lead"
  /></FormRow>
  <FormRow :label="labels[1]">
    <div class="cells others" role="group" :aria-label="labels[1]">
      <NCheckbox
        v-for="name in others"
        :key="name"
        :checked="names.includes(name)"
        @update:checked="tick(name, $event)"
        >{{ name }}</NCheckbox
      >
    </div>
  </FormRow>
</template>

<style scoped>
.others {
  max-height: 40vh;
  padding: 4px 2px 2px;
  overflow-y: auto;
}
</style>
