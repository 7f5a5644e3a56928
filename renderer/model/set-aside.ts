// The surfaces of a flat mesh are bodies in a section, and sheets in any other study. So the case keeps two sets of
// assignments, and exchanges them when the study changes.
import type { CaseDraft } from '../../solver/case/schema.ts';
import type { Scene } from '../../solver/results/scene.ts';
import { asFlatSection, isFlatSection } from '../../solver/scene/flat.ts';

export type Assignments = Pick<CaseDraft, 'regions' | 'boundaries'>;

const DIMENSIONS = { regions: 3, boundaries: 2 };

/** Call it after an edit of the study, which was `before`. */
export function exchangeAssignments(draft: CaseDraft, before: CaseDraft['study'], plain: Scene): void {
  if (isFlatSection(before, plain) === isFlatSection(draft.study, plain)) return;
  const [old, now] = [before, draft.study].map((study) => (isFlatSection(study, plain) ? asFlatSection(plain) : plain));
  const aside: Assignments = {};
  for (const section of ['regions', 'boundaries'] as const) {
    const means = ({ groups }: Scene, key: string): boolean =>
      groups.some(
        ({ dimension, aliases }) => dimension === DIMENSIONS[section] && (key === '*' || aliases.includes(key)),
      );
    // A case that was written by hand may already speak of the new study.
    const stays = ([key]: [string, unknown]): boolean => !means(old, key) && means(now, key);
    const entries = Object.entries<unknown>(draft[section] ?? {});
    const leaving = entries.filter((entry) => !stays(entry));
    if (leaving.length > 0) Object.assign(aside, { [section]: Object.fromEntries(leaving) });
    Object.assign(draft, { [section]: { ...draft.setAside?.[section], ...Object.fromEntries(entries.filter(stays)) } });
    if (Object.keys(draft[section] ?? {}).length === 0) delete draft[section];
  }
  if (Object.keys(aside).length > 0) draft.setAside = aside;
  else delete draft.setAside;
}
