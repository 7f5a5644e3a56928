<script setup lang="ts">
// Draws a figure. The cursor and the zoom frame lie over the chart, so that moving the pointer redraws nothing.
import { computed, onBeforeUnmount, shallowRef, useTemplateRef, watch } from 'vue';
import { nearest } from '../../solver/report/plots/cut.ts';
import { heightOf } from '../../solver/report/plots/decades.ts';
import type { Figure } from '../../solver/report/plots/figure.ts';
import { valueLimits } from '../../solver/report/plots/limits.ts';
import { clamp } from '../../solver/report/plots/lines.ts';
import { curveColour } from '../../solver/report/plots/look.ts';
import { figureOption, lookOf } from '../../solver/report/plots/option.ts';
import { readoutAt, type Place } from '../../solver/report/plots/readout.ts';
import { useTheme } from '../model/theme.ts';
import { useChart } from './chart.ts';
import { pan, pixelOf, placeAt, zoomAbout, zoomToFrame, type Pixel, type Zoom } from './gestures.ts';

const props = defineProps<{ figure: Figure; /** While a table beside it names the curves. */ hidesLegend?: boolean }>();
const zoom = defineModel<Zoom | undefined>('zoom');
const emit = defineEmits<{ mark: [place: Place] }>();

/** In pixels: how far a click may slip, and how near it must come to a marker to remove it. */
const [SLIP, REACH] = [4, 6];
const theme = useTheme();
const { size, show } = useChart(useTemplateRef<HTMLElement>('surface'));
const pointed = shallowRef<Place>();
const drag = shallowRef<{ from: Pixel; to: Pixel; pans: boolean }>();

const view = computed(() => ({ ...size.value, title: false, legend: !props.hidesLegend }));
const limits = computed(() => valueLimits(props.figure));
const whole = computed(() => lookOf(props.figure, theme.dark ? 'dark' : 'light', view.value, limits.value));
const look = computed(() => ({ ...whole.value, ...zoom.value }));
const readout = computed(() => pointed.value && readoutAt(props.figure, pointed.value));
const colourOf = (curve?: number): string =>
  curve === undefined ? 'var(--text)' : curveColour(look.value.palette, curve);
const dots = computed(() =>
  readout.value?.entries.map(({ x, value, curve }) => {
    const [cx, cy] = pixelOf(
      props.figure,
      look.value,
      x,
      readout.value?.place.y ?? heightOf(props.figure.spec, value),
      curve,
    );
    return { cx, cy, fill: colourOf(curve) };
  }),
);
/** A frame would squash it. */
const isRound = computed(() => ['polar', 'smith'].includes(props.figure.spec.kind));
const frame = computed(() => {
  if (!drag.value || drag.value.pans || isRound.value) return undefined;
  const [[x1, y1], [x2, y2]] = [drag.value.from, drag.value.to];
  return { x: Math.min(x1, x2), y: Math.min(y1, y2), width: Math.abs(x2 - x1), height: Math.abs(y2 - y1) };
});

let request = 0;
onBeforeUnmount(() => cancelAnimationFrame(request));
watch(look, () => (request ||= requestAnimationFrame(draw)));

function draw(): void {
  request = 0;
  show(() => figureOption(props.figure, look.value, view.value));
}

function pixelAt({ clientX, clientY, currentTarget }: MouseEvent): Pixel {
  const { left, top } = (currentTarget as HTMLElement).getBoundingClientRect();
  return [clientX - left, clientY - top];
}

function setZoom(next: Zoom): void {
  const isWhole = (['x', 'y'] as const).every((axis) => next[axis].join() === whole.value[axis].join());
  zoom.value = isWhole ? undefined : next;
}

function press(event: PointerEvent): void {
  const from = pixelAt(event);
  if (event.button > 1 || !placeAt(props.figure, look.value, from)) return;
  (event.currentTarget as HTMLElement).setPointerCapture(event.pointerId);
  drag.value = { from, to: from, pans: event.shiftKey || event.button === 1 };
}

function move(event: PointerEvent): void {
  const [to, before] = [pixelAt(event), drag.value];
  if (before?.pans) setZoom(pan(look.value, whole.value, [to[0] - before.to[0], to[1] - before.to[1]]));
  drag.value = before && { ...before, to };
  pointed.value = placeAt(props.figure, look.value, to);
}

