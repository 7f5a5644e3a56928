// The screen that each type of design but the sweep has of its own, beside its points, plots and tables.
import type { Component } from 'vue';
import OptimumResults from './optimise/OptimumResults.vue';
import ToleranceResults from './tolerance/ToleranceResults.vue';

interface DesignScreen {
  /** One word, for the switch above the results. */
  title: string;
  /** Its props are `run`, a `Run`, and `results`, its `RunResults`. Both change as the run goes on. */
  screen: Component;
}

export const DESIGN_SCREENS: Partial<Record<string, DesignScreen>> = {
  optimise: { title: 'Optimum', screen: OptimumResults },
  tolerance: { title: 'Scatter', screen: ToleranceResults },
};
