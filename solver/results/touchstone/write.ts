// A network as a Touchstone file. The format knows only a resistance for each port, so any other reference impedance
// is given after each frequency, in the comments that HFSS writes and other programs read. This file runs in the
// browser too.
import { ZERO, type Complex } from '../../math/complex.ts';
import { isSelfMatched } from '../network/waves.ts';
import type { Network } from '../results.ts';

export const TOUCHSTONE_NAME = /\.(?:[syzgh]\d+p|snp|ts)$/i;
export const SELF_MATCHED = 'Ports matched to their own mode:';
const PAIRS_IN_A_LINE = 4;
const NOMINAL_OHMS = 50;
const LONGEST_NAME = 80;

export function touchstoneExtension(ports: number, version: 1 | 2 = 1): string {
  return version === 1 ? `s${ports}p` : 'ts';
}

/** `names` are those of the ports. */
export function touchstoneText(unordered: Network[], names: string[] = [], version: 1 | 2 = 1): string {
  const networks = [...new Map(unordered.map((network) => [network.frequency, network])).values()];
  networks.sort((a, b) => a.frequency - b.frequency);
  const [first] = networks;
  const modal = first.s.flatMap((_, port) => (isSelfMatched(first, port) ? port : []));
  const resistances = first.references.map(({ re }, port) => (modal.includes(port) ? NOMINAL_OHMS : re));
  const isResistive = networks.every(({ references }) =>
    references.every(({ re, im }, port) => im === 0 && re === resistances[port]),
  );
  const isPlain = isResistive && new Set(resistances).size === 1;
  const stated = version === 1 && new Set(resistances).size > 1 ? resistances : resistances.slice(0, 1);
  const lines = [
    '! S-parameters from Boresight',
    ...(isPlain ? [] : referenceNotes(networks, modal, isResistive)),
    ...(version === 2 ? ['[Version] 2.0'] : []),
    `# Hz S RI R ${stated.join(' ')}`,
    ...(version === 2 ? keywords(resistances, networks.length) : []),
    ...names.map((name, port) => `! Port[${port + 1}] = ${harmless(name) || port + 1}`),
    ...(version === 2 ? ['[Network Data]'] : []),
    ...networks.flatMap((network) => [...dataLines(network), ...(isPlain ? [] : referenceLines(network))]),
    ...(version === 2 ? ['[End]'] : []),
  ];
  return `${lines.join('\n')}\n`;
}

/** scikit-rf looks for the words "exported from HFSS" and "S-parameter uses the ... definition". */
function referenceNotes(networks: Network[], modal: number[], isResistive: boolean): string[] {
  const needsPowerWaves = networks[0].references.some(({ im }, port) => im !== 0 && !modal.includes(port));
  return [
    '! The reference impedances follow each frequency, laid out as in files exported from HFSS.',
    ...(isResistive ? [] : ['! The data are not renormalised: R is only nominal.']),
    `! S-parameter uses the ${needsPowerWaves || modal.length === 0 ? 'power' : 'traveling'} definition`,
    ...(modal.length > 0 ? [`! ${SELF_MATCHED} ${modal.map((port) => port + 1).join(' ')}`] : []),
  ];
}

function keywords(resistances: number[], frequencies: number): string[] {
  return [
    `[Number of Ports] ${resistances.length}`,
    ...(resistances.length === 2 ? ['[Two-Port Data Order] 21_12'] : []),
    `[Number of Frequencies] ${frequencies}`,
    // Older releases of scikit-rf drop a value that stands on the keyword's own line.
    `[Reference]\n${resistances.join(' ')}`,
  ];
}

function pairs(values: Complex[]): string {
  return values.flatMap(({ re, im }) => [re, im].map((part) => part.toExponential(13).padStart(20))).join(' ');
}

/** Each row of the matrix starts a line, except that two ports share one, column by column. */
function dataLines({ frequency, s }: Network): string[] {
  const rows = s.length === 2 ? [[s[0][0], s[1][0], s[0][1], s[1][1]]] : s;
  const lines = rows.flatMap((row) =>
    row.flatMap((_, at) => (at % PAIRS_IN_A_LINE === 0 ? pairs(row.slice(at, at + PAIRS_IN_A_LINE)) : [])),
  );
  return lines.map((line, i) => `${(i === 0 ? String(frequency) : '').padEnd(14)} ${line}`);
}

function referenceLines({ references, lines }: Network): string[] {
  return [
    `! Gamma          ${pairs(lines.map((line) => line?.gamma ?? ZERO))}`,
    `! Port Impedance ${pairs(references)}`,
  ];
}

/** One line of ASCII, with no mark that could start a comment of its own. */
function harmless(name: string): string {
  const letters = name.normalize('NFKD').replace(/\p{M}/gu, '');
  return letters
    .replace(/[\s!]+/g, ' ')
    .replace(/[^ -~]/gu, '?')
    .slice(0, LONGEST_NAME)
    .trim();
}
