// The thermal or the mechanical properties of the materials, as far as the study uses them.
import { materialColour } from '../../case/assignments.ts';
import type { Case } from '../../case/read.ts';
import type { Block } from '../model.ts';
import { significant } from '../wording.ts';
import { bodiesMadeOf } from './groups.ts';

const DENSITY = { key: 'density', kind: 'density', heading: 'Density (kg/m³)', size: 1 } as const;
const THERMAL = [
  { key: 'thermalConductivity', kind: 'thermalConductivity', heading: 'Conductivity (W/(m K))', size: 1 },
  DENSITY,
  { key: 'specificHeat', kind: 'specificHeat', heading: 'Specific heat (J/(kg K))', size: 1 },
] as const;
const MECHANICAL = [
  { key: 'youngModulus', kind: 'pressure', heading: 'Young’s modulus (GPa)', size: 1e9 },
  { key: 'poissonRatio', kind: 'number', heading: 'Poisson’s ratio', size: 1 },
  DENSITY,
] as const;

export function bulkTable({ file, scope, place }: Case): Block | undefined {
  const isThermal = file.study.type === 'thermal';
  const properties = isThermal ? THERMAL : MECHANICAL;
  const rows = Object.entries(file.materials)
    .filter(([name]) => bodiesMadeOf(file, name))
    .map(([name, material]) => [
      { text: name, colour: materialColour(file, name) },
      bodiesMadeOf(file, name),
      ...properties.map(({ key, kind, size }) => {
        const value = material[key];
        return value === undefined ? '–' : significant(scope.number(value, kind, place) / size);
      }),
    ]);
  if (rows.length === 0) return undefined;
  const columns = [
    { heading: 'Material' },
    { heading: 'Bodies' },
    ...properties.map(({ heading }) => ({ heading, numeric: true, share: 1.4 })),
  ];
  return {
    kind: 'table',
    caption: `The ${isThermal ? 'thermal' : 'mechanical'} properties of the materials.`,
    columns,
    rows,
  };
}
