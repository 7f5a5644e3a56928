<script setup lang="ts">
// A number in a column's unit, typed as anywhere else in the app: "2,4 GHz", "f / 2". A plot keeps only its value.
import { computed } from 'vue';
import { formatFrequency, type Kind } from '../../solver/case/units.ts';
import { useValues, type Outcome } from '../model/values.ts';
import TextInput from '../setup/controls/TextInput.vue';

/** With a placeholder, the field may be left empty. */
const props = defineProps<{ label: string; unit: string; placeholder?: string }>();
const number = defineModel<number>();

const KINDS: Record<string, Kind> = { Hz: 'frequency', '°': 'angle', Ω: 'impedance' };
const values = useValues();
const text = computed(() =>
  number.value !== undefined && props.unit === 'Hz' ? formatFrequency(number.value) : String(number.value ?? ''),
);

function read(typed: string): Outcome<number | undefined> {
  const bare = typed.replace(/\s*dB\w*$/i, '').replaceAll('−', '-');
  if (bare === '') return props.placeholder ? { value: undefined } : { error: 'Give a value.' };
  return values.read((scope, site) => scope.number(bare, KINDS[props.unit] ?? 'number', site));
}

function judge(typed: string): { error?: string; refused: boolean } {
  const { error } = read(typed);
  return { error, refused: error !== undefined };
}
</script>

<template>
  <TextInput
    :label="label"
    :text="text"
    :unit="unit"
    :placeholder="placeholder"
    :judge="judge"
    @commit="number = read($event).value"
  />
</template>
