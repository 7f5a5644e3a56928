// The families of elements. Each samples a function as a few rows, such as its value and its curl, and the rows come in
// parts that map from the reference element in one of four ways. With the frame of `mapping.ts`:
//
//   covariant  Σ c_i û_i / J       contravariant  Σ t_i û_i / J       scalar  û       density  û / J
import type { Complex } from '../math/complex.ts';
import { memoize } from '../math/memoize.ts';
import type { Dimension } from '../math/simplex.ts';
import { sharedFloat64 } from '../parallel/shared.ts';
import { basisFunctions, potentialFunctions, tabulateBasis, tabulatePotentials, type BasisFunction } from './basis.ts';
import { bernsteinFunctions, tabulateBernstein } from './bernstein-basis.ts';
import { fluxFunctions, tabulateFluxes } from './flux-basis.ts';
import { DETERMINANT, TANGENTS } from './mapping.ts';

export type FamilyName = 'curl' | 'flux' | 'scalar' | 'displacement' | 'bernstein' | 'enhanced-bernstein';

/** Unless it says otherwise, an element is a tetrahedron of H(curl). */
export interface ElementKind {
  family?: FamilyName;
  dimension?: Dimension;
}

interface Part {
  map: 'covariant' | 'contravariant' | 'scalar' | 'density';
  /** Its rows. */
  from: number;
  to: number;
}

export interface Family {
  rows: number;
  parts: Part[];
  partOf: Part[];
  /** The (test, trial) pairs of rows that a medium may couple. */
  entries: (readonly [number, number])[];
  /** But for Bernstein's, each basis is a prefix of that of the next order. */
  functions: (dimension: Dimension, order: number) => readonly BasisFunction[];
  /** At reference points, as `table[point][row][function]`. */
  tabulate: (dimension: Dimension, order: number, points: ArrayLike<number>) => Float64Array;
}

export const MOST_ROWS = 12;

function familyOf(
  maps: Part['map'][],
  couples: (test: Part, trial: Part) => boolean,
  basis: Pick<Family, 'functions' | 'tabulate'>,
): Family {
  let rows = 0;
  const parts = maps.map((map) => ({ map, from: rows, to: (rows += map.endsWith('variant') ? 3 : 1) }));
  const partOf = parts.flatMap((part) => Array.from({ length: part.to - part.from }, () => part));
  const entries = partOf.flatMap((test, i) =>
    partOf.flatMap((trial, j) => (couples(test, trial) ? [[i, j] as const] : [])),
  );
  return { rows, parts, partOf, entries, ...basis };
}

/** Each potential `copies` times over, with the four rows of each copy apart from the others'. */
function tabulateCopies(copies: number): Family['tabulate'] {
  return (dimension, order, points) => {
    const potentials = tabulatePotentials(dimension, order, points);
    const [n, count] = [copies * potentials.length, points.length / dimension];
    const table = new Float64Array(count * 4 * copies * n);
    for (let f = 0; f < n; f++) {
      const { jets } = potentials[Math.floor(f / copies)];
      for (let point = 0; point < count; point++) {
        const first = 4 * (copies * point + (f % copies));
        for (let row = 0; row < 4; row++) table[(first + row) * n + f] = jets[4 * point + ((row + 1) % 4)];
      }
    }
    return table;
  };
}

const displacementFunctions = memoize((dimension: Dimension, order: number): readonly BasisFunction[] =>
  potentialFunctions(dimension, order).flatMap(({ entity, index, order: lowest }) =>
    [0, 1, 2].map((component) => ({ entity, index: 3 * index + component, order: lowest, component })),
  ),
);

function bernsteinFamily(isEnhanced: boolean): Family {
  return familyOf(['covariant', 'density'], (test, trial) => test === trial, {
    functions: bernsteinFunctions,
    tabulate: (_, order, points) => tabulateBernstein(order, points, isEnhanced),
  });
}

export const FAMILIES: Record<FamilyName, Family> = {
  /** H(curl). Rows 0 to 2 are the value, and 3 to 5 the curl. */
  curl: familyOf(['covariant', 'contravariant'], (test, trial) => test === trial, {
    functions: basisFunctions,
    tabulate: tabulateBasis,
  }),
  /** H(div). Rows 0 to 2 are the value, and 3 is the divergence. Its triangles must lie in one plane. */
  flux: familyOf(['contravariant', 'density'], (test, trial) => test === trial, {
    functions: fluxFunctions,
    tabulate: tabulateFluxes,
  }),
  /** H¹. Rows 0 to 2 are the gradient, and 3 is the value. */
  scalar: familyOf(['covariant', 'scalar'], () => true, { functions: potentialFunctions, tabulate: tabulateCopies(1) }),
  /** Three times H¹. Rows 4a to 4a + 2 are the gradient of component a, and 4a + 3 is its value. */
  displacement: familyOf(
    ['covariant', 'scalar', 'covariant', 'scalar', 'covariant', 'scalar'],
    (test, trial) => test.map === trial.map,
    { functions: displacementFunctions, tabulate: tabulateCopies(3) },
  ),
  /** H(curl) on triangles in one plane, with one order for all. Rows 0 to 2 are the value, and 3 is the curl. */
  bernstein: bernsteinFamily(false),
  'enhanced-bernstein': bernsteinFamily(true),
};

export function functionsOf({ family = 'curl', dimension = 3 }: ElementKind, order: number): readonly BasisFunction[] {
  return FAMILIES[family].functions(dimension, order);
}

/** Writes P, row by row, which takes the rows on the reference element to those in space. */
export function pushForward({ rows, parts }: Family, frame: Float64Array, out: Float64Array): void {
  const inverse = 1 / frame[DETERMINANT];
  out.fill(0, 0, rows * rows);
  for (const { map, from } of parts) {
    const corner = (rows + 1) * from;
    if (map === 'scalar' || map === 'density') {
      out[corner] = map === 'scalar' ? 1 : inverse;
      continue;
    }
    for (let i = 0, vectors = map === 'covariant' ? 0 : TANGENTS; i < 3; i++)
      for (let axis = 0; axis < 3; axis++) out[corner + rows * axis + i] = inverse * frame[vectors + 3 * i + axis];
  }
}

/** The coefficient of a test function's row times a trial function's. */
export type Medium = (test: number, trial: number) => Complex | number;

/** The media of a form ∫ Σ C(i, j) v_i u_j: for each, the real parts of the family's entries, and then the imaginary ones. */
export function mediaOf(family: FamilyName, media: Medium[]): Float64Array {
  const { entries } = FAMILIES[family];
  const values = sharedFloat64(2 * entries.length * media.length);
  media.forEach((medium, index) =>
    entries.forEach(([test, trial], entry) => {
      const [given, at] = [medium(test, trial), 2 * entries.length * index + entry];
      values[at] = typeof given === 'number' ? given : given.re;
      values[at + entries.length] = typeof given === 'number' ? 0 : given.im;
    }),
  );
  return values;
}

/** One coefficient for the first three rows, and another for the rest. */
export function isotropic(leading: Complex | number, trailing: Complex | number): Medium {
  return (test, trial) => (test !== trial ? 0 : test < 3 ? leading : trailing);
}
