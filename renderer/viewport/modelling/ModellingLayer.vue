<!-- Over the solids of the Model tab: outlines, faults and handles. A drag redraws only this, never the 3D scene. -->
<script setup lang="ts">
import { computed, nextTick, toRef, useTemplateRef } from 'vue';
import { boundsOf } from '../../../solver/cad/solids/affine.ts';
import { plus, times, type Vector } from '../../../solver/math/vector.ts';
import { useCase } from '../../model/case.ts';
import { useScene } from '../../model/scene.ts';
import { useSelection } from '../../model/selection.ts';
import { capitalised } from '../../model/wording.ts';
import { commitTyping } from '../../shell/focus.ts';
import { pixelOf, type Pixel, type View } from '../camera.ts';
import { HIGHLIGHT } from '../face-drawings.ts';
import { formatLength } from '../numbers.ts';
import PointerTip from '../overlay/PointerTip.vue';
import { useDragging } from './drag.ts';
import { valueOf } from './grip.ts';
import HandleMark from './HandleMark.vue';
import { usableHandles } from './handles.ts';
import { isLiteral } from './lengths.ts';
import { useSolids } from './solids.ts';
import { linesOf } from './wireframe.ts';

const NUDGES: Record<string, number | undefined> = { ArrowUp: 1, ArrowRight: 1, ArrowDown: -1, ArrowLeft: -1 };
const FAULT_WIDTH = 340;

const props = defineProps<{ view: View; unit: string }>();
const [model, preview, selection, solids] = [useCase(), useScene(), useSelection(), useSolids()];
const { drag, begin, move, finish, abandon, nudge } = useDragging(solids, toRef(props, 'view'));
const layer = useTemplateRef<SVGSVGElement>('layer');

const pixelsOf = (line: Vector[]): Pixel[] =>
  line.map((point) => pixelOf(props.view, point)).filter((at) => at !== undefined);
