// The wave ports' own fields, for display.
import { addMultiple } from '../../math/complex-array.ts';
import { complex, multiply, scale } from '../../math/complex.ts';
import { memoize } from '../../math/memoize.ts';
import { latticePoints } from '../../math/simplex.ts';
import { plus, times } from '../../math/vector.ts';
import type { Field } from '../../results/results.ts';
import type { Discretisation } from '../discretisation.ts';
import { emptyField } from '../fields.ts';
import { copiesOf } from '../symmetry/planes.ts';
import { localValues } from './cross-section.ts';
import type { Gate } from './gate.ts';
import { numberAt } from './mode-shapes.ts';
import { crossSectionOf, portModes, type Mode } from './modes.ts';
import { evaluate, sampleElement, tabulateRule } from './section-elements.ts';

export const MODE_CUTS = 4;

const onLattice = memoize((order: number) => {
  const points = Float64Array.from(latticePoints(2, MODE_CUTS));
  return tabulateRule(order, { points, weights: new Float64Array(points.length / 2) });
});

/** E of each mode that is a port of the network, as it carries one watt inwards. It is zero on the other ports. */
export function modeField(discretisation: Discretisation, frequency: number, labels: string[]): Field | undefined {
  const { gates } = discretisation;
  const count = gates.reduce((sum, { port, faces }) => sum + (port.type === 'wave' ? faces.length : 0), 0);
  if (count === 0) return undefined;
  const names = labels.map((label) => [`E_${label}`, 'V/m']);
  const field = emptyField('port-modes', 2, MODE_CUTS, count, names);
  let [point, column] = [0, 0];
  for (const gate of gates) {
    const quantities = field.quantities.slice(column, (column += gate.port.modes));
    if (gate.port.type !== 'wave') continue;
    const own = portModeField(
      discretisation,
      gate,
      portModes(discretisation, gate, frequency).slice(0, quantities.length),
    );
    field.points.set(own.points, 3 * point);
    quantities.forEach(({ values }, mode) => values.set(own.quantities[mode].values, 6 * point));
    point += own.points.length / 3;
  }
  return field;
}

/** The same on one port, triangle by triangle. */
export function portModeField(discretisation: Discretisation, gate: Gate, modes: Mode[]): Field {
  const names = modes.map(() => ['E', 'V/m']);
  const field = emptyField('port-modes', 2, MODE_CUTS, gate.faces.length, names);
  let point = 0;
  const { plane, triangles } = crossSectionOf(discretisation, gate);
  const amplitude = Math.sqrt(2 / copiesOf(discretisation.model)) / plane.size;
  const directions = [...plane.axes, plane.normal].map((axis) => Float64Array.from(axis.flatMap((x) => [x, 0])));
  triangles.forEach((element, triangle) => {
    const samples = sampleElement(gate.patches, triangle, plane, onLattice(element.order));
    const first = point;
    for (let m = 0; m < samples.weights.length; m++) {
      const steps = plane.axes.map((axis, i) => times(axis, plane.size * samples.points[2 * m + i]));
      field.points.set(steps.reduce(plus, plane.origin), 3 * point++);
    }
    field.quantities.forEach(({ values }, mode) => {
      const { shape, gamma } = modes[mode];
      const [local, { vectors }] = [localValues(element, shape.values), element];
      const [e, phi] = [evaluate(samples, local, 0, vectors), evaluate(samples, local, vectors, local.length / 2)];
      const factors = [complex(amplitude), complex(amplitude), scale(gamma, plane.size * amplitude)];
      for (let at = 0; at < 3 * samples.weights.length; at++) {
        const [part, to] = [at % 3, 6 * (first + Math.floor(at / 3))];
        const value = multiply(factors[part], numberAt(part < 2 ? e : phi, at));
        addMultiple(values.subarray(to, to + 6), value, directions[part]);
      }
    });
  });
  return field;
}
