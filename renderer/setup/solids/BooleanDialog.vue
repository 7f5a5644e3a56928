<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed, ref } from 'vue';
import { useCase } from '../../model/case.ts';
import { useSelection } from '../../model/selection.ts';
import { resultsOf, type Operation } from '../../model/solids/list.ts';
import ModalDialog from '../controls/ModalDialog.vue';
import { OPERATIONS } from './kinds.ts';
import { useModelling } from './modelling.ts';
import OperandRows from './OperandRows.vue';

const props = defineProps<{ operation: Operation }>();
const emit = defineEmits<{ close: [] }>();
const [model, selection, modelling] = [useCase(), useSelection(), useModelling()];

const candidates = computed(() => resultsOf(model.draft).map(({ name }) => name));
// The selected solid and the one before it: a tool is usually drawn just after the body that it cuts.
const selected = candidates.value.indexOf(modelling.solidOf(selection.item)?.name ?? '');
const start = selected < 0 ? -2 : Math.max(0, selected - 1);
const names = ref(candidates.value.slice(start).slice(0, 2));

function accept(): void {
  if (names.value.length < 2) return;
  modelling.combine(props.operation, [...names.value]);
  emit('close');
}
</script>

<template>
  <ModalDialog :title="OPERATIONS[operation]" :width="420" @close="emit('close')">
    <div class="cells" @keydown.enter.prevent="accept">
      <OperandRows v-model="names" :operation="operation" :candidates="candidates" />
    </div>
    <p class="help">The result takes the material and the coating of the first. All of them can still be edited.</p>
    <template #buttons>
      <NButton size="small" @click="emit('close')">Cancel</NButton>
      <NButton size="small" type="primary" :disabled="names.length < 2" @click="accept">{{
        OPERATIONS[operation]
      }}</NButton>
    </template>
  </ModalDialog>
</template>
