// The fields of an electrostatic run, with the conductors at their voltages.
import { columnValues, denseMatrix } from '../../linalg/dense/matrix.ts';
import { VACUUM_PERMITTIVITY } from '../../math/constants.ts';
import { invertTensor, type Dielectrics } from '../../physics/electrostatic/arrangement.ts';
import type { Expansion } from '../../physics/electrostatic/majorant.ts';
import type { ElectrostaticSolution } from '../../physics/electrostatic/system.ts';
import { termOf, type Reading, type Term, type VolumeSolution } from '../volume/solution.ts';

export function electrostaticFields(
  { mesh, cells, cellMedium, permittivities }: Dielectrics,
  { potentials, fluxes }: ElectrostaticSolution,
  voltages: number[],
): VolumeSolution {
  const media = permittivities.length;
  const vector = (expansion: number, tensor: (medium: number, i: number, j: number) => number): Term =>
    termOf(expansion, { family: expansion === 0 ? 'scalar' : 'flux', media, components: 3 }, (medium, i, j) =>
      j < 3 ? tensor(medium, i, j) : 0,
    );
  const potential = termOf(0, { family: 'scalar', media, components: 1 }, (_medium, _i, row) => Number(row === 3));
  const field = vector(0, (_, i, j) => -Number(i === j));
  const density = vector(0, (medium, i, j) => -VACUUM_PERMITTIVITY * permittivities[medium][3 * i + j]);
  const readings: Reading[] = [
    { name: 'potential', title: 'Potential', unit: 'V', components: 1, terms: [potential] },
    { name: 'E', title: 'Electric field', unit: 'V/m', components: 3, terms: [field] },
    { name: 'D', title: 'Electric flux density', unit: 'C/m²', components: 3, terms: [density] },
  ];
  if (fluxes) {
    const inverses = permittivities.map(invertTensor);
    const terms = [field, vector(1, (medium, i, j) => inverses[medium][3 * i + j])];
    readings.push({ name: 'error', title: 'Error indicator', unit: 'V/m', components: 3, terms, reduced: 'length' });
  }
  const expansions = [potentials, ...(fluxes ? [fluxes] : [])].map((each) => superposed(each, voltages));
  const states = [{ label: '', title: 'At the given voltages', number: 1 }];
  return { mesh, cells, cellMedium, states, expansions, readings, isReal: true };
}

function superposed({ space, values }: Expansion, voltages: number[]): Expansion {
  const sum = denseMatrix(values.rows, 1);
  voltages.forEach((voltage, column) =>
    columnValues(values, column).forEach((x, at) => (sum.values[at] += voltage * x)),
  );
  return { space, values: sum };
}
