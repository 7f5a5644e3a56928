<script setup lang="ts">
import { ZoomOut } from 'lucide-vue-next';
import { NButton } from 'naive-ui';
import { computed, shallowRef, watch } from 'vue';
import { figureOf } from '../../solver/report/plots/figure.ts';
import type { Place } from '../../solver/report/plots/readout.ts';
import { isOfDesign, isStacked, POINTS_TABLE } from '../../solver/results/design.ts';
import { useResults } from '../model/results.ts';
import ChoiceInput from '../setup/controls/ChoiceInput.vue';
import ChoiceSwitch from '../viewport/controls/ChoiceSwitch.vue';
import PointChoice from './design/PointChoice.vue';
import PointsTable from './design/PointsTable.vue';
import { DESIGN_SCREENS } from './design/registry.ts';
import type { Zoom } from './gestures.ts';
import MeasurementDialog from './MeasurementDialog.vue';
import { useMeasurements } from './measurements.ts';
import PlotChart from './PlotChart.vue';
import PlotCut from './PlotCut.vue';
import PlotFigures from './PlotFigures.vue';
import { usePlots, type Form } from './plots.ts';
import PlotTools from './PlotTools.vue';
import ResultTables from './tables/ResultTables.vue';

const [plots, results, measurements] = [usePlots(), useResults(), useMeasurements()];
const zoom = shallowRef<Zoom>();
/** While a slider is held, so that the whole move is one step to undo. */
const previewedCut = shallowRef<Record<string, number>>();
const figure = computed(() => {
  const { shown, sources } = plots;
  return previewedCut.value && shown && sources
    ? figureOf({ ...shown, cut: previewedCut.value }, sources)
    : plots.figure;
});
const axes = computed(() => {
  const { id, kind, table, x, y, range } = plots.shown ?? {};
  return JSON.stringify([id, kind, table, x, y, range, plots.figure?.value.unit]);
});
watch(axes, () => (zoom.value = previewedCut.value = undefined));

const design = computed(() => plots.runResults?.summary.design);
const own = computed(() => design.value && DESIGN_SCREENS[design.value.type]);
const forms = computed(() => {
  const titles = {
    design: own.value?.title,
    plots: figure.value && 'Plots',
    points: design.value && 'Points',
    tables: 'Tables',
  };
  return Object.entries(titles).filter((entry): entry is [Form, string] => Boolean(entry[1]));
});
/** Whether the plot draws design points, so that their table belongs under it. */
const drawsPoints = computed(() => {
  const table = figure.value?.spec.table ?? '';
  return design.value !== undefined && (table === POINTS_TABLE || isStacked(table));
});
const isKeyedByTable = computed(() => {
  const { curves = [], spec } = figure.value ?? {};
  return (
    drawsPoints.value &&
    spec?.quantities.length === 1 &&
    curves.every(({ point, origin }) => point && origin === 'current')
  );
});
const failure = computed(() => results.current && results.failures.get(results.current.id));
const titles = computed(() => Object.fromEntries(plots.all.map(({ id, title }) => [id, title])));
const runs = computed(() => Object.fromEntries(results.solved.map(({ id, name }) => [id, name])));

function chooseCut(cut: Record<string, number>): void {
  previewedCut.value = undefined;
  if (plots.shown) plots.change(plots.shown.id, 'Change cut', { cut });
}

function toggleMarker(place: Place): void {
  if (!plots.shown) return;
  const { id, markers = [] } = plots.shown;
  if (markers.includes(place))
    plots.change(id, 'Remove marker', { markers: markers.filter((other) => other !== place) });
  else plots.change(id, 'Add marker', { markers: [...markers, place] });
}
</script>

<template>
  <section class="plots-pane" aria-label="Plots" @drop="measurements.takeDropped">
    <template
      v-if="results.current && plots.runResults && plots.tables.length > 0 && (plots.form !== 'plots' || !figure)"
    >
      <header>
        <ChoiceSwitch
          v-if="forms.length > 1"
          v-model="plots.form"
          class="form"
          label="Form of the results"
          :options="forms"
        />
        <ChoiceInput
          class="run"
          label="Run of the tables"
          :model-value="results.current.id"
          :choices="runs"
          @update:model-value="results.show($event ?? null)"
        />
        <PointChoice v-if="design && plots.form === 'tables'" class="plot" :results="plots.runResults" />
        <span />
      </header>
      <component
        :is="own.screen"
        v-if="own && plots.form === 'design'"
        :key="results.current.id"
        :run="results.current"
        :results="plots.runResults"
      />
      <PointsTable
        v-else-if="plots.form === 'points'"
        :key="`points ${results.current.id}`"
        class="chart"
        :results="plots.runResults"
      />
      <ResultTables v-else :key="`tables ${results.current.id}`" :run="results.current" :tables="plots.tables" />
    </template>
    <template v-else-if="figure">
      <header>
        <ChoiceSwitch v-model="plots.form" class="form" label="Form of the results" :options="forms" />
        <ChoiceInput
          class="plot"
          label="Plot"
          :model-value="figure.spec.id"
          :choices="titles"
          @update:model-value="(id) => id && plots.select(id)"
        />
        <ChoiceInput
          v-if="results.solved.length > 1"
          class="run"
          label="Plotted run"
          :model-value="results.current?.id"
          :choices="runs"
          @update:model-value="results.show($event ?? null)"
        />
        <PlotTools :id="figure.spec.id" :zoom />
        <NButton
          quaternary
          size="small"
          aria-label="Reset zoom"
          title="Reset zoom (Esc)"
          :disabled="!zoom"
          @click="zoom = undefined"
        >
          <ZoomOut :size="15" />
        </NButton>
      </header>
      <div v-if="design && plots.runResults && !isOfDesign(figure.spec.table, design)" class="point">
        <PointChoice :results="plots.runResults" />
      </div>
      <PlotCut :figure="figure" @preview="previewedCut = $event" @choose="chooseCut" />
      <PlotChart
        v-model:zoom="zoom"
        class="chart"
        :figure="figure"
        :hides-legend="isKeyedByTable"
        @mark="toggleMarker"
      />
      <PointsTable v-if="drawsPoints && plots.runResults" class="under" :results="plots.runResults" :figure />
      <PlotFigures :figure="figure" />
    </template>
    <p v-else-if="failure" class="error" role="alert">{{ failure }}</p>
    <p v-else class="muted">
      {{
        results.current
          ? 'Reading the results…'
          : 'Plots and tables appear here as soon as a solve has its first result.'
      }}
    </p>
    <MeasurementDialog />
  </section>
</template>

<style scoped>
.plots-pane {
  display: flex;
  flex-direction: column;
  height: 100%;
  overflow-y: auto;
  container-type: inline-size;
}
header {
  display: flex;
  align-items: center;
  gap: 2px;
  padding: 4px 8px;
  border-bottom: 1px solid var(--border);
}
.form {
  flex: none;
  margin-right: 6px;
}
.plot {
  flex: 0 1 320px;
  margin-right: 4px;
}
.run {
  flex: 0 1 160px;
  margin-right: 4px;
}
header > :last-child {
  margin-left: auto;
}
.point {
  padding: 4px 8px 0;
}
.point select {
  max-width: 100%;
}
/* The points and the figures must not squeeze the chart, so the figures may need a scroll. */
.chart:has(+ .under) {
  min-height: 62%;
}
.under + * {
  flex: none;
}
.under {
  flex: none;
  max-height: calc(38% - 37px);
  border-top: 1px solid var(--border);
}
.chart {
  flex: 1;
  min-height: 0;
}
p {
  margin: auto;
  padding: 24px;
}
</style>
