// The tables of a thermal study. This file runs in the browser too.
import type { Row } from '../rows.ts';

export const [TEMPERATURES_TABLE, HEAT_TABLE, ABSORPTION_TABLE] = ['temperatures', 'heat', 'absorption'];
export const STATISTICS = ['max', 'mean', 'min'] as const;
/** The columns of the heat balance that are no condition's. */
export const TOTALS = ['entering', 'leaving', 'stored'];
export const WAVE_STEM = 'wave';

/** What the keys of columns begin with: each name in lower case, with only its letters and digits, and no two alike. */
export function stemsOf(names: string[], reserved: string[] = []): string[] {
  const taken = new Set(reserved);
  return names.map((name) => {
    const words = name.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ['unnamed'];
    let stem = words.join('_');
    for (let attempt = 2; taken.has(stem); attempt++) stem = [...words, attempt].join('_');
    taken.add(stem);
    return stem;
  });
}

/** Those of the regions in a table of temperatures. */
export function regionStems(keys: string[]): string[] {
  return keys.flatMap((key) => /^(.+)_max_degc$/.exec(key)?.[1] ?? []);
}

/** The row in which a column is largest: the last, if there are several. */
export function peakOf(rows: Row[], key: string): Row {
  return rows.reduce((best, row) => (row[key] >= best[key] ? row : best));
}
