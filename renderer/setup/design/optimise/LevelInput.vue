<script setup lang="ts">
// A target or a limit. It may be in decibels, which an expression cannot, so only the solver's check judges it.
import { computed } from 'vue';
import type { Value } from '../../../../solver/case/schema.ts';
import { entryAt, useCase, type Path } from '../../../model/case.ts';
import { useVerdict } from '../../../model/verdict.ts';
import TextInput from '../../controls/TextInput.vue';

const props = defineProps<{ label: string; path: Path; placeholder?: string }>();
const [model, checked] = [useCase(), useVerdict()];

const text = computed(() => String((entryAt(model.draft, props.path) as Value | undefined) ?? ''));
const judge = (typed: string): { error?: string } =>
  typed === text.value ? { error: checked.faultAt(props.path) } : {};

function commit(typed: string): void {
  const value = typed === '' ? undefined : Number.isFinite(Number(typed)) ? Number(typed) : typed;
  model.set(`Change the ${props.label.toLowerCase()}`, props.path, value);
}
</script>

<template>
  <TextInput :label :text :placeholder :judge @commit="commit" />
</template>
