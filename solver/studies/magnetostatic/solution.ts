// B, H and J, with every coil at its current and every magnet.
import type { Space } from '../../fem/space.ts';
import { complex } from '../../math/complex.ts';
import { dot, vectorAt, type Vector } from '../../math/vector.ts';
import type { Model } from '../../maxwell/model.ts';
import { expandDensity } from '../../physics/coils/density.ts';
import type { Sources, StaticField } from '../../physics/magnetostatic/field.ts';
import { reluctivityOf } from '../../physics/magnetostatic/reluctivity.ts';
import { termOf, type Reading, type VolumeSolution } from '../volume/solution.ts';

export function solutionOf(
  model: Model,
  space: Space,
  { magnets, amperes }: Sources,
  field: StaticField,
): VolumeSolution {
  // The materials come first, and then each again for each magnet.
  const remanences: Vector[] = [[0, 0, 0], ...magnets.map(({ remanence }) => remanence)];
  const reluctivities = model.materials.map(reluctivityOf);
  const media = remanences.flatMap((remanence) => reluctivities.map((nu) => ({ nu, remanence })));
  const cellMedium = model.cellMaterial.slice();
  magnets.forEach(({ cells }, i) => cells.forEach((cell) => (cellMedium[cell] += (i + 1) * reluctivities.length)));
  const shape = { family: 'curl', media: media.length, components: 3 } as const;
  const expansions = [{ space, values: field.potential }];
  const readings: Reading[] = [
    {
      name: 'B',
      title: 'Flux density',
      unit: 'T',
      components: 3,
      terms: [termOf(0, shape, (_, axis, row) => Number(row === 3 + axis))],
    },
    {
      name: 'H',
      title: 'Magnetic field',
      unit: 'A/m',
      components: 3,
      terms: [termOf(0, shape, (medium, axis, row) => (row < 3 ? 0 : media[medium].nu[axis][row - 3]))],
      constants: Float64Array.from(
        media.flatMap(({ nu, remanence }) => nu.map((row) => -dot(vectorAt(row, 0), remanence))),
      ),
    },
  ];
  if (field.currents.length > 0) {
    expansions.push(expandDensity(field.currents, [amperes.map((current) => complex(current))]));
    const term = termOf(1, { ...shape, family: 'displacement' }, (_, axis, row) => Number(row === 4 * axis + 3));
    readings.push({ name: 'J', title: 'Current density', unit: 'A/m²', components: 3, terms: [term] });
  }
  const states = [{ label: '', title: 'All sources', number: 1 }];
  return { mesh: model.mesh, cells: space.cells, cellMedium, states, expansions, readings, isReal: true };
}
