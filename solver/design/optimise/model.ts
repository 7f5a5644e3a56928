// The measures near a point, as the surrogates of their views predict them.
import type { Coordinates } from './coordinates.ts';
import type { Reading, Trial, View } from './problem.ts';
import { fitSurrogate } from './surrogate.ts';

type Prediction = (x: Coordinates) => number;

/** Each miss of a view weighs this much of the one after it. */
const MEMORY = 0.6;
/** The lead that a view has over the next, in those logarithms. */
const LEAD = 2;

export class Model {
  /** For each measure and each of its views. A view that some point lacks, or has at another size, gives none. */
  private predictions: (Prediction | undefined)[][] = [];
  /** Likewise: the logarithms of their latest misses, summed. */
  private readonly misses: number[][] = [];

  /** Gives each measure by the view that has predicted it best. */
  fit(centre: Trial, trials: Trial[]): (x: Coordinates) => number[] {
    const ordered = [centre, ...trials.filter((trial) => trial !== centre)];
    this.predictions = centre.readings.map(({ views }, m) =>
      views.map(({ values, reduce }, v) => {
        // Counted from the last, the measure itself, which every point has.
        const theirs = ordered.map(({ readings }) => readings[m].views.at(v - views.length));
        if (!theirs.every((view): view is View => view?.values.length === values.length)) return undefined;
        const samples = theirs.map((view, i) => ({ ...view, x: ordered[i].x }));
        const surrogate = fitSurrogate(samples);
        return (x) => reduce(surrogate(x));
      }),
    );
    const chosen = this.predictions.map((views, m) => {
      const misses = views.map((view, v) => (view ? (this.misses[m]?.[v] ?? 0) + v * LEAD : Infinity));
      return views[misses.indexOf(Math.min(...misses))] as Prediction;
    });
    return (x) => chosen.map((predict) => predict(x));
  }

  /** Compares the last fit with a point that it did not have. */
  learn(x: Coordinates, readings: Reading[]): void {
    this.predictions.forEach((views, m) => {
      const { value } = readings[m];
      const floor = 1e-9 * Math.abs(value) + Number.MIN_VALUE;
      this.misses[m] = views.map(
        (predict, v) =>
          MEMORY * (this.misses[m]?.[v] ?? 0) + (predict ? Math.log(Math.abs(predict(x) - value) + floor) : 0),
      );
    });
  }
}
