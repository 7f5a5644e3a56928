<script setup lang="ts">
import { log } from '../../model/feedback.ts';
import { capitalised, withoutPlace } from '../../model/wording.ts';
</script>

<template>
  <div class="log" aria-label="Log" tabindex="0">
    <div>
      <div v-for="({ at, kind, text }, i) in log" :key="i" class="entry">
        <time class="muted" :datetime="at">{{ new Date(at).toTimeString().slice(0, 8) }}</time>
        <span :class="kind">{{ capitalised(withoutPlace(text)) }}</span>
      </div>
      <p v-if="log.length === 0" class="nothing">Nothing yet.</p>
    </div>
  </div>
</template>

<style scoped>
/* Reversed, a scrolling box starts at its end and stays there as it grows. */
.log {
  display: flex;
  flex-direction: column-reverse;
}
.entry {
  display: grid;
  grid-template-columns: auto minmax(0, 1fr);
  gap: 12px;
  padding: 2px 16px;
  overflow-wrap: anywhere;
  white-space: pre-wrap;
}
</style>
