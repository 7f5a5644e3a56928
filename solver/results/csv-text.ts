// Tables as CSV text. Each number has the fewest digits that read back to exactly the same double. This file runs in the
// browser too.
import type { Table } from './results.ts';

export function headingLine({ columns }: Table): string {
  return `${columns.map(({ key }) => key).join(',')}\n`;
}

/** In pieces, because a large table does not fit in one string. */
export function* rowLines({ columns, values }: Table): Generator<string> {
  for (let at = 0; at < values.length;) {
    let text = '';
    for (; at < values.length && text.length < 1e6; at += columns.length) {
      text += `${values.subarray(at, at + columns.length).join(',')}\n`;
    }
    yield text;
  }
}

export function csvText(table: Table): string {
  return [headingLine(table), ...rowLines(table)].join('');
}
