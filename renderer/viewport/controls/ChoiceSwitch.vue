<!-- A row of buttons, of which one is on. -->
<script setup lang="ts" generic="Choice extends string | number">
import { useId } from 'vue';

defineProps<{ label: string; options: readonly (readonly [value: Choice, text: string])[]; disabled?: boolean }>();
const model = defineModel<Choice>({ required: true });
const name = useId();
</script>

<template>
  <div class="choice-switch" role="radiogroup" :aria-label="label">
    <label v-for="[value, text] in options" :key="value">
      <input v-model="model" type="radio" :name :value :disabled />
      {{ text }}
    </label>
  </div>
</template>

<style scoped>
.choice-switch {
  display: flex;
  height: 22px;
  border: 1px solid var(--border);
  border-radius: 3px;
  background: var(--surface);
  font-size: 12px;
}

label {
  position: relative;
  flex: auto;
  padding: 0 6px;
  line-height: 20px;
  text-align: center;
  white-space: nowrap;
}

label + label {
  border-left: 1px solid var(--border);
}

label:hover {
  background: var(--hover);
}

label:has(:checked) {
  background: var(--selected);
  color: var(--accent);
}

label:has(:focus-visible) {
  outline: 2px solid var(--accent);
}

label:has(:disabled) {
  opacity: 0.5;
  pointer-events: none;
}

input {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
  margin: 0;
  opacity: 0;
  cursor: pointer;
}
</style>
