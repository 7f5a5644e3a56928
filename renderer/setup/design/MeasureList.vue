<script setup lang="ts">
// The measures of a design. The slot adds rows to each, and `rename` lets a form follow a name within the same edit.
import { computed } from 'vue';
import type { CaseDraft } from '../../../solver/case/schema.ts';
import { usualMeasures } from '../../../solver/design/usual-measures.ts';
import { quantitiesOf } from '../../../solver/results/columns.ts';
import { entryAt, freeName, setEntry, useCase, withKeyRenamed, type Path } from '../../model/case.ts';
import { useDesign } from '../../model/design.ts';
import { spellingFault } from '../../model/parameters.ts';
import AddButton from '../controls/AddButton.vue';
import FormSection from '../controls/FormSection.vue';
import NameInput from '../controls/NameInput.vue';
import MeasureRows from './MeasureRows.vue';
import NamedEntry from './NamedEntry.vue';

const PATH = ['design', 'measures'];

const props = defineProps<{ help?: string; rename?: (draft: CaseDraft, from: string, to: string) => void }>();
defineSlots<{ default?: (own: { name: string; path: Path }) => unknown }>();
const [model, design] = [useCase(), useDesign()];

const entries = computed(() => (entryAt(model.draft, PATH) ?? {}) as Record<string, unknown>);
const taken = computed(() => ['point', ...Object.keys({ ...model.draft.parameters, ...entries.value })]);

function faultOf(name: string): string | undefined {
  const misspelt = spellingFault(name);
  if (misspelt) return misspelt;
  return taken.value.includes(name) ? `The table of points has a column "${name}" already.` : undefined;
}

/** The study's usual measures, one after the other. */
function add(): void {
  const usual = Object.entries(usualMeasures(model.draft));
  const table = design.tables.at(0);
  const other = ['measure', { column: table && quantitiesOf(table).at(0)?.key }] as const;
  const [stem, entry] = usual.find(([name]) => !taken.value.includes(name)) ?? usual.at(0) ?? other;
  model.set('Add a measure', [...PATH, freeName(stem, taken.value, '_')], entry);
}

function renameMeasure(from: string, to: string): void {
  model.edit(`Rename ${from}`, (draft) => {
    setEntry(draft, PATH, withKeyRenamed(entryAt(draft, PATH) as Record<string, unknown>, from, to));
    props.rename?.(draft, from, to);
  });
}
</script>

<template>
  <FormSection title="Measures" :help="help ?? 'Numbers that sum up the results of a point.'">
    <NamedEntry
      v-for="(name, i) in Object.keys(entries)"
      :key="i"
      :label="`measure ${name}`"
      @remove="model.set(`Delete ${name}`, [...PATH, name], undefined)"
    >
      <template #heading>
        <NameInput :label="`Name of measure ${i + 1}`" :name :fault-of @rename="renameMeasure(name, $event)" />
      </template>
      <MeasureRows :name :path="[...PATH, name]" />
      <slot v-bind="{ name, path: [...PATH, name] }" />
    </NamedEntry>
    <div class="buttons"><AddButton aria-label="Add a measure" @click="add">Measure</AddButton></div>
  </FormSection>
</template>
