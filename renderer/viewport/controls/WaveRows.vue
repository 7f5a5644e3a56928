<!-- How a complex field becomes a real number, as rows of a panel. One with a sign has no decibels. -->
<script setup lang="ts">
import { computed } from 'vue';
import { useViewSettings } from '../settings.ts';
import ChoiceSwitch from './ChoiceSwitch.vue';
import { OPTIONS } from './options.ts';
import PhaseControl from './PhaseControl.vue';

defineProps<{ isSigned: boolean }>();
const store = useViewSettings();
const fields = computed(() => store.settings.fields);
</script>

<template>
  <span>Value</span>
  <ChoiceSwitch v-model="fields.form" label="Value" :options="OPTIONS.form" />
  <span>Phase</span>
  <PhaseControl />
  <span>Scale</span>
  <ChoiceSwitch
    label="Scale"
    :model-value="isSigned ? 'linear' : fields.scale"
    :options="OPTIONS.scale"
    :disabled="isSigned"
    @update:model-value="fields.scale = $event"
  />
</template>
