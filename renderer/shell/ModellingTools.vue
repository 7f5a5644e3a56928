<script setup lang="ts">
// The part of the toolbar that makes geometry. A project with a mesh file has only the import.
import { Combine, Grid3x3, Import, Shapes } from 'lucide-vue-next';
import { NButton } from 'naive-ui';
import { computed, h } from 'vue';
import { useCase } from '../model/case.ts';
import { useLayout } from '../model/layout.ts';
import { hasSolids, resultsOf, solidsOf, type Operation } from '../model/solids/list.ts';
import { ICONS, OPERATIONS, SHAPE_MENU, titleOf } from '../setup/solids/kinds.ts';
import { useModelling } from '../setup/solids/modelling.ts';
import { COMMANDS, useCommands } from './commands.ts';
import MenuButton from './MenuButton.vue';

const [model, layout, modelling, commands] = [useCase(), useLayout(), useModelling(), useCommands()];
const isDrawn = computed(() => hasSolids(model.draft));
const importing = computed(() => (isDrawn.value ? 'importCad' : 'importMesh'));

const shapes = SHAPE_MENU.map((types) =>
  types.map((type) => ({
    label: titleOf(type),
    icon: () => h(ICONS[type], { size: 15 }),
    run: () => modelling.add(type),
  })),
);
const booleans = computed(() => {
  const disabled = resultsOf(model.draft).length < 2;
  const entries = (Object.keys(OPERATIONS) as Operation[]).map((operation) => ({
    label: `${OPERATIONS[operation]}…`,
    icon: () => h(ICONS[operation], { size: 15 }),
    disabled,
    run: () => (layout.operation = operation),
  }));
  return [disabled ? [{ label: 'Draw two shapes first', heading: true }, ...entries] : entries];
});
</script>

<template>
  <template v-if="isDrawn">
    <MenuButton label="Add shape" :icon="Shapes" :groups="shapes" />
    <MenuButton label="Boolean" :icon="Combine" :groups="booleans" />
  </template>
  <NButton quaternary size="small" :title="COMMANDS[importing].label" @click="commands.run(importing)">
    <template #icon><Import :size="15" /></template>
    Import
  </NButton>
  <NButton
    v-if="isDrawn"
    quaternary
    size="small"
    title="Make the mesh and show it. Solve does not need this."
    :disabled="solidsOf(model.draft).length === 0"
    @click="commands.run('mesh')"
  >
    <template #icon><Grid3x3 :size="15" /></template>
    Mesh
  </NButton>
</template>
