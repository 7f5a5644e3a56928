// Points and directions in the plane of a profile.

export type Pair = readonly [number, number];

/** a + factor · b */
export function advance(a: Pair, b: Pair, factor: number): Pair {
  return [a[0] + factor * b[0], a[1] + factor * b[1]];
}

export function between(from: Pair, to: Pair): Pair {
  return advance(to, from, -1);
}

export function gap(a: Pair, b: Pair): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}

export function inner(a: Pair, b: Pair): number {
  return a[0] * b[0] + a[1] * b[1];
}

export function wedge(a: Pair, b: Pair): number {
  return a[0] * b[1] - a[1] * b[0];
}

/** From one direction to another, anticlockwise, in (−π, π]. */
export function angleBetween(a: Pair, b: Pair): number {
  return Math.atan2(wedge(a, b), inner(a, b));
}

export function distanceToChord(point: Pair, from: Pair, to: Pair): number {
  const chord = between(from, to);
  const share = inner(between(from, point), chord) / inner(chord, chord) || 0;
  return gap(point, advance(from, chord, Math.min(1, Math.max(0, share))));
}

/** The longer side of the box round the points. */
export function spanOf(points: readonly Pair[]): number {
  const [low, high] = cornersOf(points);
  return Math.max(...between(low, high));
}

export function cornersOf(points: readonly Pair[]): [low: Pair, high: Pair] {
  const extreme = (pick: (a: number, b: number) => number): Pair =>
    points.reduce((a, b) => [pick(a[0], b[0]), pick(a[1], b[1])]);
  return [extreme(Math.min), extreme(Math.max)];
}
