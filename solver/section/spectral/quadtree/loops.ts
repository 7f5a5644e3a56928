// The outline as closed curves, one within another, each running anticlockwise with its length for a parameter.
import { angleBetween, between, gap, inner, wedge, type Pair } from '../../../cad/solids/plane.ts';
import { SolveError } from '../../../errors.ts';
import { gaussRule } from '../../../math/quadrature.ts';
import { pointOn, tangentOn, type Curve } from '../../curve.ts';
import { METAL, type Piece } from '../../model.ts';

/** Into how many steps a curved piece is cut to measure it. */
const STEPS = 10;
/** Pieces whose ways part by more, in radians, are not one smooth curve. */
const LEAST_BREAK = 2e-3;

/** A place on a loop that must be a vertex. */
export interface Pin {
  at: number;
  point: Pair;
  /** The angle through which the loop turns there. A change of wall counts as half a turn. */
  kink: number;
}

export class Loop {
  readonly pieces: Piece[];
  readonly length: number;
  readonly pins: Pin[] = [];
  /** The corners of a polygon close to it, the first of them again at the end. */
  readonly polygon: { point: Pair; at: number }[] = [];
  /** How far its pieces stray from one smooth curve, between the pins. */
  readonly roughness: number = 0;
  /** The loop next around it, or −1. */
  parent = -1;
  /** The length along the loop at each step of each piece. */
  private readonly knots: number[][] = [];

  constructor(pieces: Piece[]) {
    this.pieces = pieces;
    let length = 0;
    for (const { curve } of pieces) {
      const knots = lengthsAlong(curve).map((own) => length + own);
      knots.slice(0, -1).forEach((at, i) => this.polygon.push({ point: pointOn(curve, i / (knots.length - 1)), at }));
      this.knots.push(knots);
      length = knots[knots.length - 1];
    }
    this.length = length;
    this.polygon.push({ point: pieces[0].curve[0], at: length });
    for (const [i, piece] of pieces.entries()) {
      const before = pieces[(i || pieces.length) - 1];
      const { kink, stray, isBreak } = seamOf(before.curve, piece.curve);
      const [at, point] = [this.knots[i][0], piece.curve[0]];
      if (before.wall !== piece.wall) this.pins.push({ at, point, kink: Math.PI });
      else if (isBreak) this.pins.push({ at, point, kink });
      else this.roughness = Math.max(this.roughness, stray);
    }
  }

  /** The regions inside and outside. */
  get sides(): Piece['sides'] {
    return this.pieces[0].sides;
  }

  /** The length from one place forwards to another. */
  ahead(from: number, to: number): number {
    return to - from - this.length * Math.floor((to - from) / this.length);
  }

  pointAt(at: number): Pair {
    const [{ curve }, t] = this.locate(at);
    return pointOn(curve, t);
  }

  /** Of unit length. */
  wayAt(at: number): Pair {
    const [{ curve }, t] = this.locate(at);
    const [x, y] = tangentOn(curve, t);
    return [x / Math.hypot(x, y), y / Math.hypot(x, y)];
  }

  /** The piece, and its own parameter by interpolation between the steps. */
  locate(given: number): [Piece, number] {
    const at = this.ahead(0, given);
    let [low, high] = [0, this.knots.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.knots[middle][0] <= at) low = middle;
      else high = middle;
    }
    const knots = this.knots[low];
    let t = 0;
    for (let i = 1; i < knots.length; i++) {
      let term = i / (knots.length - 1);
      for (let k = 0; k < knots.length; k++) if (k !== i) term *= (at - knots[k]) / (knots[i] - knots[k]);
      t += term;
    }
    return [this.pieces[low], t];
  }

  holds([x, y]: Pair): boolean {
    let isInside = false;
    for (let i = 1; i < this.polygon.length; i++) {
      const [a, b] = [this.polygon[i - 1].point, this.polygon[i].point];
      if (a[1] > y !== b[1] > y && a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1]) > x) isInside = !isInside;
    }
    return isInside;
  }
}

