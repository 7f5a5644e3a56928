<script setup lang="ts">
// A number or an expression. It shows what an expression comes to, or what is wrong with it.
import { computed, inject } from 'vue';
import type { Value } from '../../../solver/case/schema.ts';
import type { Scope, Site } from '../../../solver/case/scope.ts';
import { formatFrequency, type Kind } from '../../../solver/case/units.ts';
import { useValues } from '../../model/values.ts';
import { BARE_UNITS, formatMeasure, formatValue } from '../../model/wording.ts';
import { JUDGE_GRADED } from './graded.ts';
import TextInput from './TextInput.vue';

const props = defineProps<{
  label: string;
  /** By default a plain number. A parameter may be of any kind. */
  kind?: Kind | 'any';
  /** Above zero, zero or more, or a whole number between two bounds. */
  limit?: 'positive' | 'passive' | [number, number];
  /** What an empty field means. Without this, it cannot be left empty. */
  fallback?: string;
  /** What the solver's check has found wrong with the value as it stands. */
  fault?: string;
  tag?: string;
  prefix?: string;
  wraps?: boolean;
}>();
const entry = defineModel<Value>();
const [values, judgeGraded] = [useValues(), inject(JUDGE_GRADED, undefined)];

const PLAIN_NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const isPlain = (text: string): boolean => PLAIN_NUMBER.test(text) && Number.isFinite(Number(text));

const text = computed(() =>
  typeof entry.value === 'number' && props.kind === 'frequency'
    ? formatFrequency(entry.value, 15)
    : String(entry.value ?? ''),
);

function evaluated(typed: string, scope: Scope, site: Site): string {
  const { kind = 'number', limit } = props;
  if (kind === 'any') return formatMeasure(scope.measure(typed, site));
  if (Array.isArray(limit)) return String(scope.integer(typed, ...limit, site));
  return formatValue(scope[limit ?? 'number'](typed, kind, site), kind);
}

function judge(typed: string): { note?: string; error?: string; refused?: boolean } {
  const fault = typed === text.value ? props.fault : undefined;
  if (typed === '') return props.fallback === undefined ? { error: 'Give a value.', refused: true } : { error: fault };
  if (typed === 'auto' && props.fallback === 'auto') return {};
  const graded = judgeGraded?.(typed);
  if (graded) return { error: fault, ...graded };
  const { value, error } = values.read((scope, site) => evaluated(typed, scope, site));
  const evident = value === typed || (isPlain(typed) && props.kind !== 'frequency');
  return { error: error ?? fault, note: evident ? undefined : `= ${value}` };
}

function commit(typed: string): void {
  entry.value = typed === '' ? undefined : isPlain(typed) ? Number(typed) : typed;
}
</script>

<template>
  <TextInput
    :label="label"
    :text="text"
    :tag="tag"
    :prefix="prefix"
    :wraps
    :placeholder="fallback"
    :unit="kind === 'any' ? '' : BARE_UNITS[kind ?? 'number']"
    :judge="judge"
    @commit="commit"
  />
</template>
