// Between waves and the voltages and currents at the ports: V = (W a + Z b) / r and I = (a − b) / r. Power waves have
// W = Z* and r = √Re Z. A mode that is matched to itself has travelling waves, with W = Z and r = √Z.
import { inverse, product, tabulate, type SmallMatrix } from '../../linalg/small/matrix.ts';
import { add, complex, conjugate, divide, magnitude, multiply, ONE, scale } from '../../math/complex.ts';
import { squareRoot, subtract, ZERO, type Complex } from '../../math/complex.ts';
import type { Network } from '../results.ts';

/** A column for each of as many independent states as there are ports. */
export interface States {
  voltages: SmallMatrix;
  currents: SmallMatrix;
}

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
    s: scatteringOf(statesOf(network), resistances),
    references: resistances.map((ohms) => complex(ohms)),
  };
}

/** Where there is none, as for a part in series, it is that of the same network with a trace of loss. */
export function impedanceMatrix(network: Network): SmallMatrix {
  const [exact, lossy] = [1, NEARLY_ONE].map((share) => () => {
    const { voltages, currents } = statesOf({ ...network, s: network.s.map((row) => row.map((b) => scale(b, share))) });
    return product(voltages, inverse(currents));
  });
  const z = exact();
  return z.every((row) => row.every(({ re, im }) => Number.isFinite(re + im))) ? z : lossy();
}

/** With every other port ending in its reference impedance. */
export function inputImpedance({ frequency, s, references, lines }: Network, port: number): Complex {
  return impedanceMatrix({
    frequency,
    s: [[s[port][port]]],
    references: [references[port]],
    lines: [lines[port]],
  })[0][0];
}

export function standingWaveRatio(reflection: Complex): number {
  const size = Math.min(magnitude(reflection), NEARLY_ONE);
  return (1 + size) / (1 - size);
}
