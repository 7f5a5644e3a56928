// The fields of given currents at the terminals, and the power that they lose. With peak values, the loss density is
//
//   ½ Re(E* · (σ + jωε) E) + ½ Re(jω B* · ν B)
import { Sampler } from '../../fem/sampler.ts';
import type { Space } from '../../fem/space.ts';
import { columnValues, denseMatrix, type DenseMatrix } from '../../linalg/dense/matrix.ts';
import { product, type SmallMatrix } from '../../linalg/small/matrix.ts';
import { addMultiple } from '../../math/complex-array.ts';
import { complex, multiply, scale } from '../../math/complex.ts';
import { admittanceOf, isLossy, type Medium, type Sheet } from './media.ts';
import type { Source } from './sources.ts';
import type { Contents, Response } from './system.ts';

export interface Expansion {
  space: Space;
  values: DenseMatrix;
}

/** A column for each state. */
export interface Excitation {
  electric: Expansion;
  vector: Expansion;
  /** Inside each solid coil, the field of its voltage adds to E. */
  voltages: Expansion[];
}

/** `amperes` has a row for each source and a column for each state, and `drive` takes it to the impressed currents. */
export function excite(
  space: Space,
  sources: Source[],
  { gradient, vector }: Pick<Response, 'gradient' | 'vector'>,
  { omega, drive, amperes }: { omega: number; drive: SmallMatrix; amperes: SmallMatrix },
): Excitation {
  const impressed = product(drive, amperes);
  const empty = (own: Space): Expansion => ({ space: own, values: denseMatrix(own.size, amperes[0].length) });
  const excitation: Excitation = { electric: empty(space), vector: empty(space), voltages: [] };
  sources.forEach((source, j) => {
    const own = source.type === 'solid' ? empty(source.steady.piece) : undefined;
    if (own) excitation.voltages.push(own);
    impressed[j].forEach((current, state) => {
      const [e, a] = [excitation.electric, excitation.vector].map(({ values }) => columnValues(values, state));
      addMultiple(a, current, columnValues(vector, j));
      addMultiple(e, scale(current, -1), columnValues(gradient, j));
      addMultiple(e, multiply(current, complex(0, -omega)), columnValues(vector, j));
      if (own && source.type === 'solid')
        addMultiple(columnValues(own.values, state), scale(current, source.steady.resistance), source.steady.field);
    });
  });
  return excitation;
}

/** The real symmetric tensors whose forms in E and in B give the loss density. */
export function lossTensors({ admittivity, reluctivity }: Medium, omega: number): number[][] {
  return [admittivity.map(({ re }) => re / 2), reluctivity.map(({ im }) => (omega * im) / 2)];
}

/** In watts, for each state and each cell of the mesh. The rule is that of the assembly, so the power balances. */
export function cellLosses(
  { model: { mesh }, space, filling }: Contents,
  { electric, vector, voltages }: Excitation,
  media: Medium[],
  omega: number,
): Float64Array[] {
  const losses = Array.from({ length: electric.values.columns }, () => new Float64Array(mesh.tetrahedra.count));
  const [sampler, ...inCoils] = [electric, ...voltages].map((expansion) => new Sampler(mesh, expansion.space));
  const tensors = media.map((medium) => (isLossy(medium) ? lossTensors(medium, omega) : undefined));
  const field = new Float64Array(12);
  space.cells.forEach((cell, element) => {
    const [ofE, ofB] = tensors[filling.cellMedium[cell]] ?? [];
    if (!ofE) return;
    const [coil, isMagnetic] = [inCoils.findIndex((own) => own.elementOn(cell) >= 0), ofB.some(Boolean)];
    for (const point of sampler.over(2 * Math.max(space.order[element], mesh.order), [cell])) {
      if (coil >= 0) inCoils[coil].follow(point);
      losses.forEach((loss, state) => {
        field.set(point.read(electric.values, state));
        if (coil >= 0) inCoils[coil].read(voltages[coil].values, state).forEach((part, at) => (field[at] += part));
        loss[cell] += point.weight * form(ofE, field, 0);
        if (isMagnetic) loss[cell] += point.weight * form(ofB, point.read(vector.values, state), 6);
      });
    }
  });
  return losses;
}

function form(tensor: number[], u: Float64Array, first: number): number {
  let sum = 0;
  for (let entry = 0; entry < 9; entry++) {
    const i = first + 2 * Math.floor(entry / 3);
    const j = first + 2 * (entry % 3);
    sum += tensor[entry] * (u[i] * u[j] + u[i + 1] * u[j + 1]);
  }
  return sum;
}

/** In watts. `field` is one state of E. */
export function sheetLoss(sheet: Sheet, field: Float64Array, frequency: number): number {
  const { places, values } = sheet.mass;
  let sum = 0;
  for (let at = 0; at < places.length; at += 2) {
    const [i, j] = [2 * places[at], 2 * places[at + 1]];
    sum += values[at] * (field[i] * field[j] + field[i + 1] * field[j + 1]);
  }
  return (admittanceOf(sheet, frequency).re * sum) / 2;
}
