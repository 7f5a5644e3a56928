// Minimum degree on a small piece of a graph. The piece's halo (its neighbours outside, all eliminated later or never)
// counts in the degrees but cannot be chosen. The elimination graph is held exactly, one row of bits per vertex.
import type { Graph } from './graph.ts';

interface EliminationGraph {
  /** The length of a row, in 32-bit words. */
  words: number;
  /** Row k has a bit for each neighbour of the piece's vertex k, and one for k itself. */
  rows: Int32Array;
  /** The weight of the vertex behind each bit. */
  weights: number[];
  /** The weight of each vertex's neighbours. */
  degrees: Int32Array;
}

/** Reorders `piece` in place. Vertices with `absent[v]` set have been eliminated already. */
export function orderByMinimumDegree(graph: Graph, piece: Int32Array, absent: Uint8Array): void {
  const state = eliminationGraph(graph, piece, absent);
  const { degrees } = state;
  const vertices = piece.slice();
  const waiting = vertices.map((_, k) => k);
  for (let step = 0; step < piece.length; step++) {
    let best = step;
    for (let k = step + 1; k < piece.length; k++) if (degrees[waiting[k]] < degrees[waiting[best]]) best = k;
    const pivot = waiting[best];
    waiting[best] = waiting[step];
    piece[step] = vertices[pivot];
    eliminate(state, pivot);
  }
}

function eliminationGraph(graph: Graph, piece: Int32Array, absent: Uint8Array): EliminationGraph {
  const { start, items } = graph;
  const bitOf = new Map<number, number>();
  const weights: number[] = [];
  const bit = (v: number): number => {
    const known = bitOf.get(v);
    if (known !== undefined) return known;
    bitOf.set(v, weights.length);
    return weights.push(graph.weights[v]) - 1;
  };
  piece.forEach(bit);
  const neighbours = Array.from(piece, (v) => {
    const bits = [];
    for (let p = start[v]; p < start[v + 1]; p++) if (!absent[items[p]]) bits.push(bit(items[p]));
    return bits;
  });

  const words = Math.ceil(weights.length / 32);
  const rows = new Int32Array(piece.length * words);
  const degrees = new Int32Array(piece.length);
  neighbours.forEach((bits, k) => {
    rows[k * words + (k >> 5)] |= 1 << k;
    for (const b of bits) {
      rows[k * words + (b >> 5)] |= 1 << b;
      degrees[k] += weights[b];
    }
  });
  return { words, rows, weights, degrees };
}

/** Joins the neighbours of the pivot to each other, and takes the pivot out of their rows. */
function eliminate({ words, rows, weights, degrees }: EliminationGraph, pivot: number): void {
  const source = pivot * words;
  rows[source + (pivot >> 5)] &= ~(1 << pivot);
  for (let word = 0; 32 * word < degrees.length; word++) {
    for (let bits = rows[source + word]; bits !== 0; bits &= bits - 1) {
      const k = 32 * word + lowestBit(bits);
      if (k >= degrees.length) break;
      rows[k * words + (pivot >> 5)] &= ~(1 << pivot);
      let degree = degrees[k] - weights[pivot];
      for (let w = 0; w < words; w++) {
        let fill = rows[source + w] & ~rows[k * words + w];
        rows[k * words + w] |= fill;
        for (; fill !== 0; fill &= fill - 1) degree += weights[32 * w + lowestBit(fill)];
      }
      degrees[k] = degree;
    }
  }
}

function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
}