function release(): void {
  const ended = drag.value;
  const hasFrame = frame.value !== undefined;
  drag.value = undefined;
  if (!ended || ended.pans) return;
  const { from, to } = ended;
  if (Math.hypot(to[0] - from[0], to[1] - from[1]) <= SLIP) mark(placeAt(props.figure, look.value, from));
  else if (hasFrame) setZoom(zoomToFrame(look.value, [from, to]));
}

/** Gives the marker that is there already, or else the nearest sample. */
function mark(at: Place | undefined): void {
  const place = at && readoutAt(props.figure, at)?.place;
  if (!place) return;
  const pixel = ({ x, y = look.value.y[1] }: Place): Pixel => pixelOf(props.figure, look.value, x, y);
  const isNear = (marker: Place): boolean =>
    Math.hypot(...pixel(marker).map((own, i) => own - pixel(place)[i])) < REACH;
  emit('mark', props.figure.spec.markers?.find(isNear) ?? place);
}

function turnWheel(event: WheelEvent): void {
  const factor = 1.002 ** clamp(event.deltaY * (event.deltaMode === 0 ? 1 : 30), [-300, 300]);
  setZoom(zoomAbout(props.figure, look.value, whole.value, pixelAt(event), factor));
}

function step(right: number, up: number, { shiftKey }: KeyboardEvent): void {
  const { grid, curves } = props.figure;
  const next = (samples: Float64Array, from: number | undefined, by: number): number =>
    samples[from === undefined ? 0 : clamp(nearest(samples, from) + by * (shiftKey ? 10 : 1), [0, samples.length - 1])];
  const samples = (grid ?? curves[0])?.x;
  const place = readout.value?.place;
  if (samples) pointed.value = { x: next(samples, place?.x, right), y: grid && next(grid.y, place?.y, up) };
}
</script>

<template>
  <div class="plot-chart">
    <div
      class="area"
      role="application"
      :aria-label="`Chart: ${figure.spec.title}`"
      aria-description="The arrow keys move the readout, and Enter sets or removes a marker."
      tabindex="0"
      @pointerdown="press"
      @pointermove="move"
      @pointerup="release"
      @pointercancel="drag = undefined"
      @pointerleave="pointed = undefined"
      @wheel.prevent="turnWheel"
      @keydown.left.prevent="step(-1, 0, $event)"
      @keydown.right.prevent="step(1, 0, $event)"
      @keydown.down.prevent="step(0, -1, $event)"
      @keydown.up.prevent="step(0, 1, $event)"
      @keydown.enter="mark(pointed)"
      @keydown.esc="zoom = undefined"
    >
      <div ref="surface" class="layer" />
      <svg class="layer" aria-hidden="true">
        <circle v-for="(dot, i) in dots" :key="i" v-bind="dot" r="4.5" />
        <rect v-if="frame" v-bind="frame" />
      </svg>
    </div>
    <div
      class="readout"
      :class="{ tall: figure.curves.length > 3 || figure.shades }"
      role="status"
      aria-label="Readout"
    >
      <template v-if="readout">
        <strong>{{ readout.where }}</strong>
        <span v-for="{ name, curve, text } in readout.entries" :key="name" class="entry">
          {{ ' ' }}<span class="ellipsis" :style="{ color: colourOf(curve) }">{{ name }}</span> {{ text }}
        </span>
      </template>
      <span v-else class="muted ellipsis" aria-hidden="true">
        Point to read values, click to set a marker, scroll{{ isRound ? '' : ' or drag' }} to zoom.
      </span>
    </div>
  </div>
</template>

<style scoped>
.plot-chart {
  display: flex;
  flex-direction: column;
}
.area {
  position: relative;
  flex: 1;
  overflow: hidden;
  cursor: crosshair;
  user-select: none;
  touch-action: none;
}
.layer {
  position: absolute;
  width: 100%;
  height: 100%;
  pointer-events: none;
  will-change: transform;
}
circle {
  stroke: var(--surface);
  stroke-width: 1.5;
}
rect {
  fill: var(--selected);
  stroke: var(--accent);
}
.readout {
  display: flex;
  gap: 16px;
  height: 26px;
  padding: 3px 12px;
  overflow: hidden;
  border-top: 1px solid var(--border);
  white-space: nowrap;
}
/* Its height is fixed, so that pointing does not resize the chart. */
.readout.tall {
  display: grid;
  grid-auto-columns: minmax(0, max-content);
  grid-auto-flow: column;
  grid-template-rows: 1fr 1fr;
  row-gap: 0;
  height: 46px;
}
.tall strong {
  grid-row: span 2;
}
.entry {
  display: flex;
  gap: 6px;
  min-width: 0;
}
</style>
