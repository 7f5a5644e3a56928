<script setup lang="ts">
import { NButton } from 'naive-ui';
import { useSession } from '../../model/session.ts';
import FactList from '../../setup/controls/FactList.vue';
import ModalDialog from '../../setup/controls/ModalDialog.vue';
import { COMMANDS, spellKeys } from '../commands.ts';

defineProps<{ page: 'about' | 'shortcuts' }>();
defineEmits<{ close: [] }>();
const { environment } = useSession();

const SHORTCUTS = {
  Anywhere: [
    ...Object.values(COMMANDS).flatMap(({ label, keys }) => (keys ? [[keys[0], label.replace('…', '')]] : [])),
    ['Alt+1 … 5', 'Model, Mesh, Fields, Plots, Report'],
    ['F6', 'Next pane'],
  ],
  'In the tree': [
    ['Arrows', 'Select, fold and unfold'],
    ['Enter', 'Go to the properties'],
    ['A', 'Assign a material or boundary'],
    ['H', 'Hide or show'],
    ['I', 'Isolate'],
    ['Shift+H', 'Show all'],
    ['D', 'Duplicate a solid'],
    ['Shift+↑ ↓', 'Move a solid earlier or later'],
    ['Delete', 'Delete, or clear the assignment'],
  ],
  'In the 3D view': [
    ['Arrows', 'Orbit, or pan with Shift'],
    ['+ and -', 'Zoom'],
    ['F', 'Fit'],
    ['0 … 6', 'Oblique, or from ±x, ±y, ±z'],
    ['O', 'Orthographic'],
    ['T', 'Transparency'],
    ['E', 'Edges'],
    ['W', 'Incident wave'],
    ['C', 'Clip plane'],
    ['M', 'Measure'],
    ['S', 'Snap'],
    ['P', 'Save a picture'],
  ],
};
</script>

<template>
  <ModalDialog
    :title="page === 'about' ? 'About Boresight' : 'Keyboard shortcuts'"
    :width="page === 'about' ? 460 : 940"
    @close="$emit('close')"
  >
    <template v-if="page === 'about'">
      <span>Maxwell's equations, by coupled finite and boundary elements.</span>
      <FactList :facts="{ Version: environment?.version, Licence: 'MIT', Projects: environment?.projectsFolder }" />
    </template>
    <div v-else class="shortcuts">
      <section v-for="(shortcuts, where) in SHORTCUTS" :key="where">
        <h3>{{ where }}</h3>
        <FactList :facts="Object.fromEntries(shortcuts.map(([keys, action]) => [spellKeys(keys), action]))" />
      </section>
    </div>
    <template #buttons><NButton size="small" type="primary" @click="$emit('close')">Close</NButton></template>
  </ModalDialog>
</template>

<style scoped>
.shortcuts {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(240px, 1fr));
  gap: 16px;
}
h3 {
  margin: 0 0 6px;
  font-size: inherit;
  font-weight: 600;
}
</style>
