// The fields of a thermal study, and what its probes read at every step.
import { renumberSpace, unknownsOf, elementsByCell, type Space } from '../../fem/space.ts';
import type { DenseMatrix } from '../../linalg/dense/matrix.ts';
import { indicesWhere } from '../../mesh/growing.ts';
import type { Exchange } from '../../physics/thermal/exchanges.ts';
import { constantsOf, type HeatProblem } from '../../physics/thermal/problem.ts';
import { lossFactor, type Wave } from '../../physics/thermal/wave-heat.ts';
import { pointsOf, type Probe } from '../probes.ts';
import { findPointsNear } from '../volume/readings.ts';
import { termOf, type Reading, type VolumeSolution } from '../volume/solution.ts';

/** The rise of the temperature at some times, for some of the unknowns. */
export class Recording {
  readonly space: Space;
  readonly cells: Int32Array;
  readonly times: number[] = [];
  readonly values: DenseMatrix;
  private readonly unknowns: Int32Array;

  /** With `probes`, it keeps only the cells that they lie in. */
  constructor({ model: { mesh }, cells }: HeatProblem, whole: Space, count: number, probes?: Probe[]) {
    const found = probes && new Set(findPointsNear({ mesh, cells }, pointsOf(probes)).map(({ element }) => element));
    this.cells = found ? cells.filter((_, element) => found.has(element)) : cells;
    const [elements, isUsed] = [elementsByCell(whole, mesh.tetrahedra.count), new Uint8Array(whole.size)];
    for (const cell of this.cells) for (const unknown of unknownsOf(whole, elements[cell])) isUsed[unknown] = 1;
    this.unknowns = indicesWhere(whole.size, (unknown) => isUsed[unknown] > 0);
    const numbers = new Int32Array(whole.size).fill(-1);
    this.unknowns.forEach((unknown, number) => (numbers[unknown] = number));
    this.space = renumberSpace(whole, numbers);
    this.values = {
      rows: this.unknowns.length,
      columns: count,
      values: new Float64Array(2 * this.unknowns.length * count),
    };
  }

  add(time: number, { values }: DenseMatrix): void {
    const first = 2 * this.unknowns.length * (this.times.push(time) - 1);
    this.unknowns.forEach((unknown, row) => (this.values.values[first + 2 * row] = values[2 * unknown]));
  }
}

export interface Heated {
  problem: HeatProblem;
  datum: number;
  exchanges: Exchange[];
  wave?: Wave;
}

export function thermalSolution(heated: Heated, { space, cells, times, values }: Recording): VolumeSolution {
  const { problem, datum, wave } = heated;
  const { model, transient } = problem;
  const { cellMedium, media } = mediaOf(heated);
  const shape = { family: 'scalar', media: media.length } as const;
  const conductivityOf = (medium: number): number => constantsOf(model, media[medium].material).conductivity;
  const factors = media.map(({ material }) => (wave ? lossFactor(model.materials[material], wave.frequency) : []));
  const readings: Reading[] = [
    {
      name: 'temperature',
      title: 'Temperature',
      unit: '°C',
      components: 1,
      terms: [termOf(0, { ...shape, components: 1 }, (_, __, row) => Number(row === 3))],
      offsets: new Float64Array(media.length).fill(datum),
    },
    {
      name: 'heat_flux',
      title: 'Heat flux',
      unit: 'W/m²',
      components: 3,
      terms: [
        termOf(0, { ...shape, components: 3 }, (medium, axis, row) => (row === axis ? -conductivityOf(medium) : 0)),
      ],
    },
    {
      name: 'heat_density',
      title: 'Heat density',
      unit: 'W/m³',
      components: 6,
      reduced: 'squared',
      terms: wave
        ? [termOf(1, { ...shape, family: 'curl', components: 6 }, (medium, i, j) => factors[medium][i][j])]
        : [],
      offsets: Float64Array.from(media, ({ density }) => density),
    },
  ];
  const stateAt = (time: number): VolumeSolution['states'][number] => {
    const seconds = Number(time.toPrecision(6));
    return { label: transient ? `${seconds}s` : '', title: transient ? `${seconds} s` : 'Steady state', number: time };
  };
  return {
    mesh: model.mesh,
    cells,
    cellMedium,
    states: times.map(stateAt),
    ...(transient && { coordinate: 'time_s' }),
    expansions: [{ space, values }, ...(wave ? [{ space: wave.discretisation.space, values: wave.field }] : [])],
    readings,
    isReal: true,
  };
}

/** A medium is a material with a given density of heat. */
function mediaOf({ problem: { model, cells, conditions }, exchanges }: Heated): {
  cellMedium: Int32Array;
  media: { material: number; density: number }[];
} {
  const densities = new Float64Array(model.cellMaterial.length);
  conditions.forEach((condition, i) => {
    if (condition.type === 'source') for (const cell of condition.cells) densities[cell] += exchanges[i].density ?? 0;
  });
  const [cellMedium, numbers] = [new Int32Array(densities.length), new Map<string, number>()];
  const media: { material: number; density: number }[] = [];
  for (const cell of cells) {
    const [material, density] = [model.cellMaterial[cell], densities[cell]];
    const key = `${material} ${density}`;
    if (!numbers.has(key)) numbers.set(key, media.push({ material, density }) - 1);
    cellMedium[cell] = numbers.get(key) as number;
  }
  return { cellMedium, media };
}
