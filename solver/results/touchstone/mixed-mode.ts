// Differential and common modes of pairs of ports, as in `[Mixed-Mode Order] D1,2 C1,2 S3`. Their waves are
// (a₁ ∓ a₂) / √2, and their references twice and half the ports' resistance.
import { product, tabulate, type SmallMatrix } from '../../linalg/small/matrix.ts';
import { complex } from '../../math/complex.ts';
import type { Header } from './header.ts';
import type { Lines } from './lines.ts';

export interface Modes {
  resistances: number[];
  /** From the modes' S to that of the single ports. */
  toPorts(s: SmallMatrix): SmallMatrix;
}

export function readModes({ keywords, complain }: Lines, { ports, resistances }: Header): Modes {
  const line = keywords.get('mixedmodeorder');
  if (!line) return { resistances, toPorts: (s) => s };
  const modes = line.words.map((word) => {
    const [, letter = '', first, second] = /^([dcs])(\d+)(?:,(\d+))?$/.exec(word.toLowerCase()) ?? [];
    const [plus, minus] = [Number(first) - 1, Number(second) - 1];
    const sign = (port: number): number => (port === plus ? 1 : port !== minus ? 0 : letter === 'd' ? -1 : 1);
    return {
      ohms: resistances[plus] * (letter === 'd' ? 2 : letter === 'c' ? 0.5 : 1),
      weights: resistances.map((_, port) => sign(port) * (letter === 's' ? 1 : Math.SQRT1_2)),
    };
  });
  const mixing = tabulate(modes.length, ports, (mode, port) => complex(modes[mode].weights[port]));
  const unmixing = tabulate(ports, modes.length, (port, mode) => mixing[mode][port]);
  const isComplete =
    modes.length === ports &&
    product(mixing, unmixing).every((row, i) => row.every(({ re }, j) => Math.abs(re - Number(i === j)) < 1e-9));
  if (!isComplete) throw complain(line, 'each port must be named once, alone as in S3, or in a pair as in D1,2 C1,2.');
  return { resistances: modes.map(({ ohms }) => ohms), toPorts: (s) => product(unmixing, product(s, mixing)) };
}
