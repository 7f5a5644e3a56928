// Points of the unit cube that the bounds span.

export type Coordinates = readonly number[];

export const dot = (a: Coordinates, b: Coordinates): number => a.reduce((sum, x, i) => sum + x * b[i], 0);

/** a + factor · b. */
export const moved = (a: Coordinates, factor: number, b: Coordinates): number[] => a.map((x, i) => x + factor * b[i]);

export const distance = (a: Coordinates, b: Coordinates): number =>
  Math.sqrt(a.reduce((sum, x, i) => sum + (x - b[i]) ** 2, 0));

export const axesOf = (size: number): number[][] =>
  Array.from({ length: size }, (_, i) => Array.from({ length: size }, (_, j) => Number(i === j)));
