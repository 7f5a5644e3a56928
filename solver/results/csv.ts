// Tables as CSV. Each number has the fewest digits that read back to exactly the same double.
import type { Table } from './results.ts';

export function csvHeader({ columns }: Table): Buffer {
  return Buffer.from(`${columns.map(({ key }) => key).join(',')}\n`);
}

/** In pieces, because a large table does not fit in one string. */
export function csvRows({ columns, values }: Table): Buffer[] {
  const pieces: Buffer[] = [];
  for (let at = 0; at < values.length;) {
    let text = '';
    for (; at < values.length && text.length < 1e6; at += columns.length) {
      text += `${values.subarray(at, at + columns.length).join(',')}\n`;
    }
    pieces.push(Buffer.from(text));
  }
  return pieces;
}

export function csvFile(table: Table): Buffer {
  return Buffer.concat([csvHeader(table), ...csvRows(table)]);
}
