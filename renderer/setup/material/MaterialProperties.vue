<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed, provide } from 'vue';
import { ONLY_IN_SECTIONS, usesPlace } from '../../../solver/case/coordinates.ts';
import type { TableRow, Value } from '../../../solver/case/schema.ts';
import { isPlanar, usesBulkProperties } from '../../../solver/case/study-kinds.ts';
import { useCase, type Material } from '../../model/case.ts';
import { attempt } from '../../model/feedback.ts';
import { chooseFile, TABLE_EXTENSIONS } from '../../model/files.ts';
import { host } from '../../model/host.ts';
import { describeBand, libraryEntryOf } from '../../model/library.ts';
import { deleteMaterial, materialNameFault, renameMaterial, usersOf } from '../../model/materials.ts';
import { useProject } from '../../model/project.ts';
import { helpFor } from '../../model/schema-help.ts';
import { useSelection } from '../../model/selection.ts';
import { useValues } from '../../model/values.ts';
import { capitalised, formatValue, spanOf } from '../../model/wording.ts';
import { useAssigning } from '../assigning.ts';
import ChoiceInput from '../controls/ChoiceInput.vue';
import FactList from '../controls/FactList.vue';
import FormRow from '../controls/FormRow.vue';
import FormSection from '../controls/FormSection.vue';
import { JUDGE_GRADED } from '../controls/graded.ts';
import NameInput from '../controls/NameInput.vue';
import ValueInput from '../controls/ValueInput.vue';
import FaultLines from '../FaultLines.vue';
import BulkSection from './BulkSection.vue';
import LawRows from './LawRows.vue';
import { inForm } from './laws.ts';
import MatchedLayerSection from './MatchedLayerSection.vue';
import MaterialTable from './MaterialTable.vue';
import StepsSection from './StepsSection.vue';

const props = defineProps<{ name: string; material: Material }>();
const [project, model, selection, values, assigning] = [
  useProject(),
  useCase(),
  useSelection(),
  useValues(),
  useAssigning(),
];

const at = (key: string): string[] => ['materials', props.name, key];
const origin = computed(() => libraryEntryOf(props.material));
const usesBulk = computed(() => usesBulkProperties(model.draft.study?.type));
const rows = computed(() => (Array.isArray(props.material.table) ? props.material.table : undefined));

const isSection = computed(() => isPlanar(model.draft.study?.type));

provide(JUDGE_GRADED, (text) => {
  if (!usesPlace(text, model.draft.parameters ?? {}, Object.keys(props.material.where ?? {}))) return undefined;
  return isSection.value ? { note: 'Graded' } : { error: capitalised(ONLY_IN_SECTIONS) };
});

function replace(label: string, changes: Material): void {
  model.set(label, ['materials', props.name], { ...props.material, ...changes });
}

/** A case may not give a quantity both by a law and by the table. */
function setTable(table: TableRow[]): void {
  replace('Change the table', { table, epsilon: undefined, ...(table[0].length === 5 && { mu: undefined }) });
}

const definition = computed({
  get: () => (props.material.table ? 'table' : 'laws'),
  set(next) {
    if (next === 'laws') {
      const [, real = 1, loss = 0] = rows.value?.[0] ?? [];
      return replace('Remove the table', { table: undefined, epsilon: [real, loss] });
    }
    const [real, loss = 0] = [inForm('constant', props.material.epsilon)].flat() as Value[];
    const [lowest, highest] = spanOf(values.frequencies ?? [1e9]);
    setTable([lowest / 2, highest * 2].map((frequency) => [formatValue(frequency, 'frequency'), real, loss]));
  },
});

async function importTable(): Promise<void> {
  const path = await chooseFile({
    mode: 'open',
    title: 'Import a material table',
    extensions: TABLE_EXTENSIONS,
  });
  if (path !== null) setTable(await host.readMaterialTable(path));
}

async function takeRowsFromFile(): Promise<void> {
  setTable(await host.readMaterialTable(`${project.folder}/${String(props.material.table)}`));
}

function rename(name: string): void {
  model.edit(`Rename ${props.name}`, (draft) => renameMaterial(draft, props.name, name));
  selection.item = { kind: 'material', name };
}
</script>

<template>
  <FormSection>
    <FormRow label="Name">
      <NameInput
        label="Material name"
        :name="name"
        :fault-of="(next) => materialNameFault(model.draft, next)"
        @rename="rename"
      />
    </FormRow>
    <FormRow label="Given by">
      <ChoiceInput
        v-model="definition"
        label="Given by"
        :choices="{ laws: 'Constants or laws', table: 'A table over frequency' }"
      />
    </FormRow>
    <FactList
      :facts="{
        Fills: usersOf(model.draft, name).join(', ') || 'Nothing yet',
        Band: origin && describeBand(origin),
        Source: origin?.source,
      }"
    />
    <FaultLines v-if="isSection" :item="{ kind: 'material', name }" />
  </FormSection>
  <BulkSection v-if="usesBulk" :name :origin />
  <FormSection v-if="material.table" title="Table" help="Interpolated linearly. It must cover the study's frequencies.">
    <template #action
      ><NButton size="tiny" aria-label="Import a table" @click="attempt(importTable)">Import…</NButton></template
    >
    <MaterialTable v-if="rows" :model-value="rows" @update:model-value="setTable" />
    <template v-else>
      <FactList :facts="{ File: String(material.table) }" />
      <div class="buttons"><NButton size="small" @click="attempt(takeRowsFromFile)">Edit its rows</NButton></div>
    </template>
  </FormSection>
  <FormSection v-if="!material.table || material.epsilon !== undefined" title="Permittivity">
    <LawRows :path="at('epsilon')" letter="ε" />
  </FormSection>
  <StepsSection v-if="isSection || material.where" :material="name" />
  <FormSection title="Further loss">
    <FormRow label="Loss tangent" :help="helpFor(at('lossTangent'))">
      <ValueInput
        v-bind="model.bind<Value>('the loss tangent', at('lossTangent'))"
        label="Loss tangent"
        limit="passive"
        fallback="0"
      />
    </FormRow>
    <FormRow label="Conductivity" :help="helpFor(at('conductivity'))">
      <ValueInput
        v-bind="model.bind<Value>('the conductivity', at('conductivity'))"
        label="Conductivity"
        kind="conductivity"
        limit="passive"
        fallback="0"
      />
    </FormRow>
  </FormSection>
  <FormSection v-if="rows?.[0]?.length !== 5 || material.mu !== undefined" title="Permeability">
    <LawRows :path="at('mu')" letter="μ" />
  </FormSection>
  <MatchedLayerSection v-if="!isSection || material.matchedLayer" :path="at('matchedLayer')" />
  <BulkSection v-if="!usesBulk" :name :origin />
  <FormSection>
    <div class="buttons">
      <NButton size="small" @click="assigning.create(undefined, name, material)">Duplicate</NButton>
      <NButton
        size="small"
        aria-label="Delete the material"
        @click="model.edit(`Delete ${name}`, (draft) => deleteMaterial(draft, name))"
        >Delete</NButton
      >
    </div>
  </FormSection>
</template>
