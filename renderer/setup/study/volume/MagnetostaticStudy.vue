<script setup lang="ts">
import EntryList from '../../keys/EntryList.vue';
import FieldSections from '../FieldSections.vue';
import { COIL, MAGNET } from './forms.ts';
import SurroundingsSection from './SurroundingsSection.vue';
</script>

<template>
  <EntryList title="Coils" :path="['study', 'coils']" :forms="[COIL]" />
  <EntryList title="Magnets" :path="['study', 'magnets']" :forms="[MAGNET]" />
  <SurroundingsSection />
  <FieldSections />
</template>
