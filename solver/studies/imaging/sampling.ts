// The samples of a band or of an aperture, each standing for the cell round it. This file runs in the browser too.

export interface Sampling {
  /** In ascending order. */
  values: number[];
  /** Of each cell. They are the weights of the midpoint rule, so uneven steps do not tilt a sum. */
  widths: number[];
  middle: number;
  /** From the start of the first cell to the end of the last. */
  span: number;
  /** The longest that is not a gap. */
  step: number;
  /** The stretches that no cell covers, by the samples at their ends. */
  gaps: [number, number][];
  /** Whether it is a whole turn, which has no ends. */
  isClosed: boolean;
}

/** A step that is this many times as long as both its neighbours parts two sweeps. */
const GAP = 5;

/** At least two values, in ascending order. With a `period` they go all round. */
export function samplingOf(values: number[], period?: number): Sampling {
  const [first, last] = [values[0], values[values.length - 1]];
  const inner = values.slice(1).map((value, i) => value - values[i]);
  const wrap = period && first + period - last;
  // Sample i lies between steps i and i + 1.
  const steps = [wrap ?? inner[0], ...inner, wrap ?? inner[inner.length - 1]];
  const isGap = steps.map((step, i) => step > GAP * Math.max(steps[i - 1] ?? step, steps[i + 1] ?? step));
  const span = last - first + (steps[0] + steps[values.length]) / 2;
  return {
    values,
    widths: values.map((_, i) => (steps[isGap[i] ? i + 1 : i] + steps[isGap[i + 1] ? i : i + 1]) / 2),
    middle: first - steps[0] / 2 + span / 2,
    span,
    step: steps.reduce((most, step, i) => (isGap[i] ? most : Math.max(most, step)), 0),
    gaps: isGap.flatMap((gap, i): Sampling['gaps'] => (gap ? [[values[i - 1], values[i]]] : [])),
    isClosed: period !== undefined,
  };
}
