// What a tomography writes. This file runs in the browser too.
import type { Table } from '../results.ts';
import { rowsOf, type Row } from '../rows.ts';

/** The misfit of each iteration. */
export const TOMOGRAPHY_TABLE = 'tomography';
export const PERMITTIVITY_TABLE = 'permittivity';
export const INCLUSIONS_TABLE = 'inclusions';
export const NETWORK_FIT_TABLE = 'network-fit';

/** The names of the two quantities of the map begin with this. */
export const PERMITTIVITY = 'epsilon';

/** The strongest comes first. */
export function inclusionsOf(tables: Table[]): Row[] {
  return tables.filter(({ name }) => name === INCLUSIONS_TABLE).flatMap(rowsOf);
}

/** Such as "24.1 − j5.03", for a − jb. With `isSigned` a positive real part has its sign too. */
export function formatPermittivity(real: number, loss: number, isSigned = false): string {
  const digits = (value: number): string => `${Number(Math.abs(value).toPrecision(3))}`;
  return `${real < 0 ? '−' : isSigned ? '+' : ''}${digits(real)} ${loss < 0 ? '+' : '−'} j${digits(loss)}`;
}
