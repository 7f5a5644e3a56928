<!-- The range and the colours of a field, as rows of a panel. -->
<script setup lang="ts">
import { RotateCcw } from 'lucide-vue-next';
import { computed } from 'vue';
import { notify } from '../../model/feedback.ts';
import { chosenScale, type Reading } from '../field-reading.ts';
import { useViewSettings } from '../settings.ts';
import ChoiceSwitch from './ChoiceSwitch.vue';
import NumberField from './NumberField.vue';
import { OPTIONS } from './options.ts';
import ToolButton from './ToolButton.vue';

const props = defineProps<{ reading: Reading }>();
const store = useViewSettings();
const fields = computed(() => store.settings.fields);
const range = computed(() => chosenScale(props.reading, fields.value).range);

function setRange(low: number, high: number): void {
  if (low >= high) notify('The lower end of the range must be below the upper one.', 'error');
  else fields.value.ranges[props.reading.id] = [low, high];
}
</script>

<template>
  <span>Range</span>
  <div class="range">
    <NumberField label="Lower end of the range" :value="range[0]" @enter="setRange($event, range[1])" />
    <NumberField label="Upper end of the range" :value="range[1]" @enter="setRange(range[0], $event)" />
    <ToolButton
      label="Automatic range"
      :icon="RotateCcw"
      :disabled="!fields.ranges[reading.id]"
      @click="delete fields.ranges[reading.id]"
    />
  </div>
  <span>Colours</span>
  <ChoiceSwitch
    v-model="fields.map"
    label="Colour map"
    :options="OPTIONS.map"
    :disabled="reading.scale.map === 'diverging'"
  />
</template>

<style scoped>
.range {
  display: flex;
  align-items: center;
  gap: 3px;
}
</style>
