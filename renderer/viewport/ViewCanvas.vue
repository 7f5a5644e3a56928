<!-- The drawing itself, with the mouse, the keys and what is written over it. -->
<script setup lang="ts">
import { computed, onBeforeUnmount, onMounted, ref, shallowRef, toRef, useTemplateRef, watch, watchEffect } from 'vue';
import type { Vector } from '../../solver/math/vector.ts';
import { useSelection } from '../model/selection.ts';
import { place, turnTo } from './camera.ts';
import { scaleOf, usePalette, type Content } from './content.ts';
import { cameraAfterKey } from './keys.ts';
import PointerTip from './overlay/PointerTip.vue';
import ViewOverlay from './overlay/ViewOverlay.vue';
import { takePicture } from './picture.ts';
import { usePointer } from './pointer.ts';
import { useViewSettings } from './settings.ts';
import { createStage, type Stage } from './stage.ts';
import ViewMessage from './ViewMessage.vue';

const FRAMES_IN_FLIGHT = 5;
/** In pixels, with its numbers. */
const COLOUR_BAR = 50;

const props = defineProps<{ content?: Content }>();
const [store, selection, palette] = [useViewSettings(), useSelection(), usePalette()];
const canvas = useTemplateRef<HTMLCanvasElement>('canvas');
const overlay = useTemplateRef<{ $el: SVGSVGElement }>('overlay');
const stage = shallowRef<Stage>();
const trouble = ref<'missing' | 'lost'>();
const size = shallowRef({ width: 0, height: 0 });
/** A canvas that has lost its context is replaced by a new one. */
const generation = ref(0);

const view = computed(() => {
  const { width, height } = size.value;
  if (!props.content || width === 0 || height === 0) return undefined;
  const { sphere, reach } = props.content;
  // In a narrow view the model would otherwise run under the colour bar.
  const room = scaleOf(props.content) ? Math.max(width - 2 * COLOUR_BAR, width / 2) : width;
  return place(store.settings.camera, sphere, Math.max(reach, Math.min(width, height) / room), width, height);
});
const { hover, measuring, ends, listeners } = usePointer(toRef(props, 'content'), view);
const observer = new ResizeObserver(([{ contentRect }]) => {
  size.value = { width: contentRect.width, height: contentRect.height };
});

function stop(): void {
  observer.disconnect();
  stage.value?.dispose();
  stage.value = undefined;
}

function start(): void {
  stop();
  if (!canvas.value) return;
  stage.value = createStage(canvas.value);
  trouble.value = stage.value ? undefined : 'missing';
  observer.observe(canvas.value);
}

function onContextLost({ target }: Event): void {
  if (target !== canvas.value) return;
  stop();
  trouble.value = 'lost';
}

function onKey(event: KeyboardEvent): void {
  if (event.ctrlKey || event.metaKey || event.altKey || !props.content || !view.value) return;
  if (event.key === 'Escape') [measuring.value, selection.place, selection.picking] = [false, undefined, undefined];
  const camera = cameraAfterKey(store.settings.camera, event, props.content.sphere, view.value);
  if (!camera) return;
  event.preventDefault();
  store.settings.camera = camera;
}

/** Handles lie over the canvas, and must not stop the wheel. */
function passWheel(event: WheelEvent): void {
  if (event.target !== canvas.value) canvas.value?.dispatchEvent(new WheelEvent('wheel', event));
}

// Making a context blocks until the GPU has drawn the new window, which in software takes a second. Waiting for a few
// frames first does not block.
onMounted(async () => {
  for (let frame = 0; frame < FRAMES_IN_FLIGHT; frame++) await new Promise(requestAnimationFrame);
  start();
});
onBeforeUnmount(stop);
watch(generation, start, { flush: 'post' });
watchEffect(() => stage.value?.show(props.content?.drawings ?? [], props.content?.clip));
watchEffect(() => view.value && stage.value?.look(view.value));

/** A place may be chosen before there is anything to turn, and is turned to only once. */
let turnedTo: Vector | undefined;
watch(
  [() => selection.place, () => props.content?.sphere],
  ([point, sphere]) => {
    if (!sphere || point === turnedTo) return;
    turnedTo = point;
    if (point) store.settings.camera = turnTo(store.settings.camera, sphere, point);
  },
  { immediate: true },
);

defineExpose({
  measuring,
  picture: () => stage.value && overlay.value && takePicture(stage.value, overlay.value.$el, palette.value.surface),
});
</script>

<template>
  <div class="view-canvas" @keydown="onKey" @wheel="passWheel">
    <canvas
      ref="canvas"
      :key="generation"
      :class="{ measuring: measuring || selection.picking }"
      aria-label="3D view"
      tabindex="0"
      v-on="listeners"
      @webglcontextlost="onContextLost"
    />
    <ViewMessage v-if="trouble === 'missing'" title="The 3D view needs WebGL 2">
      Turn on hardware acceleration in the browser, or update the graphics driver. Solving, plots and reports work
      without it.
    </ViewMessage>
    <ViewMessage
      v-else-if="trouble"
      title="The graphics driver was reset"
      :actions="{ 'Draw again': () => generation++ }"
    >
      Nothing of the project is lost.
    </ViewMessage>
    <template v-else>
      <ViewOverlay v-if="content && view" ref="overlay" :content :view :ends :measuring :marker="selection.place" />
      <slot :view :measuring />
      <PointerTip v-if="hover && view" :at="hover.at" :view>{{ hover.text }}</PointerTip>
    </template>
  </div>
</template>

<style scoped>
.view-canvas {
  position: relative;
  flex: 1;
  min-width: 0;
  overflow: hidden;
  background: var(--surface);
}

canvas {
  position: absolute;
  width: 100%;
  height: 100%;
  touch-action: none;
}

canvas:focus-visible {
  outline-width: 1px;
  outline-offset: -1px;
}

canvas.measuring {
  cursor: crosshair;
}
</style>
