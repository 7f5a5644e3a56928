<script setup lang="ts">
// The bands, the yield, the histograms and the indices of a stored model, with one slider that scales every tolerance.
import type { EChartsOption } from 'echarts';
import { Download } from 'lucide-vue-next';
import { NButton, NDropdown } from 'naive-ui';
import { computed, shallowRef } from 'vue';
import type { ToleranceModel } from '../../../../solver/design/tolerance/model.ts';
import { sobolIndices, statisticsAt } from '../../../../solver/design/tolerance/statistics.ts';
import { toleranceTables } from '../../../../solver/design/tolerance/tables.ts';
import { bandViews } from '../../../../solver/report/design/tolerance/band-figure.ts';
import { histogramOption, sobolOption } from '../../../../solver/report/design/tolerance/bar-charts.ts';
import { formatYield } from '../../../../solver/report/design/tolerance/measure-rows.ts';
import type { Theme } from '../../../../solver/report/plots/look.ts';
import type { View } from '../../../../solver/report/plots/option.ts';
import { csvText } from '../../../../solver/results/csv-text.ts';
import { attempt } from '../../../model/feedback.ts';
import { saveFile } from '../../../model/files.ts';
import BarChart from './BarChart.vue';
import MeasureTable from './MeasureTable.vue';
import ToleranceBands from './ToleranceBands.vue';

const props = defineProps<{ model: ToleranceModel; /** The names of its tables. */ tables: string[] }>();

const [percent, chosen] = [shallowRef(100), shallowRef(0)];
const scale = computed(() => percent.value / 100);
const views = computed(() => bandViews(props.model));
const widest = computed(() => statisticsAt(props.model, 1));
const statistics = computed(() => (scale.value === 1 ? widest.value : statisticsAt(props.model, scale.value)));
const spread = computed(() => statistics.value.measures[chosen.value]);
const indices = computed(() => sobolIndices(props.model, spread.value.measure, scale.value));
const inputs = computed(() => props.model.inputs.map(({ name }) => name));
const exports = computed(() => props.tables.map((key) => ({ key, label: `${key}.csv` })));

function drawHistogram(theme: Theme, view: View): EChartsOption {
  return histogramOption(spread.value, widest.value.measures[chosen.value].histogram, theme, view);
}

const drawIndices = (theme: Theme, view: View): EChartsOption => sobolOption(inputs.value, indices.value, theme, view);

async function save(name: string): Promise<void> {
  const table = toleranceTables(props.model, scale.value).find((each) => each.name === name);
  if (table) await attempt(() => saveFile('Export the table', `${name}-${percent.value}`, 'csv', csvText(table)));
}
</script>

<template>
  <div class="tolerance">
    <header>
      <label>
        <span>Tolerances</span>
        <input
          v-model.number="percent"
          type="range"
          min="1"
          max="100"
          aria-label="Scale of the tolerances"
          :aria-valuetext="`${percent}%`"
        />
        <span class="percent">{{ percent }}%</span>
      </label>
      <strong role="status">{{
        statistics.passing === undefined ? '' : `Yield ${formatYield(statistics.passing)}`
      }}</strong>
      <NDropdown trigger="click" size="small" :options="exports" @select="save">
        <NButton quaternary size="small" aria-label="Export a table" title="Export a table at this scale">
          <Download :size="15" />
        </NButton>
      </NDropdown>
    </header>
    <div class="charts">
      <ToleranceBands v-if="views.length > 0" class="wide" :model :views :scale />
      <div v-if="spread" class="measure">
        <BarChart class="histogram" :label="`Histogram of ${spread.measure.name}`" :draw="drawHistogram" />
        <BarChart v-if="inputs.length > 1" :label="`Sobol indices of ${spread.measure.name}`" :draw="drawIndices" />
      </div>
    </div>
    <MeasureTable v-if="spread" v-model="chosen" class="under" :measures="statistics.measures" />
    <p v-else class="under muted">Give the design a measure to get its histogram, its yield and its causes.</p>
  </div>
</template>

<style scoped>
.tolerance {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 0;
}
header {
  display: flex;
  align-items: center;
  gap: 12px;
  padding: 2px 8px 2px 12px;
  border-bottom: 1px solid var(--border);
  white-space: nowrap;
}
label {
  display: flex;
  flex: 0 1 420px;
  align-items: center;
  gap: 8px;
}
input {
  flex: 1;
  min-width: 60px;
  accent-color: var(--accent);
}
.percent {
  width: 40px;
}
strong {
  flex: 1;
}
.charts {
  display: flex;
  flex: 1;
  flex-wrap: wrap;
  min-height: 0;
  overflow: auto;
}
.wide {
  flex: 3 1 360px;
}
.measure {
  display: flex;
  flex: 2 1 240px;
  flex-direction: column;
}
.measure > * {
  flex: 2 0 130px;
}
.measure > .histogram {
  flex: 3 0 150px;
}
.under {
  flex: none;
  max-height: 28%;
  border-top: 1px solid var(--border);
}
p {
  margin: 0;
  padding: 4px 12px;
}
</style>
