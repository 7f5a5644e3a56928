<script setup lang="ts">
// Some keys of one entry of the case.
import type { Path } from '../../model/case.ts';
import FormSection from '../controls/FormSection.vue';
import type { KeyForm } from './key-form.ts';
import KeyRow from './KeyRow.vue';

defineProps<{ title?: string; help?: string; path: Path; forms: KeyForm[] }>();
</script>

<template>
  <FormSection :title :help>
    <KeyRow v-for="form in forms" :key="form.key" :form :path />
    <slot />
  </FormSection>
</template>
