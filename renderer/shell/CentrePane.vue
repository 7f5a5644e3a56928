<script setup lang="ts">
import { computed, defineAsyncComponent } from 'vue';
import { describeSet } from '../../solver/report/design/point-sheet.ts';
import { useCase } from '../model/case.ts';
import { TABS, useLayout } from '../model/layout.ts';
import { useResults } from '../model/results.ts';
import { useSelection } from '../model/selection.ts';
import { isStale } from '../model/stale.ts';
import TabStrip from './TabStrip.vue';

const ViewportPane = defineAsyncComponent(() => import('../viewport/ViewportPane.vue'));
const PlotsPane = defineAsyncComponent(() => import('../results/PlotsPane.vue'));
const ReportPane = defineAsyncComponent(() => import('../results/report/ReportPane.vue'));

const [layout, model, results, selection] = [useLayout(), useCase(), useResults(), useSelection()];

/** The run whose results are on show. */
const run = computed(() => (layout.tab === 'model' || layout.tab === 'mesh' ? undefined : results.current));
const shown = computed(() => run.value?.summary?.design?.shown);
</script>

<template>
  <main class="centre" data-region>
    <TabStrip v-model="layout.tab" :names="TABS" label="Views" />
    <button
      v-if="run && isStale(run.case, model.draft)"
      class="plain aside stale ellipsis"
      title="The model has changed since this run"
      @click="selection.item = { kind: 'run', id: run.id }"
    >
      {{ run.name }} is stale
    </button>
    <span v-else-if="shown && layout.tab === 'fields'" class="aside muted ellipsis">
      Point {{ shown.point }}: {{ describeSet(shown.set, 4) }}
    </span>
    <div class="page" role="tabpanel">
      <KeepAlive>
        <ViewportPane v-if="layout.tab !== 'plots' && layout.tab !== 'report'" :mode="layout.tab" />
      </KeepAlive>
      <PlotsPane v-if="layout.tab === 'plots'" />
      <ReportPane v-if="layout.tab === 'report'" />
    </div>
  </main>
</template>

<style scoped>
.centre {
  position: relative;
  display: flex;
  flex-direction: column;
  min-width: 0;
  min-height: 0;
}
.centre .aside {
  position: absolute;
  top: 6px;
  right: 12px;
  max-width: calc(100% - 340px);
  font-size: 12px;
}
.centre .stale {
  color: var(--warning);
}
.page {
  position: relative;
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  min-height: 0;
  overflow: hidden;
}
</style>
