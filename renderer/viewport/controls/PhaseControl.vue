<!-- The phase ωt, to drag or to play. -->
<script setup lang="ts">
import { Pause, Play } from 'lucide-vue-next';
import { onDeactivated, onScopeDispose, watch } from 'vue';
import { useViewSettings } from '../settings.ts';
import ToolButton from './ToolButton.vue';

const PERIOD_MILLISECONDS = 2400;

const store = useViewSettings();

function stop(): void {
  store.playing = false;
}

function togglePlay(): void {
  store.playing = !store.playing;
  if (store.playing) store.settings.fields.form = 'instant';
}

watch(
  () => store.playing,
  (playing, _, onCleanup) => {
    if (!playing) return;
    let last = performance.now();
    let frame = requestAnimationFrame(function advance() {
      const [{ fields }, now] = [store.settings, performance.now()];
      if (fields.form !== 'instant') return stop();
      fields.phase = (fields.phase + (360 * (now - last)) / PERIOD_MILLISECONDS) % 360;
      last = now;
      frame = requestAnimationFrame(advance);
    });
    onCleanup(() => cancelAnimationFrame(frame));
  },
);
onDeactivated(stop);
onScopeDispose(stop);
</script>

<template>
  <div class="phase-control">
    <ToolButton
      label="Animate the phase"
      :icon="store.playing ? Pause : Play"
      :pressed="store.playing"
      @click="togglePlay"
    />
    <input
      v-model.number="store.settings.fields.phase"
      type="range"
      aria-label="Phase"
      min="0"
      max="360"
      step="5"
      @input="store.settings.fields.form = 'instant'"
    />
    <span>{{ Math.round(store.settings.fields.phase) }}°</span>
  </div>
</template>

<style scoped>
.phase-control {
  display: flex;
  align-items: center;
  gap: 4px;
}

input {
  flex: 1;
  width: 0;
  margin: 0;
  accent-color: var(--accent);
}

span {
  width: 30px;
  text-align: right;
}
</style>
