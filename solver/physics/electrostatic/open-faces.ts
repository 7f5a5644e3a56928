// The asymptotic condition  n · ε∇u + α u = 0  with  α = m (n · εn) (r · n) / r².  In an isotropic medium it is exact on a
// surface of any shape for m = 1 and the field of a point charge at the centre, and on a sphere for any field that
// falls as r⁻ᵐ.
import type { Sampler } from '../../fem/sampler.ts';
import { EntryList, type Entries } from '../../linalg/sparse/entries.ts';
import { ONE } from '../../math/complex.ts';
import { dot, minus, vectorAt } from '../../math/vector.ts';
import type { Dielectrics } from './arrangement.ts';

/** The points of a rule on some of the open faces, each with its α. */
export function* overOpenFaces(
  { mesh, topology, cellMedium, permittivities, open }: Dielectrics,
  sampler: Sampler,
  faces: Iterable<number> = open?.faces ?? [],
): Generator<[point: Sampler, alpha: number]> {
  if (!open) return;
  for (const face of faces) {
    const order = sampler.space.order[sampler.elementOn(topology.faceCells[2 * face])];
    for (const point of sampler.overFaces(topology, 2 * order + mesh.order + 3, [face])) {
      const [r, n] = [minus(vectorAt(point.position, 0), open.centre), vectorAt(point.normal, 0)];
      const tensor = permittivities[cellMedium[point.cell]];
      const across = n.reduce((sum, x, i) => sum + x * dot(vectorAt(tensor, i), n), 0);
      yield [point, (open.decay * across * dot(r, n)) / dot(r, r)];
    }
  }
}

/** The matrix of ∮ t_i t_j on the open faces. `traceOf` gives t for each function of the element. */
export function openEntries(
  dielectrics: Dielectrics,
  sampler: Sampler,
  traceOf: (point: Sampler, alpha: number) => Float64Array,
): Entries {
  const list = new EntryList();
  for (const face of dielectrics.open?.faces ?? []) {
    const traces = Array.from(overOpenFaces(dielectrics, sampler, [face]), ([point, alpha]) =>
      traceOf(point, alpha).map((value) => value * Math.sqrt(point.weight)),
    );
    const integral = (i: number, j: number): number => traces.reduce((sum, trace) => sum + trace[i] * trace[j], 0);
    const squares = Array.from(sampler.unknowns, (_, f) => integral(f, f));
    // The functions of the other faces are zero here, but for rounding.
    const noise = 1e-24 * Math.max(...squares);
    const present = [...squares.keys()].filter((f) => squares[f] > noise);
    const unknowns = present.map((f) => sampler.unknowns[f]);
    list.addMatrix(unknowns, Float64Array.from(present.flatMap((i) => present.map((j) => integral(i, j)))), ONE);
  }
  return list.all;
}
