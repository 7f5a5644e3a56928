import type { InjectionKey } from 'vue';

/** What the inputs below a form say of a text that depends on the place. Only the solver's check can evaluate it. */
export const JUDGE_GRADED: InjectionKey<(text: string) => { note?: string; error?: string } | undefined> =
  Symbol('judge graded');