export function refusal(cause: string, [x, y]: Pair): SolveError {
  const place = `(${[x, y].map((value) => Number(value.toPrecision(4))).join(', ')}) m`;
  const message = `Spectral elements cannot mesh the cross section at ${place}: ${cause}. Use the "overlap" algorithm.`;
  return new SolveError({ message, path: ['study', 'algorithm'] });
}

export function loopsOf(given: Piece[]): Loop[] {
  const pieces = given.filter(({ sides }) => sides.some((side) => side !== METAL));
  const meeting = new Map<number, Piece[]>();
  for (const piece of pieces) for (const end of piece.ends) meeting.set(end, [...(meeting.get(end) ?? []), piece]);
  for (const [vertex, { length, 0: piece }] of meeting) {
    if (length === 2) continue;
    const place = pointOn(piece.curve, piece.ends.indexOf(vertex));
    throw refusal(length === 1 ? 'a sheet of no thickness ends there' : 'three or more curves meet there', place);
  }
  const [left, chains] = [new Set(pieces), [] as Piece[][]];
  for (const first of left) {
    const chain: Piece[] = [];
    for (let next: Piece | undefined = first, vertex = first.ends[0]; next;) {
      left.delete(next);
      chain.push(next.ends[0] === vertex ? next : reversed(next));
      vertex = chain[chain.length - 1].ends[1];
      next = meeting.get(vertex)?.find((other) => left.has(other));
    }
    chains.push(areaOf(chain) > 0 ? chain : chain.map(reversed).reverse());
  }
  const sized = chains.map((chain) => ({ chain, area: areaOf(chain) })).sort((a, b) => b.area - a.area);
  const loops = sized.map(({ chain }) => new Loop(chain));
  loops.forEach((loop, i) => {
    const { point } = loop.polygon[0];
    const mayHold = (other: Loop): boolean => gap(point, other.polygon[0].point) < other.length / 2;
    loop.parent = loops.findLastIndex((other, k) => k < i && mayHold(other) && other.holds(point));
  });
  return loops;
}

function reversed({ curve, ends, sides, wall }: Piece): Piece {
  return { curve: curve.toReversed(), ends: [ends[1], ends[0]], sides: [sides[1], sides[0]], wall };
}

function areaOf(chain: Piece[]): number {
  const points = chain.flatMap(({ curve }) => curve.map((point) => between(chain[0].curve[0], point)));
  return points.slice(1).reduce((sum, to, i) => sum + wedge(points[i], to) / 2, 0);
}

function lengthsAlong(curve: Curve): number[] {
  if (curve.length === 2) return [0, gap(curve[0], curve[1])];
  const [{ points, weights }, lengths] = [gaussRule(4), [0]];
  for (let step = 0; step < STEPS; step++) {
    const speeds = Array.from(points, (t, i) => weights[i] * Math.hypot(...tangentOn(curve, (step + t) / STEPS)));
    lengths.push(lengths[step] + speeds.reduce((a, b) => a + b) / STEPS);
  }
  return lengths;
}

/** Carries one curve on a little past its end, and sees how far it strays from the next. */
function seamOf(before: Curve, after: Curve): { kink: number; stray: number; isBreak: boolean } {
  const [arriving, leaving] = [tangentOn(before, 1), tangentOn(after, 0)];
  const speeds = [Math.hypot(...arriving), Math.hypot(...leaving)];
  const [reach, kink] = [Math.min(...speeds) / 8, Math.abs(angleBetween(arriving, leaving))];
  if (kink > LEAST_BREAK) return { kink, stray: 0, isBreak: true };
  const beyond = pointOn(before, 1 + reach / speeds[0]);
  let t = reach / speeds[1];
  for (let round = 0; round < 3; round++) {
    const way = tangentOn(after, t);
    t += inner(between(pointOn(after, t), beyond), way) / inner(way, way);
  }
  const stray = gap(pointOn(after, t), beyond);
  return { kink, stray, isBreak: stray > LEAST_BREAK * reach || (before.length === 2) !== (after.length === 2) };
}
