<script setup lang="ts">
// Shows a report in a frame that runs no script. The frame shares our origin only so that its scroll can be kept.
import { useTemplateRef, watch } from 'vue';

const { html } = defineProps<{ html: string }>();
const frame = useTemplateRef<HTMLIFrameElement>('frame');
let scrolled = 0;

watch(
  () => html,
  () => (scrolled = frame.value?.contentWindow?.scrollY ?? 0),
);

function restore(): void {
  frame.value?.contentWindow?.scrollTo(0, scrolled);
}
</script>

<template>
  <iframe ref="frame" title="Report preview" sandbox="allow-same-origin" :srcdoc="html" @load="restore" />
</template>

<style scoped>
iframe {
  width: 100%;
  height: 100%;
  border: 0;
  /* A frame whose scheme differs from its page's would be opaque. */
  color-scheme: light;
}
</style>
