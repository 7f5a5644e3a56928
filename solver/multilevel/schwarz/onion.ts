// Cuts a volume into nested shells: at each change of material on the way in, and where one material is thick.
import type { Graph } from '../../linalg/ordering/graph.ts';
import { Cover, elementsByLabel, type Region } from './cover.ts';
import { elementGraph, type Volume } from './volume.ts';

/** A shell pays if it owns enough of its elements, the others being overlap, and is not all but the whole volume. */
const SHARES = { leastOwn: 0.4, mostOfVolume: 0.9 };
/** A material is cut into shells of at least so many layers of elements and so many unknowns. */
const BAND = { layers: 3, unknowns: 20_000 };

export interface Peeling {
  /** The elements that the way in starts from. */
  outermost: Int32Array;
  /** Of each element. */
  materials: Int32Array;
  /** The layers by which a shell reaches into its neighbours. */
  overlap: number;
}

/** From the inside out. χ is 1 on a shell's own elements. */
export function peel(volume: Volume, { outermost, materials, overlap }: Peeling): Region[] {
  const cover = new Cover(volume.space);
  const layers = cover.layersFrom(outermost);
  const unknownsPerElement = volume.space.size / layers.length;
  const skins = elementsByLabel(countCrossings(elementGraph(volume), outermost, materials))
    .flatMap((skin) => intoBands(skin, layers, Math.floor((skin.length * unknownsPerElement) / BAND.unknowns)))
    .reverse();
  const pays = (own: Int32Array): boolean => {
    const { length } = cover.grow(own, overlap).elements;
    return own.length >= SHARES.leastOwn * length && length <= SHARES.mostOfVolume * layers.length;
  };
  const shells: Int32Array[] = [];
  let rest: Int32Array = new Int32Array();
  for (const skin of skins) {
    rest = joined(rest, skin);
    if (!pays(rest)) continue;
    shells.push(rest);
    rest = new Int32Array();
  }
  while (rest.length > 0 && shells.length > 0 && !pays(rest)) rest = joined(shells.pop() as Int32Array, rest);
  return [...shells, rest].filter(({ length }) => length > 0).map((own) => cover.grow(own, overlap));
}

function joined(first: Int32Array, second: Int32Array): Int32Array {
  const both = new Int32Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

/** For each element, the fewest changes of material on a way to it. */
function countCrossings({ size, start, items }: Graph, outermost: Int32Array, materials: Int32Array): Int32Array {
  const [crossings, seen] = [new Int32Array(size), new Uint8Array(size)];
  for (let count = 0, front = Array.from(outermost); front.length > 0; count++) {
    const beyond: number[] = [];
    for (let element = front.pop(); element !== undefined; element = front.pop()) {
      if (seen[element]) continue;
      seen[element] = 1;
      crossings[element] = count;
      for (let p = start[element]; p < start[element + 1]; p++)
        if (!seen[items[p]]) (materials[items[p]] === materials[element] ? front : beyond).push(items[p]);
    }
    front = beyond;
  }
  return crossings;
}

/** At most `most` bands of equal depth, from the outside in. */
function intoBands(skin: Int32Array, layers: Int32Array, most: number): Int32Array[] {
  const first = skin.reduce((least, element) => Math.min(least, layers[element]), Infinity);
  const depth = skin.reduce((deepest, element) => Math.max(deepest, layers[element] - first + 1), 0);
  const count = Math.max(1, Math.min(most, Math.floor(depth / BAND.layers)));
  const bands = skin.map((element) => Math.floor(((layers[element] - first) * count) / depth));
  return elementsByLabel(bands).map((band) => band.map((at) => skin[at]));
}
