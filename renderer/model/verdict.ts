// What the solver says of the case as it stands: its problems, and the cost of solving it.
import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { Problem, Verdict } from '../../solver/service/protocol.ts';
import type { Path } from './case.ts';
import { host } from './host.ts';
import { useProject } from './project.ts';
import { capitalised } from './wording.ts';

const QUIET_MILLISECONDS = 300;

export const useVerdict = defineStore('verdict', () => {
  const project = useProject();
  /** While `checking`, this is still the verdict on the case before the edit. */
  const verdict = shallowRef<Verdict>();
  const checking = ref(false);
  const rounds = ref(0);

  watch(
    [() => project.folder, () => project.content?.case, rounds],
    ([folder, draft], [previousFolder], onCleanup) => {
      if (folder !== previousFolder) verdict.value = undefined;
      checking.value = draft !== undefined;
      if (!draft) return;
      let wanted = true;
      const check = async (): Promise<void> => {
        const found = await host.check(draft).catch(verdictOnFailure);
        if (wanted) [verdict.value, checking.value] = [found, false];
      };
      const timer = setTimeout(() => void check(), folder === previousFolder ? QUIET_MILLISECONDS : 0);
      onCleanup(() => {
        wanted = false;
        clearTimeout(timer);
      });
    },
    { immediate: true, flush: 'sync' },
  );

  /** The verdict on the present case, once it has come. */
  async function settled(): Promise<Verdict | undefined> {
    if (checking.value) await new Promise((resolve) => watch(checking, resolve, { once: true }));
    return verdict.value;
  }

  const errors = computed(() => verdict.value?.problems.filter(({ severity }) => severity === 'error') ?? []);
  /** The last verdict counts until the next, so that a form holds still during a check. */
  function faultAt(wanted: Path, { orBelow = false } = {}): string | undefined {
    const isThere = ({ path = [] }: Problem): boolean =>
      (orBelow || path.length === wanted.length) && wanted.every((key, i) => path[i] === key);
    const message = errors.value.find(isThere)?.message;
    return message && capitalised(message);
  }

  return { verdict, checking, errors, faultAt, settled, checkAgain: () => void rounds.value++ };
});

function verdictOnFailure({ name, message }: Error): Verdict | undefined {
  if (name === 'Cancelled') return undefined;
  return { problems: [{ severity: 'warning', message: `The model could not be checked. ${message}` }] };
}
