// Adjoint derivatives for a design: which of its variables have them, how to ask for them, and how to read them.
import { usesOf } from '../case/parameter-uses.ts';
import type { Case } from '../case/read.ts';
import type { CaseFile } from '../case/schema.ts';
import { Scope } from '../case/scope.ts';
import { isWaveStudy } from '../case/study-kinds.ts';
import { InputError } from '../errors.ts';
import { complex, divide, scale, type Complex } from '../math/complex.ts';
import { DEGREE } from '../math/constants.ts';
import { isDecibels } from '../results/columns.ts';
import { fromDecibels } from '../results/network/table.ts';
import type { Table } from '../results/results.ts';
import { derivativeKeys, derivativesName } from '../results/tables/derivatives.ts';
import { LEAST_FREQUENCIES } from '../studies/band/choice.ts';
import { readParameter } from '../studies/derivatives/settings.ts';
import { readFrequencies } from '../studies/frequencies.ts';
import type { Evaluation } from './design.ts';
import { valuesOf, type Selection } from './measures.ts';
import type { Variable } from './variables.ts';

export interface Slopes {
  /** For each row of the selection: the scattering amplitude in metres, the entry of S, or the periodic coefficient. */
  values: Complex[];
  /** Their derivatives by the variable in SI. */
  slopes: Complex[];
  /** Those of the selected column itself, in decibels or degrees. They are 0 where the value is 0. */
  ofColumn: number[];
}

const COLUMN = /^([vh]{2}|s\d+(?:_\d+)?|(?:reflection|transmission)(?:_t[em]){1,2})_(?:db|dbsm|phase_deg)$/;

/** Whether a measure of this column has derivatives: the size or the phase of an amplitude, of S or of a coefficient. */
export const hasDerivatives = (column: string): boolean => COLUMN.test(column);

/**
 * Whether every point can be differentiated by the variable, and whether that pays. It needs no mesh, so it says no where
 * only the mesh could tell. `values` are those to try beside the case's own, such as the bounds.
 */
export function qualifies(given: Case, variable: Variable, values: readonly number[] = []): boolean {
  const { file, unit, place } = given;
  if (!isWaveStudy(file.study.type) || mayMoveWaves(file, variable.name)) return false;
  try {
    const frequencies = readFrequencies(given);
    // Derivatives would cost a sweep its interpolation.
    const isLong = file.study.type !== 'rcs' && frequencies.length >= LEAST_FREQUENCIES;
    if (file.solver.sweep === 'adaptive' || (file.solver.sweep === 'auto' && isLong)) return false;
    for (const value of [variable.nominal, ...values]) {
      const parameters = { ...file.parameters, [variable.name]: variable.write(value) };
      const scope = new Scope(parameters, {}, unit.metres, place.at('parameters'));
      readParameter({ ...given, file: { ...file, parameters }, scope }, variable.name, frequencies, place);
    }
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** The modes of a wave port, or the half spaces of a periodic cell. */
function mayMoveWaves(file: CaseFile, name: string): boolean {
  const { study, ports = [], geometry, materials, boundaries } = file;
  if (study.type !== 'periodic') return ports.some(({ type }) => type === 'wave');
  const changed = usesOf(file, name).material.flatMap(([section, key]) => (section === 'materials' ? [key] : []));
  const absorbs =
    Object.values(materials).some(({ matchedLayer }) => matchedLayer) ||
    Object.values(boundaries).some((entry) => (typeof entry === 'string' ? entry : entry.type) === 'absorbing');
  const endsInAir = geometry.solids !== undefined && study.addAir !== false && !absorbs;
  return changed.length > 0 && (!endsInAir || changed.includes('air'));
}

/** For `Design.amend`. The variables are ones that qualify. */
export function withDerivatives(file: CaseFile, variables: readonly Variable[]): CaseFile {
  const { study } = file;
  if (variables.length === 0 || (study.type !== 'rcs' && study.type !== 'antenna' && study.type !== 'periodic'))
    return file;
  const derivatives = [...new Set([...(study.derivatives ?? []), ...variables.map(({ name }) => name)])];
  return { ...file, study: { ...study, derivatives } };
}

/** Nothing if the column or the variable has none. `tables` and `scope` are those of the selection's point. */
export function slopesOf(
  { table, column, rows }: Selection,
  variable: Variable,
  tables: Table[],
  scope: Evaluation['scope'],
): Slopes | undefined {
  const stem = COLUMN.exec(column.key)?.[1] ?? '';
  const keys = derivativeKeys(stem, variable.name);
  const own = tables.find(({ name }) => name === derivativesName(table.name));
  if (!own?.columns.some(({ key }) => key === keys[0])) return undefined;
  // The table's are by the parameter as it is written, and a bare length is in the case's unit.
  const written = scope.measure(variable.write(1), { error: (message) => new InputError(message) }).value;
  const [real, imaginary] = keys.map((key) => valuesOf(own, key, rows));
  const slopes = real.map((re, i) => scale(complex(re, imaginary[i]), written));
  const isArea = table.columns.some(({ key }) => key === `${stem}_dbsm`);
  const [sizes, phases] = [isArea ? 'dbsm' : 'db', 'phase_deg'].map((unit) => valuesOf(table, `${stem}_${unit}`, rows));
  const values = sizes.map((size, i) => scale(fromDecibels(size, phases[i]), isArea ? (4 * Math.PI) ** -0.5 : 1));
  const ofColumn = values.map((value, i) => {
    const { re, im } = divide(slopes[i], value);
    const slope = isDecibels(column.unit) ? (20 / Math.LN10) * re : im / DEGREE;
    return Number.isFinite(slope) ? slope : 0;
  });
  return { values, slopes, ofColumn };
}
