// Triangles with a common unknown write to the same columns. Each waits for the earlier ones, so sums are taken in the
// same order on any number of threads; a colouring puts such triangles far apart, so that the wait is rarely felt.
import { countOriginals, type Surface } from './surface.ts';

export interface Schedule {
  triangles: number[];
  /** For each place in `triangles`, the earlier places that must be finished first. */
  after: number[][];
}

export function scheduleTriangles(surface: Surface): Schedule {
  const { electric, magnetic, size } = surface;
  const unknowns = Array.from({ length: countOriginals(surface) }, (_, triangle) =>
    [electric, magnetic].flatMap(({ start, unknown }) => [...unknown.subarray(start[triangle], start[triangle + 1])]),
  );
  const coloursOf = Array.from({ length: size }, (): number[] => []);
  const colours = unknowns.map((own) => {
    const taken = new Set(own.flatMap((unknown) => coloursOf[unknown]));
    let colour = 0;
    while (taken.has(colour)) colour++;
    for (const unknown of own) coloursOf[unknown].push(colour);
    return colour;
  });
  // A later triangle has more partners, so it starts sooner.
  const triangles = [...colours.keys()].sort((a, b) => colours[a] - colours[b] || b - a);
  const lastWriter = new Int32Array(size).fill(-1);
  const after = triangles.map((triangle, place) => {
    const earlier = new Set(unknowns[triangle].map((unknown) => lastWriter[unknown]));
    for (const unknown of unknowns[triangle]) lastWriter[unknown] = place;
    return [...earlier].filter((other) => other >= 0);
  });
  return { triangles, after };
}
