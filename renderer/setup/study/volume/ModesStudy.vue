<script setup lang="ts">
import KeySection from '../../keys/KeySection.vue';
import FieldSections from '../FieldSections.vue';
import { MODES } from './forms.ts';
</script>

<template>
  <KeySection :path="['study']" :forms="MODES" />
  <FieldSections />
</template>
