// Evaluates the case's expressions with the solver's own code, so that a form shows what the solver will use.
import { defineStore } from 'pinia';
import { computed } from 'vue';
import type { CaseDraft, Sweep, Value } from '../../solver/case/schema.ts';
import { Scope, type Site } from '../../solver/case/scope.ts';
import { isWaveStudy } from '../../solver/case/study-kinds.ts';
import { expandSweep, type SweptKind } from '../../solver/case/sweep.ts';
import { LENGTH_UNITS, type Kind } from '../../solver/case/units.ts';
import { InputError } from '../../solver/errors.ts';
import { SPEED_OF_LIGHT } from '../../solver/math/constants.ts';
import { entryAt, frequenciesOf } from './case.ts';
import { useProject } from './project.ts';
import { capitalised, spanOf } from './wording.ts';

export type Outcome<Result> = { value: Result; error?: undefined } | { value?: undefined; error: string };

function siteCalled(prefix: string): Site {
  const site: Site = {
    at: () => site,
    error: (text) => new InputError(prefix ? prefix + text : capitalised(text)),
  };
  return site;
}

const FIELD = siteCalled('');
const PARAMETERS: Site = { ...FIELD, at: (name) => siteCalled(`Parameter ${name}: `) };

export function scopeOf(draft: Partial<CaseDraft> = {}): Scope {
  return new Scope(draft.parameters ?? {}, {}, LENGTH_UNITS[draft.units ?? 'm'] ?? 1, PARAMETERS, { lazy: true });
}

/** The result of a reading, or what is wrong with the text that it reads. */
export function outcomeOf<Result>(scope: Scope, read: (scope: Scope, site: Site) => Result): Outcome<Result> {
  try {
    return { value: read(scope, FIELD) };
  } catch (error) {
    // A case that was written by hand may hold anything, such as null for a sweep.
    return { error: error instanceof InputError ? error.message : 'This cannot be read. Type it again.' };
  }
}

export const useValues = defineStore('values', () => {
  const project = useProject();
  const draft = computed(() => project.content?.case);
  const scope = computed(() => scopeOf(draft.value));
  const read = <Result>(how: (scope: Scope, site: Site) => Result): Outcome<Result> => outcomeOf(scope.value, how);

  const sweep = (entry: Sweep | undefined, kind: SweptKind, mayBeZero = false): number[] | undefined =>
    entry === undefined ? undefined : read((scope, site) => expandSweep(entry, kind, scope, site, mayBeZero)).value;

  const frequencies = computed(() => {
    const ofOne = entryAt(draft.value, ['study', 'near']) ?? entryAt(draft.value, ['study', 'losses', 'frequency']);
    return sweep(
      frequenciesOf(draft.value) ?? (ofOne as Value | undefined),
      'frequency',
      draft.value?.study?.type === 'low-frequency',
    );
  });

  return {
    /** Those that the study names, in hertz. Undefined if it has none, or if they are wrong. */
    frequencies,
    /** The shortest of the study, in the case's unit. For a study that is wrong or has no waves, that at 3 GHz. */
    wavelength: computed(() => {
      const [, highest] = spanOf((isWaveStudy(draft.value?.study?.type) && frequencies.value) || [3e9]);
      return SPEED_OF_LIGHT / highest / scope.value.metres;
    }),
    /** The size of the mesh's unit, once the case names one. */
    metres: computed((): number | undefined => draft.value && LENGTH_UNITS[draft.value.units]),
    read,
    /** In SI units or degrees. Undefined if it is absent or wrong. */
    number: (value: Value | undefined, kind: Kind): number | undefined =>
      value === undefined ? undefined : read((scope, site) => scope.number(value, kind, site)).value,
    sweep,
  };
});
