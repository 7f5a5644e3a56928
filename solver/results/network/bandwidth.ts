// The bands in which a port is matched. This file runs in the browser too.
import { formatFrequency } from '../../case/units.ts';
import type { Table } from '../results.ts';
import { reflectionKeys } from './table.ts';

export const MATCHED_DB = -10;

export interface Sample {
  frequency: number;
  value: number;
}

/** In hertz. */
export interface Band {
  from: number;
  to: number;
  centre: number;
  /** The width over the centre. */
  fraction: number;
  /** Whether it reaches an end of the sweep, so that it may be wider. */
  isOpen: boolean;
  /** Its lowest sample. */
  minimum: Sample;
}

export interface Match {
  /** From 1. */
  port: number;
  /** Such as `s11_db`. */
  key: string;
  /** The lowest sample of the sweep, in decibels. */
  minimum: Sample;
  bands: Band[];
}

const lowest = (samples: Sample[]): Sample => samples.reduce((best, next) => (next.value < best.value ? next : best));

/** The stretches at or under `level`. An edge is where the straight line between two samples crosses it. */
export function bandsUnder(unordered: Sample[], level = MATCHED_DB): Band[] {
  const samples = unordered.toSorted((a, b) => a.frequency - b.frequency);
  const edge = (inside: Sample, outside: Sample | undefined): number =>
    inside.frequency +
    (outside ? ((outside.frequency - inside.frequency) * (level - inside.value)) / (outside.value - inside.value) : 0);
  const bands: Band[] = [];
  for (let first = 0; first < samples.length; first++) {
    if (samples[first].value > level) continue;
    let last = first;
    while (last + 1 < samples.length && samples[last + 1].value <= level) last++;
    const [from, to] = [edge(samples[first], samples[first - 1]), edge(samples[last], samples[last + 1])];
    const centre = (from + to) / 2;
    const isOpen = first === 0 || last === samples.length - 1;
    const minimum = lowest(samples.slice(first, last + 1));
    bands.push({ from, to, centre, fraction: centre && (to - from) / centre, isOpen, minimum });
    first = last;
  }
  return bands;
}

/** For each port of a network's table. */
export function matchesOf(table: Table, level = MATCHED_DB): Match[] {
  const { columns, values } = table;
  if (values.length === 0) return [];
  const keys = columns.map(({ key }) => key);
  return reflectionKeys(table).map((key, i) => {
    const [across, up] = [keys.indexOf('frequency_hz'), keys.indexOf(key)];
    const samples = Array.from({ length: values.length / keys.length }, (_, row) => ({
      frequency: values[row * keys.length + across],
      value: values[row * keys.length + up],
    }));
    return { port: i + 1, key, minimum: lowest(samples), bands: bandsUnder(samples, level) };
  });
}

/** Such as "2.38 GHz to 2.52 GHz". */
export function formatEdges({ from, to }: Band): string {
  return [...new Set([from, to].map((edge) => formatFrequency(edge, 5)))].join(' to ');
}

/** Such as "140 MHz (5.71%)", or "≥ 140 MHz (5.71%)" if the sweep ends within the band. */
export function formatWidth({ from, to, fraction, isOpen }: Band): string {
  if (from === to) return '–';
  return `${isOpen ? '≥ ' : ''}${formatFrequency(to - from, 4)} (${Number((100 * fraction).toPrecision(3))}%)`;
}
