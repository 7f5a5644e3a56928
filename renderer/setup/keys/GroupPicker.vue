<script setup lang="ts">
// Some surfaces or bodies of the model, which are chosen from a list, or by a click in the view or the tree.
import { MousePointerClick, X } from 'lucide-vue-next';
import { computed, onUnmounted } from 'vue';
import { groupForKey, type NamedKind } from '../../model/named.ts';
import { useLayout } from '../../model/layout.ts';
import { useScene } from '../../model/scene.ts';
import { useSelection, type Item } from '../../model/selection.ts';
import ChoiceInput from '../controls/ChoiceInput.vue';
import IconButton from '../controls/IconButton.vue';
import { keyOfItem } from './picking.ts';

const props = defineProps<{ keys: string[]; label: string; kind: NamedKind; mayBeAll?: boolean }>();
const emit = defineEmits<{ change: [keys: string[]] }>();
const [meshes, selection, layout] = [useScene(), useSelection(), useLayout()];

const choices = computed((): Record<string, string> => {
  const groups = (meshes.scene?.groups ?? []).filter(({ dimension }) => dimension === 3 || props.kind === 'surface');
  const entries = groups.toSorted((a, b) => b.dimension - a.dimension).map(({ key, label }) => [key, label] as const);
  return { ...(props.mayBeAll && { '*': 'All other faces' }), ...Object.fromEntries(entries) };
});
const free = computed(() =>
  Object.fromEntries(Object.entries(choices.value).filter(([key]) => !props.keys.includes(key))),
);
const titleOf = (key: string): string => choices.value[key] ?? groupForKey(meshes.scene, props.kind, key)?.label ?? key;
const isPicking = computed(() => selection.picking?.take === take);

function add(key: string | undefined): void {
  if (key !== undefined && !props.keys.includes(key)) emit('change', [...props.keys, key]);
}

function take(item: Item): void {
  add(keyOfItem(meshes.scene, props.kind, item));
  selection.picking = undefined;
}

function togglePicking(): void {
  selection.picking = isPicking.value ? undefined : { picks: props.kind === 'surface' ? 'faces' : 'bodies', take };
  if (selection.picking) layout.tab = 'model';
}

onUnmounted(() => isPicking.value && (selection.picking = undefined));
</script>

<template>
  <div v-for="key in keys" :key class="cells removable">
    <span class="chosen ellipsis" :title="titleOf(key)">{{ titleOf(key) }}</span>
    <IconButton
      :icon="X"
      :label="`Remove ${key} from ${label}`"
      @click="
        emit(
          'change',
          keys.filter((each) => each !== key),
        )
      "
    />
  </div>
  <div class="cells removable">
    <ChoiceInput
      :key="keys.length"
      :model-value="undefined"
      :label
      :choices="free"
      :placeholder="keys.length > 0 ? 'Add…' : undefined"
      @update:model-value="add"
    />
    <IconButton
      :icon="MousePointerClick"
      :label="`Pick ${label} in the view`"
      :type="isPicking ? 'primary' : 'default'"
      :aria-pressed="isPicking"
      @click="togglePicking"
      @keydown.esc="selection.picking = undefined"
    />
  </div>
  <p v-if="isPicking" class="help" role="status">
    Click a {{ kind === 'surface' ? 'face' : 'body' }} in the view, or a row of the tree.
  </p>
</template>

<style scoped>
.chosen {
  padding: 0 9px;
  border-radius: 4px;
  background: var(--hover);
  line-height: 26px;
}
</style>
