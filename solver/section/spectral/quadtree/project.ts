// Where on its loop each vertex of a staircase goes: in order, near to where it is, and one to each pin.
import { gap, type Pair } from '../../../cad/solids/plane.ts';
import type { Loop, Pin } from './loops.ts';
import { inCells, verticesNear, type Staircase } from './staircase.ts';
import { keyOf, type Lattice } from './tree.ts';

export interface Footing {
  at: number;
  pin?: Pin;
}

/** One for each step, or nothing if the pins are too many for them. */
export function project(loop: Loop, staircase: Staircase, lattice: Lattice): Footing[] | undefined {
  const vertices = staircase.steps.map(({ vertex }) => vertex);
  const marks = loop.pins.length > 0 ? loop.pins : [loop.polygon[0]];
  const chosen = assign(
    marks.map(({ point }) => inCells(point, lattice)),
    vertices,
  );
  if (!chosen) return undefined;
  const [nearest, count, footings] = [nearestPlaces(staircase), vertices.length, [] as Footing[]];
  marks.forEach(({ at: from }, i) => {
    const isLast = i + 1 === marks.length;
    const [first, last] = [chosen[i], isLast ? chosen[0] + count : chosen[i + 1]];
    const to = isLast ? marks[0].at + loop.length : marks[i + 1].at;
    const even = Array.from({ length: last - first + 1 }, (_, k) => from + ((to - from) * k) / (last - first));
    const projected = even.map((guess, k) => {
      if (k === 0 || k === last - first) return guess;
      const at = nearest.get(keyOf(...vertices[(first + k) % count]))?.at ?? guess;
      return Math.min(to, Math.max(from, at + loop.length * Math.round((guess - at) / loop.length)));
    });
    // A share of even spacing keeps apart those that land on one place.
    let places = projected.sort((a, b) => a - b).map((at, k) => at + 0.02 * (even[k] - at));
    for (let round = 0; round < 2; round++)
      places = places.map((at, k, all) => (k > 0 && k < last - first ? (all[k - 1] + 2 * at + all[k + 1]) / 4 : at));
    for (let k = 0; k < last - first; k++)
      footings[(first + k) % count] = { at: places[k], pin: k === 0 ? loop.pins.at(i) : undefined };
  });
  return footings;
}

function nearestPlaces({ samples }: Staircase): Map<number, { at: number; distance: number }> {
  const nearest = new Map<number, { at: number; distance: number }>();
  for (const { point, at } of samples) {
    for (const vertex of verticesNear(point, 1.5)) {
      const [key, distance] = [keyOf(...vertex), gap(point, vertex)];
      if (distance < (nearest.get(key)?.distance ?? Infinity)) nearest.set(key, { at, distance });
    }
  }
  return nearest;
}

/** Rising numbers of vertices, counted on past the end, with the least sum of squared distances from the marks. */
function assign(marks: Pair[], vertices: Pair[]): number[] | undefined {
  interface Choice {
    index: number;
    cost: number;
    before?: Choice;
  }
  const count = vertices.length;
  const near = marks.map((mark) =>
    vertices.flatMap((vertex, index) => (gap(mark, vertex) < 2.2 ? { index, cost: gap(mark, vertex) ** 2 } : [])),
  );
  const cheapest = (choices: Choice[]): Choice | undefined => choices.toSorted((a, b) => a.cost - b.cost).at(0);
  const ends = near[0].flatMap((first) =>
    near.slice(1).reduce(
      (reached: Choice[], options) =>
        options.flatMap((option) => {
          const index = option.index + (option.index < first.index ? count : 0);
          const before = cheapest(reached.filter((other) => other.index < index));
          return before ? { index, cost: before.cost + option.cost, before } : [];
        }),
      [first],
    ),
  );
  const chosen: number[] = [];
  for (let choice = cheapest(ends); choice; choice = choice.before) chosen.unshift(choice.index);
  return chosen.length > 0 ? chosen : undefined;
}
