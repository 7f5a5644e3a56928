<script setup lang="ts">
import { computed, nextTick, reactive, ref, useId, watch } from 'vue';
import { useCase } from '../../model/case.ts';
import { attempt } from '../../model/feedback.ts';
import { useJobs } from '../../model/jobs.ts';
import { useLayout } from '../../model/layout.ts';
import { deleteMaterial } from '../../model/materials.ts';
import { useProject } from '../../model/project.ts';
import { useResults } from '../../model/results.ts';
import { isInModel, itemId, useSelection } from '../../model/selection.ts';
import { useVisibility } from '../../model/visibility.ts';
import { useAssigning } from '../../setup/assigning.ts';
import { usePorting } from '../../setup/ports/porting.ts';
import { useProbing } from '../../setup/probes/probing.ts';
import { useModelling } from '../../setup/solids/modelling.ts';
import type { TreeNode } from './node.ts';
import { useNodes } from './nodes.ts';
import TreeRow from './TreeRow.vue';

/** A longer branch starts folded, so that the study stays in sight. */
const MOST_UNFOLDED = 24;

const [project, model, selection, layout, results] = [
  useProject(),
  useCase(),
  useSelection(),
  useLayout(),
  useResults(),
];
const [jobs, visibility, assigning, modelling] = [useJobs(), useVisibility(), useAssigning(), useModelling()];
const [porting, probing, nodes, prefix] = [usePorting(), useProbing(), useNodes(), useId()];

const unfolded = reactive(new Map<string, boolean>());
const isExpanded = ({ id, children = [] }: TreeNode): boolean | undefined =>
  children.length === 0 ? undefined : (unfolded.get(id) ?? children.length <= MOST_UNFOLDED);
const fold = (node: TreeNode): unknown => unfolded.set(node.id, !isExpanded(node));
const shown = (list: TreeNode[]): TreeNode[] =>
  list.flatMap((node) => [node, ...shown(isExpanded(node) ? (node.children ?? []) : [])]);
const rows = computed(() => shown(nodes.value));
/** The branches that each row lies in, the outermost first. */
const ancestry = computed(() => {
  const found = new Map<string | undefined, TreeNode[]>();
  const visit = (node: TreeNode, above: TreeNode[]): void => {
    found.set(node.id, above);
    for (const child of node.children ?? []) visit(child, [...above, node]);
  };
  for (const node of nodes.value) visit(node, []);
  return found;
});
const ancestorsOf = (id?: string): TreeNode[] => ancestry.value.get(id) ?? [];

const selectedId = computed(() => selection.item && itemId(selection.item));
/** The row that keys act on. It is the selected one, unless it is a heading. */
const cursorId = ref(selectedId.value);
const cursor = computed(() =>
  Math.max(
    0,
    rows.value.findIndex(({ id }) => id === cursorId.value),
  ),
);
const cursorElement = (): HTMLElement | null => document.getElementById(`${prefix}-${cursor.value}`);

watch(selectedId, (id) => {
  for (const branch of ancestorsOf(id)) unfolded.set(branch.id, true);
  cursorId.value = id ?? cursorId.value;
});
watch(cursorId, () => nextTick(() => cursorElement()?.scrollIntoView({ block: 'nearest' })));

function select({ id, item }: TreeNode): void {
  cursorId.value = id;
  if (!item) return;
  if (selection.picking && (item.kind === 'group' || item.kind === 'solid')) return selection.picking.take(item);
  [selection.item, selection.place] = [item, undefined];
  if (item.kind === 'plot' || item.kind === 'measurement') layout.tab = 'plots';
  if (isInModel(item) && layout.tab !== 'mesh') layout.tab = 'model';
  if (item.kind === 'run' && results.solved.some((run) => run.id === item.id)) results.show(item.id);
}

function click(node: TreeNode): void {
  select(node);
  if (!node.item) fold(node);
}

/** The row of a coat may select its solid too, but does not stand for it. */
function solidIn({ id, item }: TreeNode): string | undefined {
  return item?.kind === 'solid' && id === itemId(item) ? item.name : undefined;
}