const pathOf = (lines: Vector[][]): string =>
  lines
    .map(pixelsOf)
    .map((run) => (run.length > 1 ? `M${run.map(([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`).join('L')}` : ''))
    .join('');

/** The scene shows the selected solid, unless that is used up, or the scene is out of date. */
const ghost = computed(() => {
  const { selected } = solids;
  if (drag.value) return drag.value.solids.filter(({ index }) => drag.value?.grip.changing.includes(index));
  return selected.value && (selected.value.user || preview.building) ? [selected.value] : [];
});
const ghostLines = computed(() => ghost.value.flatMap(linesOf));
const ghostPath = computed(() => pathOf(ghostLines.value));

const marks = computed(() => {
  const [selected, all] = [solids.selected.value, solids.handles.value];
  if (!selected) return [];
  return usableHandles(all, props.view.back).map((handle) => {
    const which = all.indexOf(handle);
    return { handle, which, value: valueOf(model.draft, selected, handle) };
  });
});
const shownMarks = computed(() => {
  if (!drag.value) return marks.value;
  const { grip, which, change } = drag.value;
  const point = plus(grip.line.origin, times(grip.line.direction, change * grip.gain));
  return marks.value
    .filter((mark) => mark.which === which)
    .map((mark) => ({ ...mark, handle: { ...mark.handle, point }, value: grip.value + change }));
});

const cue = computed(() => {
  const stop = drag.value?.stop;
  const ends = stop ? pixelsOf([stop.source, stop.target.point]) : [];
  return ends.length === 2 ? ends : undefined;
});

const readout = computed(() => {
  if (!drag.value) return undefined;
  const { grip, which, at, change, written, stop, step, isRefused } = drag.value;
  const length = (value: number): string =>
    formatLength(Math.abs(value) < 1e-9 * props.view.pixel ? 0 : value, props.unit, 6);
  const formula = written === undefined || isLiteral(written) ? '' : `${written} = `;
  const value = `${grip.parameter ? `${grip.parameter} = ` : ''}${formula}${length(grip.value + change)}`;
  const grid = step ? `Grid of ${length(step)}. Hold Alt to go free` : 'No snapping';
  const snap = stop
    ? `Snapped to ${stop.target.kind === 'centre' ? 'the' : 'a'} ${stop.target.kind} of ${stop.target.owner}`
    : grid;
  return {
    at,
    title: `${solids.handles.value[which].label}: ${value}`,
    note: isRefused ? 'It can go no further' : snap,
  };
});

/** Each message hangs under its solid, or else at the top. */
const faults = computed(() =>
  solids.faults.value.slice(0, 3).map((fault, i) => {
    const { width, height } = props.view;
    const pixels = fault.lines.flatMap(pixelsOf).map(([x, y]): Vector => [x, y, 0]);
    const { min, max } = boundsOf(pixels.length > 0 ? pixels : [[width / 2, 0, 0]]);
    const left = Math.max(8, Math.min((min[0] + max[0] - FAULT_WIDTH) / 2, width - FAULT_WIDTH - 8));
    const top = Math.max(8, Math.min(max[1] + 12, height - 110));
    return { ...fault, i, path: pathOf(fault.lines), left, top };
  }),
);
/** Those that would cover each other are stacked. */
const faultStacks = computed(() => {
  const leader = (own: (typeof faults.value)[number]): number =>
    faults.value.findIndex(({ left, top }) => Math.abs(left - own.left) < FAULT_WIDTH && Math.abs(top - own.top) < 90);
  return faults.value
    .map(({ i, left, top }) => ({ left, top, members: faults.value.filter((other) => leader(other) === i) }))
    .filter(({ members }) => members.length > 0);
});

function pixel({ clientX, clientY }: PointerEvent): Pixel {
  const { left = 0, top = 0 } = layer.value?.getBoundingClientRect() ?? {};
  return [clientX - left, clientY - top];
}

function press(event: PointerEvent, which: number): void {
  const mark = event.currentTarget as SVGElement;
  commitTyping();
  mark.focus();
  mark.setPointerCapture(event.pointerId);
  // What was being typed must have reached the handles first.
  const at = pixel(event);
  void nextTick(() => solids.handles.value[which] && begin(which, at));
}

function onKey(event: KeyboardEvent, which: number): void {
  const steps = NUDGES[event.key];
  if (event.key === 'Escape' && drag.value) abandon();
  else if (steps && !event.ctrlKey && !event.metaKey) nudge(which, steps * (event.shiftKey ? 10 : 1));
  else return;
  event.preventDefault();
  event.stopPropagation();
}
</script>

<template>
  <svg ref="layer" class="modelling" :width="view.width" :height="view.height" fill="none" stroke-linejoin="round">
    <template v-if="!drag">
      <g v-for="{ i, path, name } in faults" :key="i" role="img" :aria-label="`Outline of ${name ?? 'the fault'}`">
        <path v-for="part in ['halo', 'fault']" :key="part" :class="part" :d="path" />
      </g>
    </template>
    <g v-if="ghostLines.length > 0" role="img" aria-label="Outline">
      <path class="shade" :d="ghostPath" />
      <path :stroke="HIGHLIGHT" stroke-width="1.5" :d="ghostPath" />
    </g>
    <g v-if="cue" role="img" aria-label="Snap">
      <g v-for="part in ['halo', 'cue']" :key="part" :class="part">
        <polyline :points="cue.join(' ')" stroke-dasharray="4 4" />
        <path :d="`M${cue[1].join(' ')}m-12 0l12 -12l12 12l-12 12z`" />
      </g>
    </g>
    <HandleMark
      v-for="{ handle, which, value } in shownMarks"
      :key="which"
      :handle
      :view
      :value
      :unit
      @pointerdown.left="press($event, which)"
      @pointermove="move(pixel($event), $event.altKey)"
      @pointerup="finish"
      @lostpointercapture="abandon"
      @keydown="onKey($event, which)"
    />
  </svg>
  <template v-if="!drag">
    <div
      v-for="({ left, top, members }, k) in faultStacks"
      :key="k"
      class="messages"
      role="alert"
      :style="{ left: `${left}px`, top: `${top}px`, width: `${FAULT_WIDTH}px` }"
    >
      <button
        v-for="{ i, name, message } in members"
        :key="i"
        class="plain"
        :disabled="name === undefined"
        @click="name === undefined || (selection.item = { kind: 'solid', name })"
      >
        {{ capitalised(message) }}
      </button>
    </div>
  </template>
  <PointerTip v-if="readout" :at="readout.at" :view>
    <strong>{{ readout.title }}</strong>
    <div class="muted">{{ readout.note }}</div>
  </PointerTip>
</template>

<style scoped>
.modelling {
  position: absolute;
  pointer-events: none;
  user-select: none;
}

.halo {
  stroke: var(--surface);
  stroke-opacity: 0.6;
  stroke-width: 3.5;
}

.shade {
  stroke: #000;
  stroke-opacity: 0.5;
  stroke-width: 3;
}

.fault {
  stroke: var(--error);
  stroke-width: 1.5;
}

.cue {
  stroke: var(--text);
  stroke-width: 1.5;
}

.messages {
  position: absolute;
  display: grid;
  justify-items: center;
  gap: 4px;
  max-width: calc(100% - 16px);
  pointer-events: none;
}

.messages button {
  padding: 3px 8px;
  border: 1px solid var(--error);
  border-radius: 3px;
  background: var(--surface-raised);
  color: var(--error);
  font-size: 12px;
  overflow-wrap: anywhere;
  text-align: left;
  pointer-events: auto;
}
</style>
