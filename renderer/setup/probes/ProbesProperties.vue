<script setup lang="ts">
import AddButton from '../controls/AddButton.vue';
import FormSection from '../controls/FormSection.vue';
import { useProbing } from './probing.ts';

const probing = useProbing();
</script>

<template>
  <FormSection title="Add a probe" help="Each run writes its fields at these places to a table, and plots them.">
    <div class="buttons">
      <AddButton aria-label="Add a point probe" @click="probing.add('point')">Point</AddButton>
      <AddButton aria-label="Add a line probe" @click="probing.add('line')">Line</AddButton>
    </div>
  </FormSection>
</template>
