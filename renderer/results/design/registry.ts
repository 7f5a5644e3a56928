// The screen that a type of design has of its own, beside its points, plots and tables. A new one needs a line here.
import type { Component } from 'vue';

interface DesignScreen {
  /** One word, for the switch above the results. */
  title: string;
  /** Its props are `run`, a `Run`, and `results`, its `RunResults`. Both change as the run goes on. */
  screen: Component;
}

export const DESIGN_SCREENS: Partial<Record<string, DesignScreen>> = {};
