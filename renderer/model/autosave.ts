// Keeps unsaved work: with the host against a crash, and in the tab against a reload of the page.
import { defineStore } from 'pinia';
import { watch } from 'vue';
import type { Project } from '../../electron/api.ts';
import type { ProjectDocument } from '../../electron/document.ts';
import { ask, attempt } from './feedback.ts';
import { host } from './host.ts';
import { useProject } from './project.ts';
import { formatDate } from './wording.ts';

const QUIET_MILLISECONDS = 400;
const STASH = 'boresight-document';

interface Stash {
  folder?: string;
  document?: ProjectDocument;
  unsaved?: boolean;
}

export const useAutosave = defineStore('autosave', () => {
  const project = useProject();
  /** Whether the host holds unsaved work from this window. Until then, what an earlier session left must stay. */
  let held = false;

  function send(): void {
    if (!project.document || (!project.unsaved && !held)) return;
    held = project.unsaved;
    const document = held ? project.document : null;
    void attempt(() => host.autosave(document));
  }

  watch([() => project.content, () => project.saved], (_, __, onCleanup) => {
    // The first edit goes at once, because the host asks before a quit only if it knows of one.
    const timer = setTimeout(send, held ? QUIET_MILLISECONDS : 0);
    onCleanup(() => clearTimeout(timer));
  });

  function restore({ view, ...content }: ProjectDocument): void {
    project.edit('Recover unsaved work', (draft) => Object.assign(draft, content));
    project.view = view;
  }

  /** For the moment when the page goes away. */
  function stash(): void {
    const { folder, document, unsaved } = project;
    try {
      sessionStorage.setItem(STASH, JSON.stringify({ folder, document, unsaved } satisfies Stash));
    } catch {
      // Too large for the tab's storage. The host's copy will be offered instead.
      send();
    }
  }

  /** Brings back what was unsaved in a project that has just been loaded. */
  async function recover({ folder, recovery }: Project): Promise<void> {
    held = false;
    const stashed = JSON.parse(sessionStorage.getItem(STASH) ?? '{}') as Stash;
    sessionStorage.removeItem(STASH);
    if (stashed.folder === folder && stashed.document) {
      if (stashed.unsaved) return restore(stashed.document);
      project.view = stashed.document.view;
    }
    if (!recovery) return;
    const answer = await ask({
      title: 'Recover unsaved work?',
      text: `This project has changes from ${formatDate(recovery.savedAt)} that were never saved.`,
      answers: ['Discard', 'Recover'],
      compulsory: true,
    });
    if (answer === 'Discard') await host.autosave(null);
    else restore(recovery.document);
  }

  return { send, stash, recover };
});
