<!-- Chooses which shape of a recovery the Fields tab shows. -->
<script setup lang="ts">
import NumberSlider from '../controls/NumberSlider.vue';
import RangeRows from '../controls/RangeRows.vue';
import SettingsPanel from '../controls/SettingsPanel.vue';
import type { Reading } from '../field-reading.ts';

defineProps<{ running?: string; last?: number; iteration?: number; reading?: Reading }>();
const emit = defineEmits<{ pick: [iteration: number] }>();
</script>

<template>
  <SettingsPanel :running>
    <template v-if="!running && last && iteration !== undefined">
      <span>Iteration</span>
      <NumberSlider
        label="Iteration"
        :value="iteration"
        :min="0"
        :max="last"
        :step="1"
        @change="emit('pick', Math.max(0, Math.round($event)))"
      />
    </template>
    <RangeRows v-if="reading" :reading />
  </SettingsPanel>
</template>
