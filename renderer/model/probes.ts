// The probes of a case, as far as they can be read.
import type { CaseDraft, Value } from '../../solver/case/schema.ts';
import type { Vector } from '../../solver/math/vector.ts';
import { entryAt } from './case.ts';
import { outcomeOf, scopeOf } from './values.ts';

export const PROBE_COLOUR = '#b0397f';

export interface ListedProbe {
  index: number;
  title: string;
  isLine: boolean;
  /** In the case's unit. */
  at?: Vector;
  to?: Vector;
}

export function listProbes(draft: CaseDraft): ListedProbe[] {
  const scope = scopeOf(draft);
  const pointOf = (entry: unknown): Vector | undefined =>
    outcomeOf(scope, (own, site): Vector => {
      const [x, y, z] = [0, 1, 2].map((axis) => own.number((entry as Value[])[axis], 'length', site) / own.metres);
      return [x, y, z];
    }).value;
  return (Array.isArray(draft.probes) ? draft.probes : []).map((probe, index) => {
    const [name, at, to] = ['name', 'at', 'to'].map((key) => entryAt(probe, [key]));
    const title = typeof name === 'string' ? name : `Probe ${index + 1}`;
    return { index, title, isLine: to !== undefined, at: pointOf(at), to: pointOf(to) };
  });
}
