// The open project: its document with undo and redo, and its runs. A document is never changed in place.
import { defineStore } from 'pinia';
import { computed, ref, shallowRef } from 'vue';
import type { Project, Run } from '../../electron/api.ts';
import type { ProjectDocument } from '../../electron/document.ts';

type Content = Omit<ProjectDocument, 'view'>;

interface Step {
  label: string;
  content: Content;
}

const MOST_STEPS = 200;

export const useProject = defineStore('project', () => {
  const folder = ref<string>();
  const content = shallowRef<Content>();
  const saved = shallowRef<Content>();
  const view = shallowRef<ProjectDocument['view']>({});
  const runs = shallowRef<Run[]>([]);
  const [past, future] = [shallowRef<Step[]>([]), shallowRef<Step[]>([])];

  /** Plain data, fit to send to the host. */
  const document = computed(() => content.value && { ...content.value, view: view.value });
  const unsaved = computed(() => content.value !== saved.value);

  function load(project: Project | undefined): void {
    const { view: savedView = {}, ...rest } = project?.document ?? {};
    folder.value = project?.folder;
    content.value = saved.value = project && (rest as Content);
    view.value = savedView;
    runs.value = project?.runs ?? [];
    past.value = future.value = [];
  }

  /** One undoable step. `change` alters a copy. What it leaves as it was keeps its identity, so watchers stay quiet. */
  function edit(label: string, change: (draft: Content) => void): void {
    const before = content.value;
    if (!before) return;
    const draft = structuredClone(before);
    change(draft);
    const changed = Object.entries(draft).flatMap(([key, value]) => {
      const text = JSON.stringify(value);
      return text === JSON.stringify(before[key as keyof Content]) ? [] : [[key, JSON.parse(text) as unknown] as const];
    });
    if (changed.length === 0) return;
    past.value = [...past.value.slice(1 - MOST_STEPS), { label, content: before }];
    future.value = [];
    content.value = { ...before, ...Object.fromEntries(changed) };
  }

  function travel(from: typeof past, to: typeof past): void {
    const step = from.value.at(-1);
    if (!step || !content.value) return;
    from.value = from.value.slice(0, -1);
    to.value = [...to.value, { label: step.label, content: content.value }];
    content.value = step.content;
  }

  return {
    folder,
    content,
    saved,
    view,
    runs,
    document,
    unsaved,
    undoLabel: computed(() => past.value.at(-1)?.label),
    redoLabel: computed(() => future.value.at(-1)?.label),
    load,
    edit,
    undo: () => travel(past, future),
    redo: () => travel(future, past),
    /** Remembers how one part of the window is set. */
    setView: (part: string, state: unknown) => {
      view.value = { ...view.value, [part]: JSON.parse(JSON.stringify(state)) as ProjectDocument['view'][string] };
    },
  };
});
