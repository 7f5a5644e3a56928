// The reduced H(curl) basis (S. Zaglmayr, 2006, chapter 6). Where only the curl of a field matters, the functions that
// are gradients add nothing, and are left out. The curls of the others are independent, but for Whitney's.
import { potentialFunctions } from './basis.ts';
import { elementsByCell, renumberSpace, type Space } from './space.ts';

/** Keeps the gradients only on the edges, faces and interiors of the cells `whole`. The unknowns keep their order. */
export function reducedSpace(space: Space, whole: Iterable<number> = []): Space {
  const { cells, order, start, unknowns } = space;
  const isKept = new Uint8Array(space.size).fill(1);
  const mark = (element: number, value: number): void => {
    for (const { gradient } of potentialFunctions(3, order[element])) {
      const unknown = gradient === undefined ? -1 : unknowns[start[element] + gradient];
      if (unknown >= 0) isKept[unknown] = value;
    }
  };
  order.forEach((p, element) => p > 1 && mark(element, 0));
  const elements = elementsByCell(
    space,
    cells.reduce((most, cell) => Math.max(most, cell + 1), 0),
  );
  for (const cell of whole) if (elements[cell] >= 0) mark(elements[cell], 1);
  let size = 0;
  return renumberSpace(
    space,
    Int32Array.from(isKept, (kept) => (kept ? size++ : -1)),
  );
}
