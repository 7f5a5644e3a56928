// A solution on the volume mesh, with the quantities that can be read from it. It is plain data, which users keep in files.
import { FAMILIES, type FamilyName } from '../../fem/families.ts';
import type { Space } from '../../fem/space.ts';
import { complex, type Complex } from '../../math/complex.ts';
import type { Mesh } from '../../mesh/mesh.ts';

/** What one expansion adds to a quantity, wherever it has an element. */
export interface Term {
  expansion: number;
  /** Complex, as [medium][component][row of the family]. */
  weights: Float64Array;
  /** One for each state, where they differ. */
  factors?: Complex[];
}

export interface Reading {
  /** Its name in files, such as "E" or "temperature", and in the app. */
  name: string;
  title: string;
  /** One of `results/columns.ts`. */
  unit: string;
  components: number;
  terms: Term[];
  /** Added to the real parts, as [state][medium][component]. */
  constants?: Float64Array;
  /** Whether only the length of the components counts, times itself if it is "squared". */
  reduced?: 'length' | 'squared';
  /** Of a scalar or a reduced one: added last, by medium, in every state. */
  offsets?: Float64Array;
}

export interface VolumeSolution {
  mesh: Mesh;
  /** The tetrahedra that have a field, and the medium of each one of the mesh. */
  cells: Int32Array;
  cellMedium: Int32Array;
  /** Modes, excitations or times. A label ends the names of its quantities, unless it is empty. */
  states: { label: string; title: string; number: number }[];
  /** The column of a table that holds the states' numbers, such as "mode" or "time_s". One state needs none. */
  coordinate?: string;
  /** Each has a column for each state, or one for all. */
  expansions: { space: Space; values: { rows: number; columns: number; values: Float64Array | Float32Array } }[];
  /** The first is shown first. */
  readings: Reading[];
  /** Whether the quantities are plain numbers, and no phasors. */
  isReal: boolean;
  /** The name of the reading that moves the points. */
  displacement?: string;
}

/** `weightOf` gives the share of a row of the family in a component. */
export function termOf(
  expansion: number,
  shape: { family: FamilyName; media: number; components: number },
  weightOf: (medium: number, component: number, row: number) => Complex | number,
): Term {
  const [{ rows }, { media, components }] = [FAMILIES[shape.family], shape];
  const weights = new Float64Array(2 * media * components * rows);
  for (let at = 0; 2 * at < weights.length; at++) {
    const weight = weightOf(Math.floor(at / (rows * components)), Math.floor(at / rows) % components, at % rows);
    const { re, im } = typeof weight === 'number' ? complex(weight) : weight;
    weights.set([re, im], 2 * at);
  }
  return { expansion, weights };
}
