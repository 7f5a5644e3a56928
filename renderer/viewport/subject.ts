// What the Fields tab can show of the current run, and which of those it does.
import { computed, type ComputedRef, type WritableComputedRef } from 'vue';
import { aperturesOf } from '../../solver/studies/imaging/aperture.ts';
import { returnsIn } from '../../solver/studies/imaging/returns.ts';
import { entryAt } from '../model/case.ts';
import { useResults } from '../model/results.ts';
import { hasSensitivity } from './body/sensitivity.ts';
import { useViewSettings, type Settings } from './settings.ts';

type Subject = Settings['subject'];

const TITLES = [
  ['sensitivity', 'Sensitivity'],
  ['image', 'Radar image'],
  ['fields', 'Fields'],
] as const;

export function useSubject(isActive = (): boolean => true): {
  subject: WritableComputedRef<Subject>;
  subjects: ComputedRef<(readonly [Subject, string])[]>;
} {
  const [results, store] = [useResults(), useViewSettings()];
  const run = computed(() => (isActive() ? results.current : undefined));
  const hasImage = computed(() => {
    const returns = run.value && returnsIn(results.of(run.value.id)?.tables ?? []);
    return returns !== undefined && aperturesOf(returns.directions).length > 0;
  });
  const has = computed(() => ({ sensitivity: hasSensitivity(run.value), image: hasImage.value, fields: true }));
  const subject = computed({
    get(): Subject {
      if (has.value[store.settings.subject]) return store.settings.subject;
      return hasImage.value && entryAt(run.value?.case, ['study', 'imaging']) ? 'image' : 'fields';
    },
    set: (next) => (store.settings.subject = next),
  });
  return { subject, subjects: computed(() => TITLES.filter(([name]) => has.value[name])) };
}
