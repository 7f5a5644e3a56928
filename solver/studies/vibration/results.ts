// The tables and the fields of a vibration study.
import type { Space } from '../../fem/space.ts';
import { columnValues, type DenseMatrix } from '../../linalg/dense/matrix.ts';
import { norm, type Vector } from '../../math/vector.ts';
import { findPeak, findReactions } from '../../physics/vibration/measures.ts';
import { hookeLaw, rowOf, VALUE, vonMisesShare, type ElasticProblem } from '../../physics/vibration/problem.ts';
import type { Modes } from '../../physics/vibration/structure.ts';
import type { Table } from '../../results/results.ts';
import { tableOf, type Row } from '../../results/rows.ts';
import { MODES_TABLE } from '../../results/tables/modes.ts';
import { DEFLECTION_TABLE, REACTIONS_TABLE } from '../../results/tables/vibration.ts';
import { termOf, type Reading, type VolumeSolution } from '../volume/solution.ts';

/** The largest displacement of a mode as it is exported, in metres. */
const AMPLITUDE = 1e-3;
/** The steps along an edge at which a peak is looked for. */
const CUTS = { mode: 2, deflection: 6 };

/** The key has * in the place of the axis. */
function byAxis(key: string, parts: readonly number[]): Row {
  return Object.fromEntries(parts.map((part, axis) => [key.replace('*', 'xyz'[axis]), part]));
}

export function deflectionTables(problem: ElasticProblem, space: Space, shape: DenseMatrix, energy: number): Table[] {
  const [displacement, stress] = (['displacement', 'stress'] as const).map((quantity) =>
    findPeak(problem, { space, values: shape, column: 0 }, quantity, CUTS.deflection),
  );
  const peaks = {
    displacement_m: displacement.size,
    ...byAxis('displacement_*_m', displacement.components),
    ...byAxis('displacement_at_*_m', displacement.place),
    von_mises_pa: stress.size,
    ...byAxis('von_mises_at_*_m', stress.place),
    energy_joule: energy,
  };
  const reaction = (force: Vector, i: number): Row => ({
    support: i + 1,
    force_newton: norm(force),
    ...byAxis('force_*_newton', force),
  });
  return [
    tableOf(DEFLECTION_TABLE, [peaks]),
    tableOf(REACTIONS_TABLE, findReactions(problem, space, shape).map(reaction)),
  ];
}

/** Also scales each shape to the amplitude, with its largest component positive. */
export function modesTable(
  problem: ElasticProblem,
  space: Space,
  { frequencies, shapes, effectiveMasses, mass }: Modes,
): Table {
  const rows = frequencies.map((frequency, column): Row => {
    const { size, components } = findPeak(problem, { space, values: shapes, column }, 'displacement', CUTS.mode);
    const sign = Math.sign(components.reduce((best, part) => (Math.abs(part) > Math.abs(best) ? part : best)));
    const shape = columnValues(shapes, column);
    shape.forEach((value, at) => (shape[at] = (sign * AMPLITUDE * value) / size));
    const shares = effectiveMasses[column].map((own) => (100 * own) / mass);
    return {
      mode: column + 1,
      frequency_hz: frequency,
      ...byAxis('mass_*_kg', effectiveMasses[column]),
      ...byAxis('mass_*_percent', shares),
      modal_mass_kg: 1 / size ** 2,
    };
  });
  return tableOf(MODES_TABLE, rows);
}

/** The deflection comes first, as mode 0. */
export function elasticSolution(
  { model: { mesh, materials, cellMaterial }, cells }: ElasticProblem,
  space: Space,
  deflection?: DenseMatrix,
  modes?: Modes,
): VolumeSolution {
  const states = [
    ...(deflection ? [{ label: modes ? 'static' : '', title: 'Under the loads', number: 0 }] : []),
    ...(modes?.frequencies ?? []).map((frequency, i) => ({
      label: `${i + 1}`,
      title: `Mode ${i + 1}, ${Number(frequency.toPrecision(5))} Hz`,
      number: i + 1,
    })),
  ];
  const values = new Float64Array(2 * space.size * states.length);
  if (deflection) values.set(deflection.values);
  if (modes) values.set(modes.shapes.values, deflection?.values.length ?? 0);
  const laws = materials.map(hookeLaw);
  const reading = (
    [name, title, unit]: string[],
    components: number,
    share: (medium: number, component: number, row: number) => number,
  ): Reading => {
    const terms = [termOf(0, { family: 'displacement', media: materials.length, components }, share)];
    return { name, title, unit, components, terms, ...(components > 3 && { reduced: 'length' }) };
  };
  return {
    mesh,
    cells,
    cellMedium: cellMaterial,
    states,
    ...(modes && { coordinate: 'mode' }),
    expansions: [{ space, values: { rows: space.size, columns: states.length, values } }],
    readings: [
      reading(['displacement', 'Displacement', 'm'], 3, (_, a, row) => Number(row === rowOf(a, VALUE))),
      reading(['von_mises', 'Von Mises stress', 'Pa'], 6, (medium, i, row) => vonMisesShare(materials[medium], i, row)),
      reading(['normal_stress', 'Normal stress', 'Pa'], 3, (medium, a, row) => laws[medium](rowOf(a, a), row)),
      reading(['shear_stress', 'Shear stress (yz, zx, xy)', 'Pa'], 3, (medium, a, row) =>
        laws[medium](rowOf((a + 1) % 3, (a + 2) % 3), row),
      ),
    ],
    isReal: true,
    displacement: 'displacement',
  };
}
