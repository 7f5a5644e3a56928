<script setup lang="ts">
// Exports the current run's network as a Touchstone file.
import { NButton } from 'naive-ui';
import { computed, ref } from 'vue';
import { networksOf } from '../../solver/results/network/table.ts';
import { renormalised } from '../../solver/results/network/waves.ts';
import type { Table } from '../../solver/results/results.ts';
import { touchstoneExtension, touchstoneText } from '../../solver/results/touchstone/write.ts';
import { attempt } from '../model/feedback.ts';
import { saveFile } from '../model/files.ts';
import { useResults } from '../model/results.ts';
import ChoiceInput from '../setup/controls/ChoiceInput.vue';
import FormRow from '../setup/controls/FormRow.vue';
import ModalDialog from '../setup/controls/ModalDialog.vue';
import PlotNumber from './PlotNumber.vue';

const props = defineProps<{ table: Table }>();
const emit = defineEmits<{ close: [] }>();

const REFERENCES: Record<string, string> = { own: "Each port's own", common: 'One resistance' };

const results = useResults();
const networks = computed(() => networksOf(props.table));
const ports = computed(() => networks.value[0].s.length);
const versions = computed((): Record<string, string> => ({
  one: `1.1 (.${touchstoneExtension(ports.value)})`,
  two: `2.0 (.${touchstoneExtension(ports.value, 2)})`,
}));
const [version, reference] = [ref<string | undefined>('one'), ref<string | undefined>('own')];
const ohms = ref<number | undefined>(50);
const isValid = computed(() => reference.value === 'own' || (ohms.value ?? 0) > 0);

async function save(): Promise<void> {
  const [number, resistance] = [version.value === 'one' ? 1 : 2, reference.value === 'own' ? 0 : ohms.value] as const;
  const written = resistance ? networks.value.map((network) => renormalised(network, resistance)) : networks.value;
  const [text, extension] = [touchstoneText(written, [], number), touchstoneExtension(ports.value, number)];
  emit('close');
  await attempt(() => saveFile('Export Touchstone', results.current?.name ?? '', extension, text));
}
</script>

<template>
  <ModalDialog title="Export Touchstone" :width="420" @close="emit('close')">
    <FormRow label="Version">
      <ChoiceInput v-model="version" label="Touchstone version" :choices="versions" />
    </FormRow>
    <FormRow label="Reference" help="Circuit simulators are safest with one resistance at every port.">
      <ChoiceInput v-model="reference" label="Reference impedance" :choices="REFERENCES" />
    </FormRow>
    <FormRow v-if="reference === 'common'" label="Resistance" :help="isValid ? undefined : 'It must be above zero.'">
      <PlotNumber v-model="ohms" label="Resistance" unit="Ω" />
    </FormRow>
    <template #buttons>
      <NButton size="small" @click="emit('close')">Cancel</NButton>
      <NButton size="small" type="primary" :disabled="!isValid" @click="save">Export</NButton>
    </template>
  </ModalDialog>
</template>
