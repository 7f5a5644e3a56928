// What a curve of a reflection has beside its level: its place in the complex plane, and the impedances behind it.
import { complex, magnitude, subtract, type Complex } from '../../math/complex.ts';
import { fromDecibels, pairIn } from '../../results/network/table.ts';
import { hasColumn, reader, sampleRows, type Cut } from './cut.ts';
import { formatNumber } from './wording.ts';

/** Each has an entry for each sample of the curve. Impedances are NaN where the table lacks them. */
export interface Locus {
  points: Complex[];
  impedances: Complex[];
}

/** References that differ by more than this share make S differ visibly. */
const SAME_REFERENCE = 0.01;

function ohmsOf({ table }: Cut, stem: string): (row: number) => Complex {
  if (!hasColumn(table, `${stem}_real_ohm`)) return () => complex(NaN, NaN);
  const [re, im] = ['real', 'imag'].map((part) => reader(table, `${stem}_${part}_ohm`));
  return (row) => complex(re(row), im(row));
}

export function locusOf(cut: Cut, x: string, quantity: string): Locus | undefined {
  const [pair, phaseKey] = [pairIn(quantity), quantity.replace(/_db$/, '_phase_deg')];
  if (!pair || pair[0] !== pair[1] || !hasColumn(cut.table, phaseKey)) return undefined;
  const [level, phase] = [quantity, phaseKey].map((key) => reader(cut.table, key));
  const rows = sampleRows(cut, x, quantity);
  return {
    points: rows.map((row) => fromDecibels(level(row), phase(row))),
    impedances: rows.map(ohmsOf(cut, `zin${pair[0] + 1}`)),
  };
}

/** Those of the ports of an S-parameter or a VSWR, at each frequency. Other quantities depend on none. */
export function referencesOf(cut: Cut, quantity: string): Complex[] {
  const ports =
    pairIn(quantity.replace('_phase_deg', '_db'))?.map((port) => port + 1) ??
    /^vswr(\d+)$/.exec(quantity)?.slice(1) ??
    [];
  return ports.flatMap((port) => cut.rows.map(ohmsOf(cut, `reference${port}`))).filter(({ re }) => !Number.isNaN(re));
}

/** The impedance that all of them are, if there is one. */
export function commonReference(references: Complex[]): Complex | undefined {
  const [first] = references;
  const isSame = references.every((other) => magnitude(subtract(other, first)) <= SAME_REFERENCE * magnitude(first));
  return isSame ? first : undefined;
}

/** Such as "61.3 − j9.84 Ω". A part that is lost beside the other is left out. */
export function formatImpedance(ohms: Complex): string {
  const [re, im] = [ohms.re, ohms.im].map((part) => (Math.abs(part) < 1e-6 * magnitude(ohms) ? 0 : part));
  return `${formatNumber(re, 4)}${im === 0 ? '' : ` ${im < 0 ? '−' : '+'} j${formatNumber(Math.abs(im), 4)}`} Ω`;
}
