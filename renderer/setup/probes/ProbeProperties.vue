<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import type { ListedProbe } from '../../model/probes.ts';
import { useVerdict } from '../../model/verdict.ts';
import { NAME, type KeyForm } from '../keys/key-form.ts';
import KeySection from '../keys/KeySection.vue';
import { useProbing } from './probing.ts';

const PLACE = { control: 'vector', kind: 'length', help: '' } as const;
const POINT: KeyForm[] = [NAME, { ...PLACE, key: 'at', label: 'At' }];
const LINE: KeyForm[] = [
  NAME,
  { ...PLACE, key: 'at', label: 'From' },
  { ...PLACE, key: 'to', label: 'To' },
  { key: 'count', label: 'Points', control: 'value', limit: 'positive', help: '' },
];

const props = defineProps<{ probe: ListedProbe }>();
const [probing, checked] = [useProbing(), useVerdict()];
const path = computed(() => ['probes', props.probe.index]);
</script>

<template>
  <KeySection :path :forms="probe.isLine ? LINE : POINT">
    <p v-if="checked.faultAt(path)" class="help error">{{ checked.faultAt(path) }}</p>
    <div class="buttons">
      <NButton size="small" aria-label="Delete the probe" @click="probing.remove(probe.index)">Delete</NButton>
    </div>
  </KeySection>
</template>
