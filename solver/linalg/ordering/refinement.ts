// Fiduccia-Mattheyses refinement of a vertex separator S between the parts A and B. Moving v from S into A pulls its
// neighbours in B into S, so it gains w(v) − w(adj(v) ∩ B). A pass moves vertices one way only, best gain first and
// uphill for a while, and then goes back to the best state that it saw.
import { GainQueue } from './gain-queue.ts';
import type { Graph } from './graph.ts';

/** The side of a separator vertex. The two parts are the sides 0 and 1. */
export const SEPARATOR = 2;

export interface Bisection {
  sides: Uint8Array;
  /** The weight of each of the three sides. */
  weights: Int32Array;
}

const MOST_PASSES = 6;
const MOST_UPHILL_MOVES = 300;
/** No move makes a part heavier than this share of the graph. */
const LARGEST_SHARE = 0.65;

/** The separator's weight, over 4 s (1 − s) where s is the share of one part: unequal parts must earn their place. */
export function bisectionCost({ weights }: Bisection): number {
  const a = weights[0] + weights[SEPARATOR] / 2;
  const b = weights[1] + weights[SEPARATOR] / 2;
  if (weights[0] === 0 || weights[1] === 0) return Infinity;
  return weights[SEPARATOR] * (((a + b) * (a + b)) / (4 * a * b));
}

/** Holds the work arrays for graphs of up to `capacity` vertices. */
export class Refiner {
  private readonly queue: GainQueue;
  /** The vertices that have been in the separator during this pass, those that began there first. */
  private readonly members: Int32Array;
  private readonly moves: Int32Array;

  constructor(capacity: number) {
    this.queue = new GainQueue(capacity);
    this.members = new Int32Array(capacity);
    this.moves = new Int32Array(capacity);
  }

  /** Improves `sides` in place. */
  refine(graph: Graph, sides: Uint8Array): Bisection {
    const bisection = { sides, weights: new Int32Array(3) };
    let count = 0;
    for (let v = 0; v < graph.size; v++) {
      bisection.weights[sides[v]] += graph.weights[v];
      if (sides[v] === SEPARATOR) this.members[count++] = v;
    }
    const lighter = bisection.weights[0] < bisection.weights[1] ? 0 : 1;
    for (let pass = 0, failures = 0; pass < MOST_PASSES && failures < 2; pass++) {
      const before = bisectionCost(bisection);
      count = this.pass(graph, bisection, count, (lighter + pass) % 2);
      failures = bisectionCost(bisection) < before ? 0 : failures + 1;
    }
    return bisection;
  }

  /** Moves vertices into the part `to`. Takes and returns the number of vertices in the separator. */
  private pass(graph: Graph, bisection: Bisection, count: number, to: number): number {
    const { start, items, weights } = graph;
    const { sides, weights: totals } = bisection;
    const { queue, members, moves } = this;
    const from = 1 - to;
    const patience = Math.min(count, MOST_UPHILL_MOVES);
    const heaviest = LARGEST_SHARE * (totals[0] + totals[1] + totals[SEPARATOR]);
    for (let k = 0; k < count; k++) queue.insert(members[k], gain(graph, sides, members[k], from));

    let moved = 0;
    let bestCost = bisectionCost(bisection);
    let bestMoved = 0;
    let bestCount = count;
    while (queue.length > 0 && moved - bestMoved < patience) {
      const v = queue.pop();
      if (totals[to] + weights[v] > heaviest) break;
      place(graph, bisection, (moves[moved++] = v), to);
      for (let p = start[v], end = start[v + 1]; p < end; p++) {
        if (sides[items[p]] === from) this.pull(graph, bisection, (members[count++] = items[p]), from);
      }
      const cost = bisectionCost(bisection);
      if (cost < bestCost) {
        bestCost = cost;
        bestMoved = moved;
        bestCount = count;
      }
    }
    queue.clear();

    while (moved > bestMoved) place(graph, bisection, moves[--moved], SEPARATOR);
    while (count > bestCount) place(graph, bisection, members[--count], from);
    let remaining = 0;
    for (let k = 0; k < count; k++) if (sides[members[k]] === SEPARATOR) members[remaining++] = members[k];
    return remaining;
  }

  /** Takes v from the part `from` into the separator, which makes its neighbours there cheaper to move. */
  private pull(graph: Graph, bisection: Bisection, v: number, from: number): void {
    const { start, items, weights } = graph;
    const { sides } = bisection;
    place(graph, bisection, v, SEPARATOR);
    let ownGain = weights[v];
    for (let p = start[v], end = start[v + 1]; p < end; p++) {
      const u = items[p];
      if (sides[u] === from) ownGain -= weights[u];
      else if (sides[u] === SEPARATOR) this.queue.raise(u, weights[v]);
    }
    this.queue.insert(v, ownGain);
  }
}

function gain({ start, items, weights }: Graph, sides: Uint8Array, v: number, from: number): number {
  let sum = weights[v];
  for (let p = start[v], end = start[v + 1]; p < end; p++) if (sides[items[p]] === from) sum -= weights[items[p]];
  return sum;
}

function place(graph: Graph, { sides, weights }: Bisection, v: number, side: number): void {
  weights[sides[v]] -= graph.weights[v];
  weights[side] += graph.weights[v];
  sides[v] = side;
}
