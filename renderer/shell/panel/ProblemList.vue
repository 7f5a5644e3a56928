<script setup lang="ts">
import { NButton } from 'naive-ui';
import { portLabel } from '../../../solver/case/port-list.ts';
import { useCase } from '../../model/case.ts';
import { useLayout } from '../../model/layout.ts';
import { useProblems, type ListedProblem } from '../../model/problems.ts';
import { isInModel, useSelection } from '../../model/selection.ts';
import { useVerdict } from '../../model/verdict.ts';
import { capitalised } from '../../model/wording.ts';
import SeverityIcon from '../SeverityIcon.vue';

const [model, problems, checked, selection, layout] = [
  useCase(),
  useProblems(),
  useVerdict(),
  useSelection(),
  useLayout(),
];

/** A solid goes by its name, and a port by a number that counts from one. */
function trailOf({ path = [], item }: ListedProblem): string {
  if (item?.kind === 'port') return [portLabel(item), ...path.slice(2)].join(' › ');
  if (item?.kind === 'study' || item?.kind === 'solver')
    return path.join(' › ').replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
  return (item?.kind === 'solid' && path[1] === 'solids' ? [item.name, ...path.slice(3)] : path).join(' › ');
}

function reveal({ item, place }: ListedProblem): void {
  selection.item = item ?? selection.item;
  selection.place = place && [...place];
  if ((place ?? isInModel(item)) && layout.tab !== 'mesh') layout.tab = 'model';
}
</script>

<template>
  <div aria-label="Problems" :aria-busy="checked.checking">
    <div v-for="(problem, i) in problems.all" :key="i" class="row">
      <button class="plain problem" @click="reveal(problem)">
        <SeverityIcon :severity="problem.severity" class="icon" />
        <span>
          {{ capitalised(problem.message) }}
          <span v-if="problem.path?.length" class="muted">{{ trailOf(problem) }}</span>
        </span>
      </button>
      <NButton v-if="problem.stray" size="tiny" @click="model.set('Remove a key', problem.path ?? [], undefined)"
        >Remove it</NButton
      >
    </div>
    <p v-if="problems.all.length === 0" class="nothing">
      {{ checked.verdict ? 'No problems.' : 'Checking the model…' }}
    </p>
  </div>
</template>

<style scoped>
.row {
  display: flex;
  align-items: center;
  padding-right: 12px;
}
.row:hover {
  background: var(--hover);
}
.row .problem {
  display: flex;
  flex: 1;
  gap: 8px;
  padding: 4px 16px;
  overflow-wrap: anywhere;
}
.icon {
  margin-top: 2px;
}
</style>
