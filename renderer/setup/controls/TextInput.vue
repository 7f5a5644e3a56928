<script setup lang="ts">
// A field that hands over its text on Enter or on leaving, so that one edit is one step of undo.
// It lies in its parent's grid, and puts an error on a line of its own below the row.
import { NInput } from 'naive-ui';
import { computed, nextTick, ref, useId, watch } from 'vue';

const props = defineProps<{
  label: string;
  text: string;
  placeholder?: string;
  prefix?: string;
  unit?: string;
  /** Grows downwards to show all of a long text, which is still one line. */
  wraps?: boolean;
  /** Says which field of the row an error is about. */
  tag?: string;
  /** What to say of the text as it is typed. A text that is `refused` is never handed over. */
  judge?: (text: string) => { note?: string; error?: string; refused?: boolean };
}>();
const emit = defineEmits<{ commit: [text: string] }>();

const noteId = useId();
const typed = ref(props.text);
watch(
  () => props.text,
  (text) => (typed.value = text),
);
const line = computed(() => typed.value.trim().replaceAll(/\s*\n\s*/g, ' '));
const judged = computed(() => props.judge?.(line.value) ?? {});
const attributes = computed(() => ({
  'aria-label': props.label,
  'aria-invalid': judged.value.error !== undefined,
  'aria-describedby': (judged.value.error ?? judged.value.note) && noteId,
  'data-settled': typed.value === props.text,
  spellcheck: false,
}));

function enter(event: KeyboardEvent): void {
  if (props.wraps) event.preventDefault();
  if (!judged.value.refused) void commit();
}

async function commit(): Promise<void> {
  if (line.value !== props.text && !judged.value.refused) emit('commit', line.value);
  await nextTick();
  typed.value = props.text;
}
</script>

<template>
  <div class="cell">
    <NInput
      v-model:value="typed"
      size="small"
      :type="wraps ? 'textarea' : 'text'"
      :autosize="wraps && { minRows: 1 }"
      :placeholder="placeholder ?? ''"
      :status="judged.error ? 'error' : undefined"
      :input-props="attributes"
      @blur="commit"
      @keydown.enter="enter"
      @keydown.esc="typed = text"
    >
      <template v-if="prefix" #prefix
        ><span class="help">{{ prefix }}</span></template
      >
      <template v-if="unit && /^[-+\d.,e]*$/.test(typed)" #suffix
        ><span class="muted">{{ unit }}</span></template
      >
    </NInput>
    <p v-if="judged.note && !judged.error" :id="noteId" class="help ellipsis" :title="judged.note">{{ judged.note }}</p>
  </div>
  <p v-if="judged.error" :id="noteId" class="help error">{{ tag ? `${tag}: ` : '' }}{{ judged.error }}</p>
</template>

<style scoped>
.cell {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  align-content: start;
}
.cell p {
  padding: 1px 0 0 9px;
}
.error {
  grid-column: 1 / -1;
  order: 1;
}
</style>
