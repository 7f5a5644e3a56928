<script setup lang="ts">
import { ChevronDown, ChevronRight, Eye, EyeOff } from 'lucide-vue-next';
import { computed } from 'vue';
import { useProblems } from '../../model/problems.ts';
import { itemId } from '../../model/selection.ts';
import { useVisibility } from '../../model/visibility.ts';
import ColourSwatch from '../../setup/controls/ColourSwatch.vue';
import SeverityIcon from '../SeverityIcon.vue';
import type { TreeNode } from './node.ts';

const props = defineProps<{ node: TreeNode; level: number; expanded?: boolean; selected: boolean }>();
defineEmits<{ fold: [] }>();
const [problems, visibility] = [useProblems(), useVisibility()];

const problem = computed(() =>
  problems.all.find(({ item, severity }) => severity !== 'notice' && item && itemId(item) === props.node.id),
);
const hidden = computed(() => props.node.group && visibility.isHidden(props.node.group));
</script>

<template>
  <div
    class="row"
    :class="{ hidden }"
    :style="{ paddingLeft: `${14 * level - 12}px` }"
    role="treeitem"
    :title="node.detail ? `${node.label}: ${node.detail}` : node.label"
    :aria-label="node.label"
    :aria-description="node.detail"
    :aria-level="level"
    :aria-expanded="expanded"
    :aria-selected="selected"
  >
    <span class="twisty muted" @click.stop="$emit('fold')">
      <component :is="expanded ? ChevronDown : ChevronRight" v-if="expanded !== undefined" :size="13" />
    </span>
    <component :is="node.icon" v-if="node.icon" :size="14" class="icon muted" />
    <ColourSwatch v-if="node.colour" :colour="node.colour" />
    <span class="label ellipsis">{{ node.label }}</span>
    <span class="detail ellipsis" :class="node.tone ?? 'muted'">{{ node.detail }}</span>
    <SeverityIcon v-if="problem && !node.tone" :severity="problem.severity" />
    <button
      v-if="node.group"
      class="plain action eye"
      tabindex="-1"
      :aria-label="`${hidden ? 'Show' : 'Hide'} ${node.label}`"
      :title="hidden ? 'Show (H)' : 'Hide (H)'"
      @click.stop="visibility.toggle(node.group)"
    >
      <component :is="hidden ? EyeOff : Eye" :size="14" />
    </button>
    <button
      v-for="{ label, icon, run } in node.actions"
      :key="label"
      class="plain action"
      :aria-label="label"
      :title="label"
      @click.stop="run()"
    >
      <component :is="icon" :size="14" />
    </button>
  </div>
</template>

<style scoped>
.row {
  display: flex;
  align-items: center;
  gap: 6px;
  height: 24px;
  padding: 0 8px 0 2px;
  cursor: default;
}
.row:hover {
  background: var(--hover);
}
.row[aria-selected='true'] {
  background: var(--selected);
}
.twisty {
  display: grid;
  flex: none;
  place-items: center;
  width: 16px;
  height: 100%;
  margin-right: -4px;
}
.icon {
  flex: none;
}
.hidden .label {
  opacity: 0.5;
}
.detail {
  flex: 1 1 0;
  font-size: 12px;
  text-align: right;
}
.detail.error,
.detail.warning {
  flex: 1 0 auto;
}
.row .action {
  display: grid;
  flex: none;
  place-items: center;
  width: 18px;
  height: 20px;
  color: var(--text-muted);
}
.row .action:hover {
  color: var(--accent);
}
.row:not(:hover, .hidden) .eye {
  opacity: 0.35;
}
</style>
