// The problems of the case, each tied to the item of the tree where it is mended.
import { defineStore } from 'pinia';
import { computed } from 'vue';
import type { CaseDraft } from '../../solver/case/schema.ts';
import type { Scene } from '../../solver/results/scene.ts';
import type { Problem } from '../../solver/service/protocol.ts';
import { entryAt, useCase, type Path } from './case.ts';
import { groupNamed, itemOf, stateOf } from './groups.ts';
import { bandCaution, libraryEntryOf } from './library.ts';
import { usersOf } from './materials.ts';
import { useScene } from './scene.ts';
import { isKnownKey } from './schema-help.ts';
import type { Item } from './selection.ts';
import { LOCAL_SIZES, ownerOf } from './solids/keys.ts';
import { solidNamed } from './solids/list.ts';
import { useValues } from './values.ts';
import { useVerdict } from './verdict.ts';

export interface ListedProblem extends Problem {
  item?: Item;
  /** Whether it blames a key that no form shows, so that the only cure is to remove it. */
  stray: boolean;
}

const SEVERITIES = ['error', 'warning', 'notice'];

function dimensionOf([section]: Path): 2 | 3 | undefined {
  return section === 'regions' ? 3 : section === 'boundaries' ? 2 : undefined;
}

function isLocalSize(path: Path): boolean {
  return path.length === LOCAL_SIZES.length + 1 && LOCAL_SIZES.every((key, i) => path[i] === key);
}

/** The step that is to blame, or the solid of a key that has no row of its own. */
function solidAt(path: Path, draft: CaseDraft, scene: Scene | undefined): Item | undefined {
  const dimension = dimensionOf(path);
  const key = String(dimension ? (path[1] ?? '') : isLocalSize(path) ? path.at(-1) : '');
  if (dimension && key !== ownerOf(key) && groupNamed(scene, dimension, key)) return undefined;
  const isStep = path[0] === 'geometry' && path[1] === 'solids';
  const name = isStep ? entryAt(draft, [...path.slice(0, 3), 'name']) : solidNamed(draft, ownerOf(key))?.name;
  return typeof name === 'string' ? { kind: 'solid', name } : undefined;
}

function itemAt(path: Path, draft: CaseDraft, scene: Scene | undefined): Item | undefined {
  const [section, key] = path;
  const dimension = dimensionOf(path);
  if (dimension && scene) {
    const group =
      key === undefined
        ? scene.groups.find((group) => group.dimension === dimension && stateOf(draft, scene, group).unassigned)
        : groupNamed(scene, dimension, String(key));
    if (group) return itemOf(group);
  }
  if (section === 'ports' || section === 'elements')
    return typeof key === 'number' ? { kind: 'port', section, index: key } : { kind: 'ports' };
  if (section === 'probes') return typeof key === 'number' ? { kind: 'probe', index: key } : { kind: 'probes' };
  if (section === 'materials' && key !== undefined) return { kind: 'material', name: String(key) };
  if (section === 'parameters' || section === 'study' || section === 'design' || section === 'solver')
    return { kind: section };
  if (dimension || ['geometry', 'units', 'ground', 'symmetry'].includes(String(section))) return { kind: 'geometry' };
  return section === undefined ? undefined : { kind: 'project' };
}

function isStray(path: Path, draft: CaseDraft, scene: Scene | undefined): boolean {
  if (entryAt(draft, path) === undefined) return false;
  if (scene && isLocalSize(path)) return !scene.groups.some(({ key }) => key === path.at(-1));
  const dimension = dimensionOf(path);
  const namesGroup = dimension && scene && path.length === 2 && path[1] !== '*';
  return namesGroup ? !groupNamed(scene, dimension, String(path[1])) : !isKnownKey(path, draft);
}

function bandProblems(draft: CaseDraft, frequencies: number[] | undefined): Problem[] {
  return Object.entries(draft.materials ?? {}).flatMap(([name, material]) => {
    const entry = usersOf(draft, name).length > 0 ? libraryEntryOf(material) : undefined;
    // The solver itself refuses a frequency outside a table.
    const caution = entry && !material.table && bandCaution(entry, frequencies);
    const message = `"${name}" may not hold here. ${caution} Check its values against a data sheet.`;
    return caution
      ? [{ severity: entry.band.length > 1 ? 'warning' : 'notice', message, path: ['materials', name] }]
      : [];
  });
}

export const useProblems = defineStore('problems', () => {
  const [model, meshes, checked, values] = [useCase(), useScene(), useVerdict(), useValues()];
  /** The preview comes before the verdict, and goes on past a step that fails. What both say is listed once. */
  const found = computed((): Problem[] => {
    const isDrawing = ({ path = [] }: Problem): boolean => path[0] === 'geometry' && path[1] === 'solids';
    const isOutdated = (problem: Problem): boolean => checked.checking && isDrawing(problem);
    const both = [...meshes.previewProblems, ...(checked.verdict?.problems ?? []).filter((each) => !isOutdated(each))];
    return [...new Map(both.map((problem) => [JSON.stringify([problem.message, problem.path]), problem])).values()];
  });
  const all = computed((): ListedProblem[] =>
    [...found.value, ...bandProblems(model.draft, values.frequencies)]
      .sort((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity))
      .map((problem) => ({
        ...problem,
        item:
          solidAt(problem.path ?? [], model.draft, meshes.scene) ??
          itemAt(problem.path ?? [], model.draft, meshes.scene),
        stray: isStray(problem.path ?? [], model.draft, meshes.scene),
      })),
  );
  return { all };
});
