<script setup lang="ts">
// The settings of the method that is asked for or picked. Few need them, so they are folded away unless one is wrong.
import { computed, reactive, watch } from 'vue';
import { wavesOf } from '../../../solver/case/study-kinds.ts';
import { entryAt, useCase } from '../../model/case.ts';
import { useVerdict } from '../../model/verdict.ts';
import FormSection from '../controls/FormSection.vue';
import { GROUPS, type SolverGroup } from './keys.ts';
import { faultAt } from './settings.ts';
import SolverRow from './SolverRow.vue';

const [model, checked] = [useCase(), useVerdict()];
const unfolded = reactive<Record<string, boolean>>({});

const faulty = computed(() => GROUPS.filter(({ keys }) => keys.some(({ path }) => faultAt(path))));
watch(faulty, (groups) => groups.forEach(({ title }) => (unfolded[title] = true)), { immediate: true });

const changesIn = ({ keys }: SolverGroup): number =>
  keys.filter(({ path, usual }) => (entryAt(model.draft.solver, path) ?? usual) !== usual).length;

const shown = computed(() => {
  const { estimate } = checked.verdict ?? {};
  const asked = model.draft.solver?.method ?? 'auto';
  const method = asked === 'auto' ? (estimate?.method ?? asked) : asked;
  // An error leaves no estimate, and what is being edited must not vanish with it.
  const isInUse = (group: SolverGroup): boolean => method === 'auto' && unfolded[group.title];
  // The other studies have iterations of their own, which these keys do not steer.
  const hasWaves = wavesOf(model.draft.study ?? {}) !== undefined;
  return GROUPS.filter(
    (group) => (hasWaves && group.applies(method, estimate)) || faulty.value.includes(group) || isInUse(group),
  );
});
</script>

<template>
  <FormSection v-for="group in shown" :key="group.title">
    <details :open="unfolded[group.title]" @toggle="unfolded[group.title] = $event.newState === 'open'">
      <summary>
        {{ group.title }}
        <span v-if="changesIn(group) > 0" class="muted">{{ changesIn(group) }} changed</span>
      </summary>
      <div class="rows"><SolverRow v-for="setting in group.keys" :key="setting.label" :setting="setting" /></div>
    </details>
  </FormSection>
</template>

<style scoped>
summary {
  font-weight: 600;
  cursor: pointer;
}
summary span {
  float: right;
  font-weight: normal;
}
.rows {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 8px;
  margin-top: 8px;
}
</style>
