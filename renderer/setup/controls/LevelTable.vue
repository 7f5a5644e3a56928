<script setup lang="ts">
// The levels of an iterative method, finest first.
import type { LevelFacts } from '../../../solver/results/summary.ts';
import { levelFacts } from '../../../solver/studies/facts/iteration.ts';
import { capitalised } from '../../model/wording.ts';

defineProps<{ levels: LevelFacts[] }>();
</script>

<template>
  <table aria-label="Levels">
    <thead>
      <tr class="muted">
        <th>Mesh</th>
        <th class="number">Order</th>
        <th class="number">Unknowns</th>
        <th>Solver</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="(level, i) in levels" :key="i" :title="levelFacts(levels)[i].join(': ')">
        <td class="mesh">
          {{
            level.tetrahedra === 0 ? 'Boundary' : level.refinements > 0 ? `Refined ${level.refinements}×` : 'As given'
          }}
        </td>
        <td class="number">{{ level.order }}</td>
        <td class="number">{{ level.unknowns.toLocaleString('en') }}</td>
        <td>{{ capitalised(level.solver) }}</td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
table {
  align-self: start;
  border-collapse: collapse;
  font-size: 12px;
  line-height: 1.35;
}
th {
  border-bottom: 1px solid var(--border);
  font-weight: inherit;
}
th,
td {
  padding: 1px 8px 1px 0;
  text-align: left;
  vertical-align: top;
}
tr > :last-child {
  width: 100%;
  padding: 1px 0 1px 2px;
}
.mesh {
  white-space: nowrap;
}
.number {
  text-align: right;
}
</style>
