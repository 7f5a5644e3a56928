<script setup lang="ts">
import { ArrowDown, ArrowUp } from 'lucide-vue-next';
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import { MOST_MODES, type ListedPort, type PortDraft, type PortKind } from '../../../solver/case/port-list.ts';
import type { ComplexEntry, Value } from '../../../solver/case/schema.ts';
import { drivesPorts } from '../../../solver/case/study-kinds.ts';
import { useCase, type Binding } from '../../model/case.ts';
import { asKind, portItem } from '../../model/ports.ts';
import { helpFor } from '../../model/schema-help.ts';
import { useSelection } from '../../model/selection.ts';
import { ownerOf } from '../../model/solids/keys.ts';
import { solidNamed } from '../../model/solids/list.ts';
import { capitalised } from '../../model/wording.ts';
import ChoiceInput from '../controls/ChoiceInput.vue';
import FormRow from '../controls/FormRow.vue';
import FormSection from '../controls/FormSection.vue';
import IconButton from '../controls/IconButton.vue';
import TextInput from '../controls/TextInput.vue';
import ValueInput from '../controls/ValueInput.vue';
import FaultLines from '../FaultLines.vue';
import DirectionInput from './DirectionInput.vue';
import ImpedanceInput from './ImpedanceInput.vue';
import { usePorting } from './porting.ts';
import SurfaceInput from './SurfaceInput.vue';

const PARTS = { resistance: 'impedance', inductance: 'inductance', capacitance: 'capacitance' } as const;
const LOADS = { '': 'Its own impedance', open: 'Open', short: 'Short' };

const props = defineProps<{ port: ListedPort }>();
const [model, selection, porting] = [useCase(), useSelection(), usePorting()];

const path = computed(() => [props.port.section, props.port.index]);
const solid = computed(() => solidNamed(model.draft, ownerOf(props.port.key)));
const help = (key: string): string | undefined => helpFor([...path.value, key], model.draft);
const bind = <Entry,>(key: string): Binding<Entry> =>
  model.bind(`the ${key} of ${props.port.label}`, [...path.value, key]);

const kind = computed({
  get: (): PortKind => props.port.kind,
  set: (next) => model.set(`Change the type of ${props.port.label}`, path.value, asKind(props.port.entry, next)),
});
</script>

<template>
  <FormSection>
    <FormRow label="Name">
      <TextInput
        label="Name"
        :text="String(port.entry.name ?? '')"
        placeholder="None"
        @commit="model.set(`Rename ${port.label}`, [...path, 'name'], $event || undefined)"
      />
    </FormRow>
    <FormRow v-if="kind !== 'element'" label="Type" :help="help('type')">
      <ChoiceInput v-model="kind" label="Type of port" :choices="{ lumped: 'Lumped', wave: 'Wave' }" />
    </FormRow>
    <FormRow label="Surface">
      <SurfaceInput :model-value="port.key" @update:model-value="$event && porting.putOn(port, $event)" />
    </FormRow>
    <FormRow label="Direction" :help="kind === 'wave' ? help('direction') : 'Across the gap, from minus to plus.'">
      <DirectionInput v-bind="bind<PortDraft['direction']>('direction')" :can-be-radial="kind !== 'wave'" />
    </FormRow>
    <FaultLines :item="portItem(port)" />
  </FormSection>
  <FormSection v-if="kind === 'element'" help="Give one or more, such as 50, 2 nH or 1 pF.">
    <FormRow v-for="(quantity, key) in PARTS" :key="key" :label="capitalised(key)">
      <ValueInput
        v-bind="bind<Value>(key)"
        :label="capitalised(key)"
        :kind="quantity"
        limit="passive"
        fallback="None"
      />
    </FormRow>
    <FormRow label="Joined">
      <ChoiceInput
        v-bind="bind<string>('circuit')"
        label="Circuit"
        :model-value="bind<string>('circuit').modelValue ?? 'series'"
        :choices="{ series: 'In series', parallel: 'In parallel' }"
      />
    </FormRow>
  </FormSection>
  <FormSection v-else>
    <FormRow label="Impedance" help="The reference of the S-parameters.">
      <ImpedanceInput
        v-bind="bind<ComplexEntry>('impedance')"
        label="Reference"
        :words="kind === 'wave' ? { '': 'That of each mode' } : undefined"
      />
    </FormRow>
    <template v-if="kind === 'wave'">
      <FormRow label="Modes" :help="help('modes')">
        <ValueInput v-bind="bind<Value>('modes')" label="Modes" :limit="[1, MOST_MODES]" fallback="1" />
      </FormRow>
      <FormRow label="De-embed" :help="`In ${model.draft.units}. ${help('deembed')}`">
        <ValueInput v-bind="bind<Value>('deembed')" label="De-embed" kind="length" fallback="0" />
      </FormRow>
    </template>
    <FormRow v-if="!drivesPorts(model.draft.study?.type)" label="Load" help="What it ends in under the incident wave.">
      <ImpedanceInput v-bind="bind<ComplexEntry>('load')" label="Load" :words="LOADS" />
    </FormRow>
  </FormSection>
  <FormSection>
    <div class="buttons">
      <IconButton
        v-for="by in [-1, 1] as const"
        :key="by"
        :icon="by < 0 ? ArrowUp : ArrowDown"
        :label="by < 0 ? 'Lower its number' : 'Raise its number'"
        :disabled="!porting.canMove(port, by)"
        @click="porting.move(port, by)"
      />
      <NButton v-if="solid" size="small" @click="selection.item = { kind: 'solid', name: solid.name }"
        >Edit the solid</NButton
      >
      <NButton size="small" @click="porting.remove(port)">Delete</NButton>
    </div>
  </FormSection>
</template>
