<script setup lang="ts">
// The line that sizes the pane on one `side` of it, by dragging or by the arrow keys.
const props = defineProps<{ label: string; side: 'left' | 'right' | 'bottom'; least: number; usual: number }>();
const emit = defineEmits<{ settle: [] }>();
const size = defineModel<number>({ required: true });

const KEY_STEPS: Record<string, number> = { ArrowLeft: -16, ArrowUp: -16, ArrowRight: 16, ArrowDown: 16 };
let grip: { at: number; size: number } | undefined;

const along = ({ clientX, clientY }: PointerEvent): number => (props.side === 'bottom' ? clientY : clientX);

function resize(from: number, shift: number): void {
  const most = props.side === 'bottom' ? 0.6 * innerHeight : 0.4 * innerWidth;
  size.value = Math.round(Math.max(props.least, Math.min(most, from + (props.side === 'left' ? shift : -shift))));
}

function grab(event: PointerEvent): void {
  (event.target as HTMLElement).setPointerCapture(event.pointerId);
  grip = { at: along(event), size: size.value };
}

function release(): void {
  grip = undefined;
  emit('settle');
}

function set(from: number, shift: number | undefined): void {
  if (shift === undefined) return;
  resize(from, shift);
  emit('settle');
}
</script>

<template>
  <div
    class="splitter"
    role="separator"
    tabindex="0"
    :aria-label="label"
    :aria-orientation="side === 'bottom' ? 'horizontal' : 'vertical'"
    :aria-valuenow="size"
    @pointerdown.prevent="grab"
    @pointermove="grip && resize(grip.size, along($event) - grip.at)"
    @lostpointercapture="release"
    @dblclick="set(usual, 0)"
    @keydown="set(size, KEY_STEPS[$event.key])"
  />
</template>

<style scoped>
.splitter {
  position: relative;
  z-index: 5;
  background: var(--border);
  cursor: col-resize;
  touch-action: none;
}
.splitter[aria-orientation='horizontal'] {
  cursor: row-resize;
}
.splitter::after {
  content: '';
  position: absolute;
  inset: -3px;
}
.splitter:is(:hover, :focus-visible) {
  outline: 1px solid var(--accent);
  outline-offset: 0;
  background: var(--accent);
}
</style>
