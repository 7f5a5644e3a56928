// The quantities of a volume solution at given points, or all through its cells.
import { Sampler, sitesAt, type Sites } from '../../fem/sampler.ts';
import { ONE } from '../../math/complex.ts';
import { latticePoints, nodesPerElement } from '../../math/simplex.ts';
import { cutsFor, emptyField } from '../../maxwell/fields.ts';
import { findPoints } from '../../mesh/find-points.ts';
import type { Field, Quantity } from '../../results/results.ts';
import type { Reading, VolumeSolution } from './solution.ts';

/** A point on a curved surface may lie this share of a cell outside its mesh. */
const REACH = 0.02;

export class Reader {
  /** For each state, one for each reading. */
  readonly quantities: Quantity[][];
  private readonly solution: VolumeSolution;
  private readonly states: number[];
  private readonly samplers: Sampler[];
  private readonly sum: Float64Array;

  constructor(solution: VolumeSolution, points: number, states = [...solution.states.keys()]) {
    const { mesh, expansions, readings, isReal } = solution;
    [this.solution, this.states] = [solution, states];
    this.samplers = expansions.map(({ space }) => new Sampler(mesh, space));
    this.sum = new Float64Array(2 * Math.max(...readings.map(({ components }) => components)));
    this.quantities = states.map((state) =>
      readings.map(({ name, unit, components: all, reduced }): Quantity => {
        const [{ label }, components] = [solution.states[state], reduced ? 1 : all];
        const values = new Float64Array(2 * components * points);
        return { name: label ? `${name}_${label}` : name, unit, components, values, isReal: isReal || !!reduced };
      }),
    );
  }

  /** Reads the points of `sites` in a cell into the quantities, at their `targets`. */
  read(cell: number, sites: Sites, targets: ArrayLike<number>): void {
    const { expansions, readings, cellMedium } = this.solution;
    const elements = this.samplers.map((sampler) => sampler.elementOn(cell));
    for (let point = 0; point < sites.count; point++) {
      this.samplers.forEach((sampler, i) => elements[i] >= 0 && sampler.moveTo(elements[i], sites, point));
      this.states.forEach((state, k) => {
        const rows = this.samplers.map((sampler, i) =>
          elements[i] < 0
            ? undefined
            : sampler.read(expansions[i].values, expansions[i].values.columns > 1 ? state : 0),
        );
        readings.forEach((reading, r) => {
          const { components, values } = this.quantities[k][r];
          const sum = this.combine(reading, rows, cellMedium[cell], state);
          if (!reading.reduced) values.set(sum, 2 * components * targets[point]);
          else values[2 * targets[point]] = Math.hypot(...sum) ** (reading.reduced === 'squared' ? 2 : 1);
          if (reading.offsets) values[2 * targets[point]] += reading.offsets[cellMedium[cell]];
        });
      });
    }
  }

  private combine(
    { components, terms, constants }: Reading,
    rows: (Float64Array | undefined)[],
    medium: number,
    state: number,
  ): Float64Array {
    const sum = this.sum.subarray(0, 2 * components).fill(0);
    for (const { expansion, weights, factors } of terms) {
      const [u, factor] = [rows[expansion], factors?.[state] ?? ONE];
      for (let component = 0; u && component < components; component++) {
        let [re, im] = [0, 0];
        for (let k = 0, at = u.length * (components * medium + component); k < u.length; k += 2, at += 2) {
          re += weights[at] * u[k] - weights[at + 1] * u[k + 1];
          im += weights[at] * u[k + 1] + weights[at + 1] * u[k];
        }
        sum[2 * component] += factor.re * re - factor.im * im;
        sum[2 * component + 1] += factor.re * im + factor.im * re;
      }
    }
    const perState = (constants?.length ?? 0) / this.solution.states.length;
    for (let component = 0; constants && component < components; component++)
      sum[2 * component] += constants[perState * state + components * medium + component];
    return sum;
  }
}

/** The quantities are zero at the points that are not `found` in a cell. */
export function readAtPoints(
  solution: VolumeSolution,
  points: Float64Array,
  states?: number[],
): { quantities: Quantity[][]; found: Uint8Array } {
  const reader = new Reader(solution, points.length / 3, states);
  const found = new Uint8Array(points.length / 3);
  for (const { element, targets, places } of findPointsNear(solution, points)) {
    reader.read(solution.cells[element], sitesAt(3, places), targets);
    for (const target of targets) found[target] = 1;
  }
  return { quantities: reader.quantities, found };
}

/** Those inside a cell, and then those just outside one. */
export function findPointsNear(
  { mesh, cells }: Pick<VolumeSolution, 'mesh' | 'cells'>,
  points: Float64Array,
): ReturnType<typeof findPoints> {
  const inside = findPoints(mesh, cells, points);
  const found = new Set(inside.flatMap(({ targets }) => targets));
  const rest = [...new Uint8Array(points.length / 3).keys()].filter((point) => !found.has(point));
  const places = Float64Array.from(rest.flatMap((point) => [...points.subarray(3 * point, 3 * point + 3)]));
  const beside = findPoints(mesh, cells, places, REACH);
  return [...inside, ...beside.map((each) => ({ ...each, targets: each.targets.map((target) => rest[target]) }))];
}

/** Each cell is cut into straight pieces with points of its own. */
export function readInCells(solution: VolumeSolution): Field {
  const { mesh, cells, expansions } = solution;
  const cuts = Math.max(...expansions.map(({ space }) => cutsFor(3, mesh.order, space.order)));
  const sites = sitesAt(3, latticePoints(3, cuts));
  const [{ values: shapes }, size] = [sites.shapes(mesh.order), nodesPerElement(3, mesh.order)];
  const field = emptyField('fields', 3, cuts, cells.length, []);
  const reader = new Reader(solution, sites.count * cells.length);
  cells.forEach((cell, element) => {
    const targets = Array.from({ length: sites.count }, (_, point) => sites.count * element + point);
    reader.read(cell, sites, targets);
    targets.forEach((target, point) => {
      for (let node = 0; node < size; node++)
        for (let axis = 0, from = 3 * mesh.tetrahedra.nodes[size * cell + node]; axis < 3; axis++)
          field.points[3 * target + axis] += shapes[size * point + node] * mesh.coordinates[from + axis];
    });
  });
  return { ...field, quantities: reader.quantities.flat() };
}
