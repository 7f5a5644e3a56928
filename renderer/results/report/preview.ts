// The HTML report of the current run, made again whenever something in it changes.
import { onScopeDispose, ref, shallowRef, watch, type Ref } from 'vue';
import type { Run } from '../../../electron/api.ts';
import { host } from '../../model/host.ts';
import { useProject } from '../../model/project.ts';
import { useResults } from '../../model/results.ts';

interface Preview {
  html: Ref<string | undefined>;
  failure: Ref<string | undefined>;
  isBusy: Ref<boolean>;
  refresh: () => Promise<void>;
}

/** A sweep counts in fifths, so that previews take little from the solver. */
function stateOf({ name, summary }: Run): string {
  const share = summary?.design
    ? summary.design.points / summary.design.planned
    : summary && summary.frequenciesSolved / summary.frequencies;
  return `${name} ${summary?.status} ${share && Math.ceil(5 * share)}`;
}

export function usePreview(): Preview {
  const [project, results] = [useProject(), useResults()];
  const html = shallowRef<string>();
  const failure = ref<string>();
  const isBusy = ref(false);
  let isWanted = false;
  onScopeDispose(() => (isWanted = false));

  /** One request at a time: what changes meanwhile costs one more. */
  async function refresh(): Promise<void> {
    isWanted = true;
    if (isBusy.value) return;
    isBusy.value = true;
    while (isWanted && project.document && results.current) {
      isWanted = false;
      const { id } = results.current;
      try {
        const page = await host.previewReport(project.document, id);
        if (id === results.current?.id) [html.value, failure.value] = [page, undefined];
      } catch (error) {
        if (id === results.current?.id) [html.value, failure.value] = [undefined, (error as Error).message];
      }
    }
    isBusy.value = false;
  }

  const shownRun = (): string => `${project.folder} ${results.current?.id}`;
  watch(shownRun, () => (html.value = failure.value = undefined));
  watch(
    [
      shownRun,
      () => project.runs.map(stateOf).join(),
      () => project.content?.report,
      () => project.content?.plots,
      () => project.content?.measurements,
    ],
    refresh,
    { immediate: true },
  );
  return { html, failure, isBusy, refresh };
}
