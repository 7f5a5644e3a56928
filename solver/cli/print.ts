// How the commands word and lay out what they print.

/** Prints rows on stdout with their columns aligned. */
export function printColumns(rows: readonly (readonly string[])[]): void {
  const widths = (rows[0] ?? []).map((_, i) => rows.reduce((widest, row) => Math.max(widest, row[i].length), 0));
  for (const row of rows) console.log(`  ${row.map((cell, i) => cell.padEnd(widths[i])).join('  ')}`.trimEnd());
}

export function printMessage(kind: 'notice' | 'warning', text: string): void {
  console.error(`${kind}: ${text}`);
}
