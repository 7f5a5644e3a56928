// Tears a mesh into its elements, and says how they are tied together again. The vertices and the modes of a side up to
// degree l are primal: they are given by the unknowns of the coarse problem. The other modes are dual: a multiplier
// makes their jump vanish.
//
// Where a side meets several, its modes all enter the low modes of those, and so are all primal. The fine sides then take
// every mode from it, which needs no further unknown and no multiplier. One of a lower degree takes the projection, as in
// the mortar method.
import type { Pair } from '../../cad/solids/plane.ts';
import { realMap, type AddWeight, type RealMap } from '../../linalg/sparse/real-map.ts';
import { DisjointSets } from '../../math/disjoint-sets.ts';
import { modesAt, restrictionOf } from './basis.ts';
import { chordOf } from './blend.ts';
import { SIDE_ENDS, type Joint, type Quad, type QuadSide } from './quads.ts';
import { slotCount, slotsOfSide, type Shape, type SideModes } from './shape.ts';

export interface Ties {
  quads: Quad[];
  /** Across these the field is continuous. */
  joints: Joint[];
  /** On these it is given. */
  held: QuadSide[];
  degreeOf: (quad: number) => number;
  /** The l that a side asks for. */
  primalOf: (side: QuadSide) => number;
  /** Whether neighbours get Robin terms of opposite signs, with which no element resonates. */
  isResonanceProof: boolean;
}

export interface Tearing {
  shapes: Shape[];
  /** The first slot of each element, and the number of all. */
  start: number[];
  /** Gives the primal slots from the coarse unknowns. */
  primal: RealMap;
  /** For each multiplier, the one or two slots whose jump it closes. */
  jumps: Term[][];
}

type Term = [index: number, weight: number];

export function tear(ties: Ties): Tearing {
  const shapes = shapesOf(ties);
  if (ties.isResonanceProof) addRobinTerms(ties, shapes);
  const start = [0];
  shapes.forEach((shape, quad) => start.push(start[quad] + slotCount(shape)));
  const slots = { shapes, start };
  const duals = (side: QuadSide, jump: (slot: number, mode: number) => Term[]): Term[][] =>
    slotsOn(slots, side)
      .map(jump)
      .slice(shapes[side.quad].sides[side.side].primal + 1);
  const jumps = [
    ...ties.held.flatMap((side) => duals(side, (slot) => [[slot, 1]])),
    ...ties.joints.flatMap(({ fine, coarse, isReversed }) => {
      const others = slotsOn(slots, coarse);
      return duals(fine, (slot, mode) => [
        [slot, 1],
        [others[mode], isReversed && mode % 2 === 1 ? 1 : -1],
      ]);
    }),
  ];
  return { ...slots, jumps, primal: primalMap(ties, slots) };
}

/** By mode. */
export function slotsOn({ shapes, start }: Pick<Tearing, 'shapes' | 'start'>, { quad, side }: QuadSide): number[] {
  return slotsOfSide(shapes[quad], side).map((slot) => start[quad] + slot);
}

/** Where the fine side starts and ends, in the u of the coarse one. */
export function stretchOf({ part: [from, to], isReversed }: Joint): Pair {
  return isReversed ? [2 * to - 1, 2 * from - 1] : [2 * from - 1, 2 * to - 1];
}

/** Equal sides have the lesser of their degrees, and the larger of their l. */
function shapesOf({ quads, joints, held, degreeOf, primalOf }: Ties): Shape[] {
  const shapes = quads.map((_, quad): Shape => {
    const degree = degreeOf(quad);
    return { degree, sides: SIDE_ENDS.map(() => ({ degree, primal: degree, robin: 0 })) };
  });
  const modesOf = ({ quad, side }: QuadSide): SideModes => shapes[quad].sides[side];
  for (const side of held) modesOf(side).primal = Math.min(modesOf(side).degree, primalOf(side));
  for (const { fine, coarse, part } of joints) {
    const degree = Math.min(modesOf(fine).degree, modesOf(coarse).degree);
    const primal = Math.min(degree, Math.max(primalOf(fine), primalOf(coarse)));
    if (part[1] - part[0] < 1) Object.assign(modesOf(fine), { degree, primal: degree });
    else for (const side of [fine, coarse]) Object.assign(modesOf(side), { degree, primal });
  }
  return shapes;
}

