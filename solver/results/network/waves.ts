// Between waves and the voltages and currents at the ports: V = (W a + Z b) / r and I = (a − b) / r. Power waves have
// W = Z* and r = √Re Z. A mode that is matched to itself has travelling waves, with W = Z and r = √Z.
import { inverse, product, tabulate, type SmallMatrix } from '../../linalg/small/matrix.ts';
import { add, complex, conjugate, divide, magnitude, multiply, ONE, scale } from '../../math/complex.ts';
import { squareRoot, subtract, ZERO, type Complex } from '../../math/complex.ts';
import type { Network, States } from '../results.ts';

/** Stands in for a total reflection, whose impedance or standing wave ratio would be infinite. */
const NEARLY_ONE = 1 - 1e-12;

export function isSelfMatched({ references, lines }: Network, port: number): boolean {
  return lines[port]?.ohms.re === references[port].re && lines[port].ohms.im === references[port].im;
}

function statesOf(network: Network): States {
  const { s, references } = network;
  const rows = references.map((z, i) => {
    const [w, root] = isSelfMatched(network, i) ? [z, squareRoot(z)] : [conjugate(z), complex(Math.sqrt(z.re))];
    return {
      voltages: s[i].map((b, j) => divide(add(i === j ? w : ZERO, multiply(z, b)), root)),
      currents: s[i].map((b, j) => divide(subtract(i === j ? ONE : ZERO, b), root)),
    };
  });
  return { voltages: rows.map(({ voltages }) => voltages), currents: rows.map(({ currents }) => currents) };
}

/** S for a resistance at each port. */
export function scatteringOf({ voltages, currents }: States, resistances: number[]): SmallMatrix {
  const n = resistances.length;
  const [incident, returning] = [1, -1].map((sign) =>
    tabulate(n, n, (i, j) =>
      scale(add(voltages[i][j], scale(currents[i][j], sign * resistances[i])), 1 / Math.sqrt(resistances[i])),
    ),
  );
  return product(returning, inverse(incident));
}

export function renormalised(network: Network, resistance: number): Network {
  const resistances = network.references.map(() => resistance);
  return {
    ...network,
    circuit: undefined,
    s: scatteringOf(statesOf(network), resistances),
    references: resistances.map((ohms) => complex(ohms)),
  };
}

/** Where there is none, as for a part in series, it is that of the same network with a trace of loss. */
export function impedanceMatrix(network: Network): SmallMatrix {
  const ratioOf = ({ voltages, currents }: States): SmallMatrix => product(voltages, inverse(currents));
  const z = ratioOf(network.circuit ?? statesOf(network));
  if (z.every((row) => row.every(({ re, im }) => Number.isFinite(re + im)))) return z;
  return ratioOf(statesOf({ ...network, s: network.s.map((row) => row.map((b) => scale(b, NEARLY_ONE))) }));
}

/** With every other port ending in its reference impedance. */
export function inputImpedance({ frequency, s, references, lines, circuit }: Network, port: number): Complex {
  const own = (matrix: SmallMatrix): SmallMatrix => [[matrix[port][port]]];
  return impedanceMatrix({
    frequency,
    s: own(s),
    circuit: circuit && { voltages: own(circuit.voltages), currents: own(circuit.currents) },
    references: [references[port]],
    lines: [lines[port]],
  })[0][0];
}

export function standingWaveRatio(reflection: Complex): number {
  const size = Math.min(magnitude(reflection), NEARLY_ONE);
  return (1 + size) / (1 - size);
}
