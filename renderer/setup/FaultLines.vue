<script setup lang="ts">
// The errors and warnings of one item, in its own form.
import { computed } from 'vue';
import { useProblems } from '../model/problems.ts';
import { itemId, type Item } from '../model/selection.ts';
import { capitalised } from '../model/wording.ts';

const props = defineProps<{ item: Item }>();
const problems = useProblems();
const faults = computed(() =>
  problems.all.filter(({ item, severity }) => severity !== 'notice' && item && itemId(item) === itemId(props.item)),
);
</script>

<template>
  <p v-for="{ message, severity } in faults" :key="message" class="help" :class="severity">
    {{ capitalised(message) }}
  </p>
</template>
