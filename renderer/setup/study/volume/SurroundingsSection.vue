<script setup lang="ts">
import { useCase } from '../../../model/case.ts';
import { hasSolids } from '../../../model/solids/list.ts';
import KeySection from '../../keys/KeySection.vue';
import { SURROUNDINGS } from './forms.ts';

const model = useCase();
</script>

<template>
  <KeySection v-if="hasSolids(model.draft)" title="Surroundings" :path="['study']" :forms="SURROUNDINGS" />
</template>