function openMenu(node: TreeNode, at?: MouseEvent): void {
  const box = cursorElement()?.getBoundingClientRect();
  select(node);
  if (!node.item || !(node.group ?? solidIn(node) ?? node.item.kind === 'port')) return;
  selection.menu = { item: node.item, x: at?.clientX ?? (box?.left ?? 0) + 40, y: at?.clientY ?? box?.bottom ?? 0 };
}

function remove(node: TreeNode): void {
  const [{ item, group }, solid] = [node, solidIn(node)];
  const run = project.runs.find(({ id }) => item?.kind === 'run' && id === item.id);
  if (run) void attempt(() => jobs.remove(run));
  else if (solid) modelling.remove(solid);
  else if (item?.kind === 'port') porting.remove(item);
  else if (item?.kind === 'probe') probing.remove(item.index);
  else if (group) assigning.give(group, undefined);
  else if (item?.kind === 'material') model.edit(`Delete ${item.name}`, (draft) => deleteMaterial(draft, item.name));
}

const goTo = (index: number): void => select(rows.value[Math.max(0, Math.min(rows.value.length - 1, index))]);

/** With Shift, a solid or a port goes along. */
function step(by: 1 | -1, node: TreeNode, { shiftKey }: KeyboardEvent): void {
  const solid = solidIn(node);
  if (shiftKey && solid) modelling.move(solid, by);
  else if (shiftKey && node.item?.kind === 'port') porting.move(node.item, by);
  else goTo(cursor.value + by);
}

const KEYS: Record<string, (node: TreeNode, event: KeyboardEvent) => unknown> = {
  ArrowDown: (node, event) => step(1, node, event),
  ArrowUp: (node, event) => step(-1, node, event),
  Home: () => goTo(0),
  End: () => goTo(Infinity),
  ArrowRight: (node) => (isExpanded(node) ? goTo(cursor.value + 1) : unfolded.set(node.id, true)),
  ArrowLeft: (node) => (isExpanded(node) ? fold(node) : select(ancestorsOf(node.id).at(-1) ?? node)),
  Enter: (node) =>
    node.item ? document.querySelector<HTMLElement>('[aria-label=Properties] :is(input, select)')?.focus() : fold(node),
  Delete: remove,
  ContextMenu: (node) => openMenu(node),
  F10: (node) => openMenu(node),
  a: (node) => openMenu(node),
  d: (node) => solidIn(node) && modelling.duplicate(solidIn(node)!),
  h: ({ group }) => group && visibility.toggle(group),
  i: ({ group }) => group && visibility.isolate(group),
  H: visibility.showAll,
};

function press(event: KeyboardEvent): void {
  if (selection.menu || event.ctrlKey || event.metaKey || event.altKey || !Object.hasOwn(KEYS, event.key)) return;
  event.preventDefault();
  KEYS[event.key](rows.value[cursor.value], event);
}
</script>

<template>
  <nav class="pane" data-region>
    <h2 class="pane-title">Model</h2>
    <div
      class="tree"
      role="tree"
      aria-label="Model tree"
      tabindex="0"
      :aria-activedescendant="`${prefix}-${cursor}`"
      @keydown.self="press"
      @contextmenu.prevent
    >
      <TreeRow
        v-for="(node, i) in rows"
        :id="`${prefix}-${i}`"
        :key="node.id"
        :class="{ cursor: i === cursor }"
        :node="node"
        :level="ancestorsOf(node.id).length + 1"
        :expanded="isExpanded(node)"
        :selected="node.id === selectedId"
        @click="click(node)"
        @contextmenu="openMenu(node, $event)"
        @fold="fold(node)"
      />
    </div>
  </nav>
</template>

<style scoped>
.pane {
  display: flex;
  flex-direction: column;
  min-height: 0;
}
.tree {
  flex: 1;
  padding: 4px 0;
  outline: none;
  overflow: hidden auto;
  user-select: none;
}
.tree:focus-visible .cursor {
  outline: 1px solid var(--accent);
  outline-offset: -1px;
}
</style>