/** The signs alternate with the depth of a breadth-first search, so each element has a neighbour of the other sign. */
function addRobinTerms({ quads, joints }: Ties, shapes: Shape[]): void {
  const torn = joints.filter(
    ({ fine: { quad, side } }) => shapes[quad].sides[side].primal < shapes[quad].sides[side].degree,
  );
  const [neighbours, signs] = [quads.map((): number[] => []), new Int8Array(quads.length)];
  for (const { fine, coarse } of torn) {
    neighbours[fine.quad].push(coarse.quad);
    neighbours[coarse.quad].push(fine.quad);
  }
  for (const root of quads.keys()) {
    if (signs[root] !== 0) continue;
    const queue = [root];
    signs[root] = 1;
    for (const quad of queue) {
      for (const next of neighbours[quad]) {
        if (signs[next] !== 0) continue;
        signs[next] = -signs[quad];
        queue.push(next);
      }
    }
  }
  for (const { fine, coarse } of torn) {
    if (signs[fine.quad] === signs[coarse.quad]) continue;
    // In single precision, so that congruent elements get the very same number.
    const half = Math.fround(chordOf(quads[fine.quad].sides[fine.side]) / 2);
    for (const { quad, side } of [fine, coarse]) shapes[quad].sides[side].robin = signs[quad] * half;
  }
}

function primalMap({ joints, held }: Ties, slots: Pick<Tearing, 'shapes' | 'start'>): RealMap {
  const { shapes, start } = slots;
  const count = start[shapes.length];
  const same = new DisjointSets(count);
  const dependent: [slot: number, terms: Term[]][] = held.flatMap((side) =>
    slotsOn(slots, side).map((slot): [number, Term[]] => [slot, []]),
  );
  for (const joint of joints) {
    const [fine, coarse, ends] = [slotsOn(slots, joint.fine), slotsOn(slots, joint.coarse), stretchOf(joint)];
    const [degree, { primal }] = [coarse.length - 1, shapes[joint.fine.quad].sides[joint.fine.side]];
    const termsOf = (row: number[]): Term[] => row.map((weight, mode) => [coarse[mode], weight]);
    ends.forEach((u, end) => {
      if (Math.abs(u) === 1) same.merge(fine[end], coarse[(1 + u) / 2]);
      else dependent.push([fine[end], termsOf(modesAt(degree, u).values)]);
    });
    const restriction = restrictionOf(degree, ...ends);
    for (let mode = 2; mode <= primal; mode++) dependent.push([fine[mode], termsOf(restriction[mode])]);
  }
  const given = new Map(dependent.reverse().map(([slot, terms]) => [same.find(slot), terms]));
  const unknowns = new Map<number, number>();
  shapes.forEach(({ sides }, quad) =>
    sides.forEach(({ primal }, side) => {
      for (const slot of slotsOn(slots, { quad, side }).slice(0, primal + 1))
        if (!given.has(same.find(slot)) && !unknowns.has(same.find(slot))) unknowns.set(same.find(slot), unknowns.size);
    }),
  );
  // The ends of a side on which a vertex hangs may hang themselves.
  const expand = (slot: number, factor: number, add: AddWeight): void => {
    const unknown = unknowns.get(same.find(slot));
    if (unknown !== undefined) add(unknown, factor);
    for (const [other, weight] of given.get(same.find(slot)) ?? [])
      if (weight !== 0) expand(other, factor * weight, add);
  };
  return realMap(count, unknowns.size, (slot, add) => expand(slot, 1, add));
}
