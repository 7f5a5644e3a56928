<!-- A number in a column's unit, typed as anywhere else in the app: "2,4 GHz", "f / 2". -->
<script setup lang="ts">
import { NInput } from 'naive-ui';
import { ref, watchEffect } from 'vue';
import { formatFrequency, type Kind } from '../../solver/case/units.ts';
import { useValues } from '../model/values.ts';

/** With a placeholder, the field may be left empty. */
const props = defineProps<{ label: string; unit: string; placeholder?: string }>();
const number = defineModel<number>();

const KINDS: Record<string, Kind> = { Hz: 'frequency', '°': 'angle' };
const values = useValues();
const text = ref('');
const problem = ref<string>();
const written = (value?: number): string =>
  value === undefined ? '' : props.unit === 'Hz' ? formatFrequency(value) : String(value);
watchEffect(() => {
  text.value = written(number.value);
  problem.value = undefined;
});

function commit(): void {
  const typed = text.value
    .replace(/\s*dB\w*\s*$/i, '')
    .replaceAll('−', '-')
    .trim();
  const { value, error } =
    typed === '' && props.placeholder
      ? { value: undefined, error: undefined }
      : values.read((scope, site) => scope.number(typed, KINDS[props.unit] ?? 'number', site));
  problem.value = error;
  if (!error && text.value !== written(number.value)) number.value = value;
}
</script>

<template>
  <div>
    <NInput
      v-model:value="text"
      size="small"
      :placeholder="placeholder ?? ''"
      :status="problem ? 'error' : undefined"
      :input-props="{ 'aria-label': label, 'aria-invalid': problem !== undefined }"
      @blur="commit"
      @keydown.enter="commit"
    >
      <template v-if="unit !== 'Hz'" #suffix
        ><span class="muted">{{ unit }}</span></template
      >
    </NInput>
    <small v-if="problem" class="error" role="alert">{{ problem }}</small>
  </div>
</template>
