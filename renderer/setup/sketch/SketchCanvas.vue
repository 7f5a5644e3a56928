<script setup lang="ts">
// The drawing board. It is laid out in pixels, so that lines and handles keep their size at any zoom.
import { computed, onMounted, onUnmounted, ref, shallowRef, useTemplateRef } from 'vue';
import { advance, between, cornersOf, gap, type Pair } from '../../../solver/cad/solids/plane.ts';
import { tidy } from '../../../solver/case/units.ts';
import { roundDown } from '../../model/solids/shapes.ts';
import { formatNumber } from '../../model/wording.ts';
import type { Handle, Outline } from './outline.ts';

/** In pixels. */
const WIDEST_CELL = 32;
const LEAST_DRAG = 3;
const ARROWS: Record<string, Pair> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

const props = defineProps<{ outline: Outline; snaps: boolean; axes: string[]; unit: string; usualSize: number }>();
const emit = defineEmits<{
  draw: [at: Pair];
  split: [before: number, at: Pair];
  drag: [handle: Handle, to: Pair];
  move: [handle: Handle, to: Pair];
  remove: [path: Handle['path']];
}>();
const chosen = defineModel<Handle['path']>('chosen');
const board = useTemplateRef<SVGSVGElement>('board');

const [size, centre, pointer] = [shallowRef<Pair>([1, 1]), shallowRef<Pair>([0, 0]), shallowRef<Pair>()];
/** Pixels to the unit. */
const zoom = ref(1);
const cell = computed(() => roundDown(WIDEST_CELL / zoom.value));
let gesture: { handle?: Handle; start: Pair; hasMoved?: boolean } | undefined;

function toPixels([u, v]: Pair): Pair {
  return advance([size.value[0] / 2, size.value[1] / 2], [u - centre.value[0], centre.value[1] - v], zoom.value);
}

function under({ clientX, clientY }: MouseEvent): Pair {
  const { left, top, width, height } = board.value!.getBoundingClientRect();
  return advance(centre.value, [clientX - left - width / 2, top + height / 2 - clientY], 1 / zoom.value);
}

/** Off the grid, a point still gets no more digits than a pixel can tell. */
function snapped([u, v]: Pair): Pair {
  const step = props.snaps ? cell.value : roundDown(1 / zoom.value);
  return [tidy(Math.round(u / step) * step) + 0, tidy(Math.round(v / step) * step) + 0];
}

function fit(): void {
  const { points } = props.outline;
  const [low, high] = cornersOf(points.length > 0 ? points : [[0, 0]]);
  const extent = gap(low, high) > 0 ? between(low, high) : [props.usualSize, props.usualSize];
  centre.value = advance(low, between(low, high), 0.5);
  zoom.value = 0.65 * Math.min(size.value[0] / extent[0], size.value[1] / extent[1]);
}
defineExpose({ fit });

const observer = new ResizeObserver(([{ contentRect }]) => {
  size.value = [contentRect.width || 1, contentRect.height || 1];
  fit();
});
onMounted(() => observer.observe(board.value!));
onUnmounted(() => observer.disconnect());

const origin = computed(() => toPixels([0, 0]));
const grid = computed(() => {
  const pitch = cell.value * zoom.value;
  const lines = (axis: number): number[] =>
    Array.from({ length: size.value[axis] / pitch + 2 }, (_, i) => (origin.value[axis] % pitch) + i * pitch);
  return [...lines(0).map((x) => `M${x} 0V${size.value[1]}`), ...lines(1).map((y) => `M0 ${y}H${size.value[0]}`)].join(
    '',
  );
});
const pointList = (points: Pair[]): string => points.map((point) => toPixels(point).join()).join(' ');
const placed = (at: Pair): string => `translate(${toPixels(at).join()})`;
const isChosen = ({ path }: Handle): boolean => path.join() === chosen.value?.join();

function press(event: PointerEvent, handle?: Handle, before?: number): void {
  const start = under(event);
  board.value?.focus();
  if (event.button === 0 && !handle)
    return before === undefined ? emit('draw', snapped(start)) : emit('split', before, snapped(start));
  gesture = { handle: event.button === 0 ? handle : undefined, start };
  if (handle) chosen.value = handle.path;
  board.value?.setPointerCapture(event.pointerId);
}

