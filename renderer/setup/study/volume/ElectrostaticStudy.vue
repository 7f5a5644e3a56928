<script setup lang="ts">
import EntryList from '../../keys/EntryList.vue';
import KeySection from '../../keys/KeySection.vue';
import FieldSections from '../FieldSections.vue';
import { CONDUCTOR, ELECTROSTATIC } from './forms.ts';
import SurroundingsSection from './SurroundingsSection.vue';
</script>

<template>
  <EntryList
    title="Conductors"
    help="Every piece of metal in the model. The voltages are for the fields: if none is given, the first terminal has 1 V."
    :path="['study', 'conductors']"
    :forms="[CONDUCTOR]"
  />
  <KeySection :path="['study']" :forms="ELECTROSTATIC" />
  <SurroundingsSection />
  <FieldSections />
</template>
