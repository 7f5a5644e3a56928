// Differential and common modes of pairs of ports, as in `[Mixed-Mode Order] D1,2 C1,2 S3`. Their waves are
// (a₁ ∓ a₂) / √2, and their references twice and half the ports' resistance.
import { tabulate, type SmallMatrix } from '../../linalg/small/matrix.ts';
import { add, scale, ZERO, type Complex } from '../../math/complex.ts';
import type { Header } from './header.ts';
import type { Lines } from './lines.ts';

export interface Modes {
  resistances: number[];
  /** From the modes' S to that of the single ports. */
  toPorts(s: SmallMatrix): SmallMatrix;
}

/** What a mode has of one port's wave. */
type Share = { mode: number; weight: number };

export function readModes({ keywords, complain }: Lines, { ports, resistances }: Header): Modes {
  const line = keywords.get('mixedmodeorder');
  if (!line) return { resistances, toPorts: (s) => s };
  const incomplete = (): Error =>
    complain(line, 'each port must be named once, alone as in S3, or in a pair as in D1,2 C1,2.');
  if (line.words.length !== ports) throw incomplete();
  const modes = line.words.map((word) => {
    const [, letter = '', first, second] = /^([dcs])(\d+)(?:,(\d+))?$/.exec(word.toLowerCase()) ?? [];
    const [plus, minus] = [Number(first) - 1, Number(second) - 1];
    const sign = (port: number): number => (port === plus ? 1 : port !== minus ? 0 : letter === 'd' ? -1 : 1);
    return {
      ohms: resistances[plus] * (letter === 'd' ? 2 : letter === 'c' ? 0.5 : 1),
      weightOf: (port: number): number => sign(port) * (letter === 's' ? 1 : Math.SQRT1_2),
    };
  });
  const shares = resistances.map((_, port) =>
    modes.flatMap(({ weightOf }, mode): Share[] => (weightOf(port) === 0 ? [] : [{ mode, weight: weightOf(port) }])),
  );
  const overlap = (i: number, j: number): number =>
    shares[i].reduce((sum, { mode, weight }) => sum + weight * modes[mode].weightOf(j), 0);
  // The mixing is orthogonal.
  if (!shares.every((_, i) => shares.every((__, j) => Math.abs(overlap(i, j) - Number(i === j)) < 1e-9)))
    throw incomplete();
  const mixed = (port: number, entry: (mode: number) => Complex): Complex =>
    shares[port].reduce((sum, { mode, weight }) => add(sum, scale(entry(mode), weight)), ZERO);
  return {
    resistances: modes.map(({ ohms }) => ohms),
    toPorts: (s) => tabulate(ports, ports, (i, j) => mixed(i, (row) => mixed(j, (column) => s[row][column]))),
  };
}
