<script setup lang="ts">
// The columns that get bands, if not the usual ones.
import { X } from 'lucide-vue-next';
import { computed } from 'vue';
import { quantitiesOf } from '../../../../solver/results/columns.ts';
import { useCase } from '../../../model/case.ts';
import { designOfType, useDesign } from '../../../model/design.ts';
import { withUnit } from '../../../model/wording.ts';
import ChoiceInput from '../../controls/ChoiceInput.vue';
import FormRow from '../../controls/FormRow.vue';
import IconButton from '../../controls/IconButton.vue';

const [model, design] = [useCase(), useDesign()];
const chosen = computed(() => designOfType(model.draft, 'tolerance')?.curves ?? []);
const labels = computed(() => {
  const columns = design.tables.flatMap(quantitiesOf).filter(({ key }) => !key.endsWith('phase_deg'));
  return new Map(columns.map(({ key, label, unit }) => [key, withUnit(label, unit)]));
});
const others = computed(() => Object.fromEntries([...labels.value].filter(([key]) => !chosen.value.includes(key))));

function change(keys: string[]): void {
  model.set('Change the curves', ['design', 'curves'], keys.length > 0 ? keys : undefined);
}
</script>

<template>
  <FormRow label="Bands" :help="chosen.length > 0 ? undefined : 'Those in decibels, or all of a table that has none.'">
    <div v-for="key in chosen" :key class="cells removable">
      <span class="ellipsis">{{ labels.get(key) ?? key }}</span>
      <IconButton :icon="X" :label="`No bands for ${key}`" @click="change(chosen.filter((other) => other !== key))" />
    </div>
    <ChoiceInput
      :key="chosen.length"
      label="Give a curve bands"
      :choices="others"
      :placeholder="chosen.length > 0 ? 'Add…' : 'The usual curves'"
      @update:model-value="$event && change([...chosen, $event])"
    />
  </FormRow>
</template>

<style scoped>
span {
  align-self: center;
}
</style>
