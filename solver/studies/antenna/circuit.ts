// The voltages and currents at the ports, as they are read off the field. A small antenna reflects all but 10⁻¹⁵ or so of
// its power, which S cannot tell from all of it. These keep the resistance apart from the reactance.
import { product, tabulate, type SmallMatrix } from '../../linalg/small/matrix.ts';
import {
  complex,
  conjugate,
  divide,
  magnitude,
  multiply,
  scale,
  squareRoot,
  subtract,
  type Complex,
} from '../../math/complex.ts';
import type { Terminal } from '../../maxwell/ports/terminals.ts';
import type { States } from '../../results/results.ts';

interface State {
  voltage: Complex;
  current: Complex;
}

/** `stateAt` gives a port's state in one solution, and `sources` combine the solutions. */
export function circuitOf(
  ports: Terminal[],
  stateAt: (port: Terminal, column: number) => State,
  sources: SmallMatrix,
): States {
  const states = ports.map((port) => ports.map((_, column) => atReferencePlane(port, stateAt(port, column))));
  // A phase that all states share says nothing, and its rounding would hide a resistance.
  const turn = conjugate(sources[0][0]);
  const weights = sources.map((row) => row.map((entry) => scale(multiply(entry, turn), 1 / magnitude(turn))));
  const combined = (key: keyof State): SmallMatrix =>
    product(
      tabulate(ports.length, ports.length, (i, j) => states[i][j][key]),
      weights,
    );
  return { voltages: combined('voltage'), currents: combined('current') };
}

/** The amplitudes of a mode become volts and amperes. */
function atReferencePlane({ gate: { port }, mode }: Terminal, { voltage, current }: State): State {
  if (!mode) return { voltage, current };
  const { re, im } = scale(mode.gamma, port.deembed);
  const cosh = complex(Math.cosh(re) * Math.cos(im), Math.sinh(re) * Math.sin(im));
  const sinh = complex(Math.sinh(re) * Math.cos(im), Math.cosh(re) * Math.sin(im));
  const carried = (own: Complex, other: Complex): Complex => subtract(multiply(own, cosh), multiply(other, sinh));
  const root = squareRoot(mode.ohms);
  return { voltage: multiply(carried(voltage, current), root), current: divide(carried(current, voltage), root) };
}
