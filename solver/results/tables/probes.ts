// The table of what the probes read. This file runs in the browser too.
import { quantitiesOf } from '../columns.ts';
import type { Column, Table } from '../results.ts';

export const PROBES_TABLE = 'probes';

/** The one column of each quantity that is no component of it. */
export function magnitudesOf(table: Pick<Table, 'columns'>): Column[] {
  return quantitiesOf(table).filter(({ key }) => !/(?:^|_)(?:[xyz]|real|imag)(?:_|$)/.test(key));
}
