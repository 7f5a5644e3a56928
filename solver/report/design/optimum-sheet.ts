// An optimum in words, for the report, the command and the app. This file runs in the browser too.
import { POINTS_TABLE } from '../../results/design.ts';
import type { ConstraintState, Optimum } from '../../results/optimum.ts';
import type { Table } from '../../results/results.ts';
import { formatValue } from '../plots/wording.ts';

export interface OptimumRow {
  name: string;
  start: string;
  best: string;
  isOnBound?: boolean;
}

export interface OptimumSheet {
  parameters: OptimumRow[];
  measures: OptimumRow[];
  constraints: { subject: string; value: string; limits: string; met: boolean }[];
}

export function optimumSheet(optimum: Optimum, tables: Table[]): OptimumSheet {
  const columns = tables.find(({ name }) => name === POINTS_TABLE)?.columns ?? [];
  const rowsOf = (kind: 'parameters' | 'measures'): OptimumRow[] =>
    Object.keys(optimum[kind]).map((name) => {
      const unit = columns.find(({ label }) => label === name)?.unit ?? '';
      const [start, best] = [optimum.start, optimum].map(({ [kind]: { [name]: value } }) =>
        Number.isFinite(value) ? formatValue(value, unit) : '–',
      );
      return { name, start, best, isOnBound: optimum.onBounds.includes(name) };
    });
  return {
    parameters: rowsOf('parameters'),
    measures: rowsOf('measures'),
    constraints: optimum.constraints.map(worded),
  };
}

function worded({ of, value, atLeast, atMost, unit, met }: ConstraintState): OptimumSheet['constraints'][number] {
  const limits = Object.entries({ '≥': atLeast, '≤': atMost }).flatMap(([sign, limit]) =>
    limit === undefined ? [] : `${sign}\u00a0${formatValue(limit, unit)}`,
  );
  return { subject: of, value: formatValue(value, unit), limits: limits.join(' and '), met };
}