function follow(event: PointerEvent): void {
  const at = under(event);
  pointer.value = snapped(at);
  if (!gesture) return;
  gesture.hasMoved ||= gap(gesture.start, at) * zoom.value > LEAST_DRAG;
  if (!gesture.handle) centre.value = advance(centre.value, between(at, gesture.start), 1);
  else if (gesture.hasMoved) emit('drag', gesture.handle, pointer.value);
}

function release(): void {
  if (gesture?.handle && gesture.hasMoved && pointer.value) emit('move', gesture.handle, pointer.value);
  gesture = undefined;
}

function magnify(event: WheelEvent): void {
  const [at, factor] = [under(event), Math.exp(-event.deltaY / 600)];
  centre.value = advance(at, between(at, centre.value), 1 / factor);
  zoom.value *= factor;
}

function type(event: KeyboardEvent): void {
  const handle = props.outline.handles.find(isChosen);
  if (handle?.at && Object.hasOwn(ARROWS, event.key)) {
    const [u, v] = advance(handle.at, ARROWS[event.key], cell.value).map(tidy);
    emit('move', handle, [u, v]);
  } else if (handle && (event.key === 'Delete' || event.key === 'Backspace')) emit('remove', handle.path);
  else return;
  event.preventDefault();
}
</script>

<template>
  <svg
    ref="board"
    role="application"
    aria-label="Sketch"
    tabindex="0"
    data-first="true"
    @pointerdown="press"
    @pointermove="follow"
    @pointerup="release"
    @pointercancel="release"
    @pointerleave="pointer = undefined"
    @wheel.prevent="magnify"
    @keydown="type"
    @contextmenu.prevent
  >
    <path class="grid" :d="grid" />
    <path class="axes" :d="`M0 ${origin[1]}H${size[0]}M${origin[0]} 0V${size[1]}`" />
    <polygon class="profile" :class="{ wrong: outline.fault }" :points="pointList(outline.points)" />
    <polyline
      v-for="{ from, to, before } in outline.sides"
      :key="before"
      class="side"
      :points="pointList([from, to])"
      @pointerdown.stop="press($event, undefined, before)"
    />
    <g v-if="outline.crossing" class="crossing" role="img" aria-label="Crossing" :transform="placed(outline.crossing)">
      <circle r="11" />
      <path d="M-5-5 5 5M-5 5 5-5" />
    </g>
    <template v-for="handle in outline.handles" :key="handle.path.join()">
      <g
        v-if="handle.at"
        class="handle"
        :class="{ chosen: isChosen(handle) }"
        :transform="placed(handle.at)"
        @pointerdown.stop="press($event, handle)"
      >
        <title>{{ handle.label }}</title>
        <circle class="reach" r="10" />
        <rect v-if="handle.written.some((value) => typeof value === 'string')" x="-4" y="-4" width="8" height="8" />
        <circle v-else r="4.5" />
        <text x="8" y="-8">{{ handle.path[0] + 1 }}</text>
      </g>
    </template>
    <text :x="size[0] - 8" :y="size[1] - 8" text-anchor="end">{{ axes[0] }} →</text>
    <text x="8" y="16">↑ {{ axes[1] }}</text>
    <text x="8" :y="size[1] - 8">Grid {{ formatNumber(cell) }} {{ unit }}</text>
    <text v-if="pointer" :x="size[0] - 8" y="16" text-anchor="end">
      {{ pointer.map((x) => formatNumber(x)).join(', ') }}
    </text>
  </svg>
</template>

<style scoped>
svg {
  width: 100%;
  height: 100%;
  border: 1px solid var(--border);
  border-radius: 4px;
  background: var(--field);
  cursor: crosshair;
  touch-action: none;
  user-select: none;
}
svg:focus {
  border-color: var(--accent);
  outline: none;
}
.grid {
  stroke: var(--hover);
}
.axes {
  stroke: var(--text-muted);
  stroke-dasharray: 6 4;
  opacity: 0.6;
}
.profile {
  fill: var(--selected);
  stroke: var(--accent);
  stroke-width: 1.5;
}
.profile.wrong,
.crossing {
  fill: none;
  stroke: var(--error);
  stroke-width: 1.5;
}
.side {
  stroke: transparent;
  stroke-width: 10;
  cursor: copy;
}
.handle {
  fill: var(--field);
  stroke: var(--accent);
  stroke-width: 1.5;
  cursor: move;
}
.handle.chosen {
  fill: var(--accent);
}
.reach {
  fill: transparent;
  stroke: none;
}
text {
  fill: var(--text-muted);
  stroke: none;
  font-size: 11px;
  pointer-events: none;
}
</style>
