<script setup lang="ts">
// The history of an optimisation as it runs, beside its best point so far.
import { NButton } from 'naive-ui';
import { computed, shallowRef } from 'vue';
import type { Run } from '../../../../electron/api.ts';
import { optimumSheet } from '../../../../solver/report/design/optimum-sheet.ts';
import { figureOf } from '../../../../solver/report/plots/figure.ts';
import { historyPlots } from '../../../../solver/report/plots/usual/optimum.ts';
import { isCutShort, optimumOf } from '../../../../solver/results/optimum.ts';
import type { RunResults } from '../../../../solver/service/protocol.ts';
import { useCase } from '../../../model/case.ts';
import { useDesign } from '../../../model/design.ts';
import type { Zoom } from '../../gestures.ts';
import PlotChart from '../../PlotChart.vue';

const props = defineProps<{ run: Run; results: RunResults }>();
const [model, design] = [useCase(), useDesign()];

const zoom = shallowRef<Zoom>();
const optimum = computed(() => optimumOf(props.results.design));
const sheet = computed(() => optimum.value && optimumSheet(optimum.value, props.results.tables));
const figure = computed(() => {
  const [{ id, name }, { tables }] = [props.run, props.results];
  const plot = historyPlots(tables).at(0);
  return plot && figureOf(plot, { current: id, runs: { [id]: { name, tables } } });
});
const isApplied = computed(() =>
  Object.entries(optimum.value?.set ?? {}).every(([name, value]) => model.draft.parameters?.[name] === value),
);
</script>

<template>
  <div v-if="optimum && sheet" class="optimum">
    <header>
      <p role="status" :class="{ warning: isCutShort(optimum.stopped) }">
        {{ optimum.reason }}
        <span v-if="!optimum.constraintsMet" class="error">No point meets the constraints.</span>
      </p>
      <NButton type="primary" size="small" :disabled="isApplied" @click="design.apply(optimum.set)">
        {{ isApplied ? 'Applied' : 'Apply this design' }}
      </NButton>
    </header>
    <div class="parts">
      <PlotChart v-if="figure" v-model:zoom="zoom" class="history" :figure />
      <table aria-label="Best point">
        <tbody v-for="(rows, heading) in { Parameter: sheet.parameters, Measure: sheet.measures }" :key="heading">
          <tr class="heading">
            <th scope="col">{{ heading }}</th>
            <th scope="col">Start</th>
            <th scope="col">Point {{ optimum.point }}</th>
          </tr>
          <tr v-for="{ name, start, best, isOnBound } in rows" :key="name">
            <th scope="row">
              {{ name }}
              <span v-if="isOnBound" class="muted">on a bound</span>
              <span v-if="optimum.missedTargets.includes(name)" class="warning">off target</span>
            </th>
            <td class="muted">{{ start }}</td>
            <td>{{ best }}</td>
          </tr>
        </tbody>
        <tbody v-if="sheet.constraints.length > 0">
          <tr class="heading">
            <th scope="col">Constraint</th>
            <th scope="col">Limit</th>
            <th scope="col">Value</th>
          </tr>
          <tr v-for="({ subject, limits, value, met }, i) in sheet.constraints" :key="i">
            <th scope="row">{{ subject }} <span v-if="!met" class="error">not met</span></th>
            <td class="muted">{{ limits }}</td>
            <td :class="{ error: !met }">{{ value }}</td>
          </tr>
        </tbody>
      </table>
    </div>
  </div>
  <p v-else class="waiting" :class="run.error ? 'error' : 'muted'">
    {{ run.error ?? 'The history appears here as soon as a point is solved.' }}
  </p>
</template>

<style scoped>
.optimum {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 0;
}
header {
  display: flex;
  align-items: center;
  gap: 12px;
  padding: 6px 8px 6px 12px;
  border-bottom: 1px solid var(--border);
}
header p {
  flex: 1;
  margin: 0;
}
.parts {
  display: flex;
  flex: 1;
  flex-wrap: wrap;
  min-height: 0;
  overflow: auto;
}
.history {
  flex: 4 1 300px;
  min-width: 0;
  min-height: 220px;
}
table {
  flex: 1 1 300px;
  align-self: flex-start;
  margin: 0 12px 8px;
  border-collapse: collapse;
  font-variant-numeric: tabular-nums;
}
th,
td {
  padding: 1px 0 1px 10px;
  text-align: right;
  white-space: nowrap;
}
th:first-child {
  padding-left: 0;
  text-align: left;
  white-space: normal;
}
th[scope='row'] {
  font-weight: normal;
}
.heading th {
  padding-top: 8px;
  border-bottom: 1px solid var(--border);
  font-weight: 600;
}
.waiting {
  margin: auto;
  padding: 24px;
}
</style>
