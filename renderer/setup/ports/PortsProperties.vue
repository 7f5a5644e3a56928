<script setup lang="ts">
import { computed, ref } from 'vue';
import { groupNamed } from '../../model/groups.ts';
import { useScene } from '../../model/scene.ts';
import FactList from '../controls/FactList.vue';
import FormRow from '../controls/FormRow.vue';
import FormSection from '../controls/FormSection.vue';
import PortButtons from './PortButtons.vue';
import SurfaceInput from './SurfaceInput.vue';

const KINDS = {
  'Lumped port': 'A small sheet across the gap between two conductors.',
  'Wave port': 'The flat end of a guide or a line that a body fills.',
  Element: 'A resistor, an inductor or a capacitor across a gap.',
};

const [meshes, key] = [useScene(), ref<string>()];
const group = computed(() => (key.value === undefined ? undefined : groupNamed(meshes.scene, 2, key.value)));
</script>

<template>
  <FormSection title="Add a port" help="Right-click a sheet or a face in the view, or choose it here.">
    <FormRow label="Surface"><SurfaceInput v-model="key" /></FormRow>
    <PortButtons :group="group" />
  </FormSection>
  <FormSection><FactList :facts="KINDS" /></FormSection>
</template>
