<script setup lang="ts">
// One curve with its bands. The axis is that of the whole tolerances, so that the bands are seen to shrink.
import { computed, shallowRef, watch } from 'vue';
import { bandsAt } from '../../../../solver/design/tolerance/bands.ts';
import type { ToleranceModel } from '../../../../solver/design/tolerance/model.ts';
import { bandFigure, bandRange, type BandView } from '../../../../solver/report/design/tolerance/band-figure.ts';
import { formatError } from '../../../../solver/report/design/tolerance/measure-rows.ts';
import type { Place } from '../../../../solver/report/plots/readout.ts';
import ChoiceInput from '../../../setup/controls/ChoiceInput.vue';
import type { Zoom } from '../../gestures.ts';
import PlotChart from '../../PlotChart.vue';
import PlotCut from '../../PlotCut.vue';
import PlotFigures from '../../PlotFigures.vue';

const props = defineProps<{ model: ToleranceModel; views: BandView[]; scale: number }>();

const id = shallowRef(props.views[0].spec.id);
const [cut, zoom] = [shallowRef<Record<string, number>>(), shallowRef<Zoom>()];
const markers = shallowRef<Place[]>([]);
watch(id, () => ([zoom.value, markers.value] = [undefined, []]));

const titles = computed(() => Object.fromEntries(props.views.map(({ spec }) => [spec.id, spec.title])));
const view = computed(() => {
  const own = props.views.find(({ spec }) => spec.id === id.value) ?? props.views[0];
  return { ...own, spec: { ...own.spec, cut: { ...own.spec.cut, ...cut.value } } };
});
const widest = computed(() => bandFigure(view.value, bandsAt(props.model, 1)));
const range = computed(() => bandRange(widest.value));
const figure = computed(() => {
  const own = props.scale === 1 ? widest.value : bandFigure(view.value, bandsAt(props.model, props.scale));
  return { ...own, spec: { ...own.spec, range: range.value, markers: markers.value } };
});

function toggleMarker(place: Place): void {
  const others = markers.value.filter((other) => other !== place);
  markers.value = others.length < markers.value.length ? others : [...others, place];
}
</script>

<template>
  <section class="bands" aria-label="Bands">
    <header>
      <ChoiceInput v-model="id" label="Curve" :choices="titles" />
      <span class="muted">Bands of 90% and 98%; model error {{ formatError(view.curve.error) }}</span>
    </header>
    <PlotCut :figure @preview="cut = $event" @choose="cut = $event" />
    <PlotChart v-model:zoom="zoom" class="chart" :figure @mark="toggleMarker" />
    <PlotFigures :figure />
  </section>
</template>

<style scoped>
.bands {
  display: flex;
  flex-direction: column;
  min-width: 0;
}
header {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 2px 12px;
  padding: 4px 8px 0;
  font-size: 12px;
}
select {
  flex: 0 1 300px;
  min-width: 0;
}
.chart {
  flex: 1;
  min-height: 260px;
}
</style>
