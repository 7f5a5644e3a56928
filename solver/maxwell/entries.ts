// The entries of the coupled system that are neither a cell's nor a boundary integral: loads, terminals, idle unknowns.
import { EntryList, joinEntries, renumberEntries, type Entries } from '../linalg/sparse/entries.ts';
import { ONE } from '../math/complex.ts';
import type { Problem } from '../multilevel/problem.ts';
import { traceOn } from './carriers.ts';
import { isReciprocal, volumeForm, volumeLoads } from './coefficients.ts';
import { idleUnknowns, type Discretisation } from './discretisation.ts';
import { surfaceBorder, volumeBorder, type Terminal } from './ports/terminals.ts';

/** A one for each idle unknown from `from` up to `to`, numbered from there. */
function idleOnes(part: Discretisation, from: number, to: number): Entries {
  const list = new EntryList();
  for (const unknown of part.domain.cut ? idleUnknowns(part) : [])
    if (unknown >= from && unknown < to) list.add(unknown - from, unknown - from, ONE);
  return list.all;
}

/** In the numbering of the surface. */
export function surfaceEntries(part: Discretisation, terminals: Terminal[], k: number): Entries {
  return joinEntries(surfaceBorder(terminals, k), idleOnes(part, part.interiorCount, Infinity));
}

/** The terminals' own entries in the volume's numbering, for a system that has no surface. */
export function terminalEnds({ interiorCount }: Discretisation, terminals: Terminal[], k: number): Entries {
  return renumberEntries(surfaceBorder(terminals, k), (row) => (row < terminals.length ? interiorCount + row : -1));
}

export function volumeProblem(part: Discretisation, frequency: number, terminals: Terminal[]): Problem {
  const { model, space, interiorCount } = part;
  const entries = joinEntries(
    volumeLoads(part, frequency),
    volumeBorder(terminals, interiorCount),
    idleOnes(part, 0, interiorCount),
  );
  return { space, form: volumeForm(model, frequency), entries, symmetric: isReciprocal(model, frequency) };
}

/** Each face of a port couples its unknowns with the port's terminals. */
export function portLinks({ gates, carriers, numbering, interiorCount }: Discretisation): number[][] {
  return gates.flatMap(({ sides = [], first, count }) => {
    const terminals = Array.from({ length: count }, (_, i) => interiorCount + first + i);
    return sides.map((side) => [...traceOn(carriers, numbering, side).unknowns, ...terminals]);
  });
}
