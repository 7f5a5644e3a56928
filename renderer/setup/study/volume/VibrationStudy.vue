<script setup lang="ts">
import EntryList from '../../keys/EntryList.vue';
import KeySection from '../../keys/KeySection.vue';
import FieldSections from '../FieldSections.vue';
import { LOADS, SUPPORT, VIBRATION } from './forms.ts';
</script>

<template>
  <KeySection :path="['study']" :forms="VIBRATION" />
  <EntryList title="Supports" :path="['study', 'supports']" :forms="[SUPPORT]" />
  <EntryList title="Static loads" :path="['study', 'loads']" :forms="LOADS" />
  <FieldSections />
</template>
