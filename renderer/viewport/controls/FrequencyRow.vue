<!-- Chooses among the frequencies of a run, for every view of its fields. -->
<script setup lang="ts">
import { NSelect } from 'naive-ui';
import { computed } from 'vue';
import { formatFrequency } from '../../../solver/case/units.ts';
import { useViewSettings } from '../settings.ts';

const props = defineProps<{ frequency: number; frequencies: number[] }>();
const store = useViewSettings();
const options = computed(() => props.frequencies.map((value) => ({ value, label: formatFrequency(value, 6) })));
</script>

<template>
  <span>Frequency</span>
  <NSelect
    size="tiny"
    aria-label="Frequency"
    :value="frequency"
    :options
    @update:value="store.settings.fields.frequency = $event"
  />
</template>
