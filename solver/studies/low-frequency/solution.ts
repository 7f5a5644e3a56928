// The fields of a low-frequency study: B, H, E, J and the loss density.
import type { FamilyName } from '../../fem/families.ts';
import type { SmallMatrix } from '../../linalg/small/matrix.ts';
import type { Complex } from '../../math/complex.ts';
import { expandDensity } from '../../physics/coils/density.ts';
import { lossTensors, type Excitation } from '../../physics/low-frequency/excitation.ts';
import type { Medium } from '../../physics/low-frequency/media.ts';
import type { Source } from '../../physics/low-frequency/sources.ts';
import type { Contents } from '../../physics/low-frequency/system.ts';
import { termOf, type Reading, type Term, type VolumeSolution } from '../volume/solution.ts';

/** `amperes` has a row for each source, and a column for each state. */
export interface Drive extends Pick<VolumeSolution, 'states' | 'coordinate'> {
  amperes: SmallMatrix;
}

/** The weight of one part of a vector in a component of a reading. */
type Weight = (medium: number, component: number, axis: number) => Complex | number;

/** U with Uᵀ U equal to a symmetric tensor that is at least semidefinite. */
function rootOf(tensor: number[]): number[] {
  const root = new Array<number>(9).fill(0);
  for (let i = 0; i < 3; i++) {
    const left = (j: number): number => tensor[3 * i + j] - root[i] * root[j] - root[3 + i] * root[3 + j];
    const row = [0, 1, 2].map((j) => (j >= i && left(i) > 0 ? left(j) / Math.sqrt(left(i)) : 0));
    root.splice(3 * i, 3, ...row);
  }
  return root;
}

export function solutionOf(
  { model, space, filling }: Contents,
  { sources, media, omega }: { sources: Source[]; media: Medium[]; omega: number },
  { electric, vector, voltages }: Excitation,
  { amperes, ...states }: Drive,
): VolumeSolution {
  const expansions = [vector, electric, ...voltages];
  const term = (expansion: number, family: FamilyName, rows: number[], components: number, weight: Weight): Term =>
    termOf(expansion, { family, media: media.length, components }, (medium, component, row) =>
      rows.includes(row) ? weight(medium, component, rows.indexOf(row)) : 0,
    );
  const ofB = (components: number, weight: Weight): Term[] => [term(0, 'curl', [3, 4, 5], components, weight)];
  const ofE = (components: number, weight: Weight): Term[] =>
    [electric, ...voltages].map((_, i) => term(1 + i, 'curl', [0, 1, 2], components, weight));
  const turns = sources.flatMap((source, i) =>
    source.type === 'stranded' ? [{ ...source, amperes: amperes[i] }] : [],
  );
  const ofTurns = (components: number, weight: Weight): Term[] =>
    turns.length > 0 ? [term(2 + voltages.length, 'displacement', [3, 7, 11], components, weight)] : [];
  if (turns.length > 0)
    expansions.push(
      expandDensity(
        turns.map(({ current }) => current),
        states.states.map((_, state) => turns.map((coil) => coil.amperes[state])),
      ),
    );

  const same: Weight = (_, component, axis) => Number(component === axis);
  const roots = media.map((medium) => lossTensors(medium, omega).map(rootOf));
  // The components of the loss are those of E, of B and of the current in the turns.
  const within =
    (block: number, weight: Weight): Weight =>
    (medium, component, axis) =>
      Math.floor(component / 3) === block ? weight(medium, component % 3, axis) : 0;
  const inWire: Weight = (medium, component, axis) => {
    const { conductivity } = model.materials[medium % model.materials.length];
    return conductivity && component === axis ? 1 / Math.sqrt(2 * conductivity) : 0;
  };
  const vectorOf = (name: string, title: string, unit: string, terms: Term[]): Reading => ({
    name,
    title,
    unit,
    components: 3,
    terms,
  });
  const readings: Reading[] = [
    vectorOf('B', 'Flux density', 'T', ofB(3, same)),
    vectorOf(
      'H',
      'Magnetic field',
      'A/m',
      ofB(3, (medium, i, j) => media[medium].reluctivity[3 * i + j]),
    ),
    vectorOf('E', 'Electric field', 'V/m', ofE(3, same)),
    vectorOf('J', 'Current density', 'A/m²', [
      ...ofE(3, (medium, i, j) => (i === j ? filling.conductivities[medium] : 0)),
      ...ofTurns(3, same),
    ]),
    {
      name: 'loss',
      title: 'Loss density',
      unit: 'W/m³',
      components: 9,
      reduced: 'squared',
      terms: [
        ...ofE(
          9,
          within(0, (medium, i, j) => roots[medium][0][3 * i + j]),
        ),
        ...ofB(
          9,
          within(1, (medium, i, j) => roots[medium][1][3 * i + j]),
        ),
        ...ofTurns(9, within(2, inWire)),
      ],
    },
  ];
  return {
    mesh: model.mesh,
    cells: space.cells,
    cellMedium: filling.cellMedium,
    ...states,
    expansions,
    readings,
    isReal: false,
  };
}
