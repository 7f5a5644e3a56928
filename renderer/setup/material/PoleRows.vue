<script setup lang="ts">
// A Debye or Lorentz law.
import { X } from 'lucide-vue-next';
import type { Value } from '../../../solver/case/schema.ts';
import { useCase, type Binding, type Path } from '../../model/case.ts';
import { helpFor } from '../../model/schema-help.ts';
import { useValues } from '../../model/values.ts';
import { formatValue } from '../../model/wording.ts';
import AddButton from '../controls/AddButton.vue';
import ChoiceInput from '../controls/ChoiceInput.vue';
import FormRow from '../controls/FormRow.vue';
import IconButton from '../controls/IconButton.vue';
import ValueInput from '../controls/ValueInput.vue';
import { NEW_POLES, type PoleLaw } from './laws.ts';

type Pole = PoleLaw['poles'][number];

const props = defineProps<{ law: PoleLaw; path: Path; letter: string }>();
const [model, values] = [useCase(), useValues()];

const bind = (i: number, key: string): Binding<Value> => model.bind<Value>('a pole', [...props.path, 'poles', i, key]);
const rateOf = (pole: Pole): 'time' | 'frequency' => ('time' in pole ? 'time' : 'frequency');
const setPoles = (label: string, poles: Pole[]): void => model.set(label, [...props.path, 'poles'], poles);

/** τ = 1 / (2π f) both ways. */
function changeRate(i: number, rate: 'time' | 'frequency' = 'frequency'): void {
  const pole: Partial<Record<'delta' | 'time' | 'frequency', Value>> = props.law.poles[i];
  const other = rate === 'time' ? 'frequency' : 'time';
  const converted = formatValue(1 / (2 * Math.PI * (values.number(pole[other], other) || 1)), rate);
  model.set('Change a pole', [...props.path, 'poles', i], { delta: pole.delta, [rate]: converted });
}
</script>

<template>
  <FormRow :label="`${letter}∞`" :help="helpFor([...path, 'infinity'])">
    <ValueInput
      v-bind="model.bind<Value>(`${letter}∞`, [...path, 'infinity'])"
      :label="`${letter} at infinity`"
      fallback="1"
    />
  </FormRow>
  <template v-for="(pole, i) in law.poles" :key="i">
    <FormRow :label="`Pole ${i + 1}, Δ`">
      <div class="cells removable">
        <ValueInput v-bind="bind(i, 'delta')" :label="`${letter} pole ${i + 1} delta`" />
        <IconButton
          :icon="X"
          :label="`Remove ${letter} pole ${i + 1}`"
          :disabled="law.poles.length === 1"
          @click="setPoles('Remove a pole', law.poles.toSpliced(i, 1))"
        />
      </div>
    </FormRow>
    <FormRow :label="law.type === 'debye' ? 'Relaxation' : 'f₀, width γ'">
      <div class="cells two">
        <ChoiceInput
          v-if="law.type === 'debye'"
          :model-value="rateOf(pole)"
          :label="`${letter} pole ${i + 1} is given by`"
          :choices="{ frequency: 'Frequency', time: 'Time' }"
          @update:model-value="changeRate(i, $event)"
        />
        <ValueInput
          v-bind="bind(i, rateOf(pole))"
          :label="`${letter} pole ${i + 1} ${rateOf(pole)}`"
          :kind="rateOf(pole)"
          limit="positive"
        />
        <ValueInput
          v-if="law.type === 'lorentz'"
          v-bind="bind(i, 'width')"
          :label="`${letter} pole ${i + 1} width`"
          tag="γ"
          kind="frequency"
          limit="passive"
        />
      </div>
    </FormRow>
  </template>
  <div class="buttons">
    <AddButton
      :aria-label="`Add a pole to ${letter}`"
      @click="setPoles('Add a pole', [...law.poles, NEW_POLES[law.type]])"
      >Pole</AddButton
    >
  </div>
</template>
