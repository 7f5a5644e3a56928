// The types of design that the app can set up. A new one needs a form and an entry here.
import type { Component } from 'vue';
import type { CaseDraft } from '../../../solver/case/schema.ts';
import type { DesignDraft } from '../../model/design.ts';
import OptimiseDesign from './optimise/OptimiseDesign.vue';
import SweepDesign from './SweepDesign.vue';
import ToleranceDesign from './tolerance/ToleranceDesign.vue';

interface DesignType {
  title: string;
  form: Component;
  /** What a case gets when the user changes to this type. The measures of the design before it are added. */
  initial: (draft: CaseDraft) => DesignDraft;
}

export const DESIGN_TYPES: Partial<Record<string, DesignType>> = {
  sweep: { title: 'Parameter sweep', form: SweepDesign, initial: () => ({ type: 'sweep' }) },
  optimise: { title: 'Optimisation', form: OptimiseDesign, initial: () => ({ type: 'optimise' }) },
  tolerance: { title: 'Tolerance analysis', form: ToleranceDesign, initial: () => ({ type: 'tolerance' }) },
};
