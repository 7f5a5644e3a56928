<script setup lang="ts">
import EntryList from '../../keys/EntryList.vue';
import KeySection from '../../keys/KeySection.vue';
import FieldSections from '../FieldSections.vue';
import FrequencySection from '../FrequencySection.vue';
import { ALGORITHM, COIL } from './forms.ts';
import SurroundingsSection from './SurroundingsSection.vue';
</script>

<template>
  <FrequencySection may-be-zero />
  <EntryList title="Coils" :path="['study', 'coils']" :forms="[COIL]" />
  <SurroundingsSection />
  <KeySection title="Iteration" :path="['study']" :forms="[ALGORITHM]" />
  <FieldSections />
</template>
