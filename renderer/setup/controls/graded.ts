import type { InjectionKey } from 'vue';

/** Tells the inputs below a form which texts depend on the place. Only the solver's check can judge those. */
export const IS_GRADED: InjectionKey<(text: string) => boolean> = Symbol('is graded');
