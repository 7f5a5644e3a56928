// The diagonal of the matrix. The triangles of an unknown touch, so the strips hold all of it but the images' part.
import { groupByLabel, listAt, transposeLists, type Lists } from '../../linalg/sparse/lists.ts';
import { complex, type Complex } from '../../math/complex.ts';
import { PairBlocks } from '../pair-blocks.ts';
import { countOriginals, type Surface } from '../surface.ts';
import type { StripDiagonals } from './strip-assembly.ts';

/** Gives the entry between an unknown and its images. */
function imageEntries(surface: Surface, k: number): (unknown: number) => Float64Array {
  const [pairs, originals] = [new PairBlocks(surface, k), countOriginals(surface)];
  const supports = [surface.electric, surface.magnetic].map(({ start, unknown }) =>
    transposeLists({ start: start.subarray(0, originals + 1), items: unknown }, surface.size),
  );
  // All the other unknowns share the first row and column.
  const places = new Int32Array(surface.size);
  return (unknown) => {
    const target = { rows: 2, values: new Float64Array(8), rowOf: places, columnOf: places };
    const triangles = new Set(supports.flatMap((support) => [...listAt(support, unknown)]));
    places[unknown] = 1;
    for (let first = originals; first < surface.patches.count; first += originals) {
      for (const outer of triangles)
        for (const inner of triangles) if (inner <= outer) pairs.add(target, outer, first + inner);
    }
    places[unknown] = 0;
    return target.values.subarray(6).map((part) => 2 * part);
  };
}

export function diagonalOf(
  surface: Surface,
  k: number,
  { items, values }: StripDiagonals,
): (unknown: number) => Complex {
  const places: Lists = groupByLabel(items, surface.size);
  let withImages: ReturnType<typeof imageEntries> | undefined;
  return (unknown) => {
    let [re, im] = (surface.images ?? 1) > 1 ? (withImages ??= imageEntries(surface, k))(unknown) : [0, 0];
    for (const place of listAt(places, unknown)) {
      re += values[2 * place];
      im += values[2 * place + 1];
    }
    return complex(re, im);
  };
}
