<!-- A number that may be typed as an expression. With `lengthUnit`, it is a length in that unit. -->
<script setup lang="ts">
import { NInput } from 'naive-ui';
import { ref } from 'vue';
import { LENGTH_UNITS } from '../../../solver/case/units.ts';
import { notify } from '../../model/feedback.ts';
import { useProject } from '../../model/project.ts';
import { outcomeOf, scopeOf } from '../../model/values.ts';
import { formatNumber } from '../numbers.ts';

const props = defineProps<{ label: string; value: number; lengthUnit?: string }>();
const emit = defineEmits<{ enter: [value: number] }>();
const project = useProject();
const typed = ref<string>();

function commit(): void {
  const text = typed.value?.replaceAll('−', '-');
  typed.value = undefined;
  if (!text?.trim()) return;
  const units =
    props.lengthUnit && props.lengthUnit in LENGTH_UNITS ? (props.lengthUnit as keyof typeof LENGTH_UNITS) : undefined;
  const scope = scopeOf({ parameters: project.content?.case.parameters, units });
  const { value, error } = outcomeOf(scope, (_, site) => scope.number(text, units ? 'length' : 'number', site));
  if (value === undefined) notify(`${props.label}: ${error}`, 'error');
  else emit('enter', value / LENGTH_UNITS[units ?? 'm']);
}
</script>

<template>
  <NInput
    size="tiny"
    placeholder=""
    :value="typed ?? formatNumber(value)"
    :input-props="{ 'aria-label': label }"
    @update:value="typed = $event"
    @blur="commit"
    @keydown.enter="commit"
  >
    <template v-if="lengthUnit" #suffix>
      <span class="muted">{{ lengthUnit === 'um' ? 'µm' : lengthUnit }}</span>
    </template>
  </NInput>
</template>
