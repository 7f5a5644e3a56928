// The undoable actions on probes, for the tree and the forms alike.
import { defineStore } from 'pinia';
import type { CaseDraft } from '../../../solver/case/schema.ts';
import { useCase } from '../../model/case.ts';
import { useLayout } from '../../model/layout.ts';
import { useScene } from '../../model/scene.ts';
import { useSelection } from '../../model/selection.ts';

type Probe = NonNullable<CaseDraft['probes']>[number];

export const useProbing = defineStore('probing', () => {
  const [model, meshes, selection, layout] = [useCase(), useScene(), useSelection(), useLayout()];
  const all = (): Probe[] => [model.draft.probes ?? []].flat();

  /** A point starts in the middle of the model, and a line runs through it along its longest side. */
  function add(shape: 'point' | 'line'): void {
    const { min = [0, 0, 0], max = [1, 1, 1] } = meshes.scene?.bounds ?? {};
    const sides = max.map((most, axis) => most - min[axis]);
    const longest = sides.indexOf(Math.max(...sides));
    const digits = Math.max(0, 3 - Math.floor(Math.log10(sides[longest] || 1)));
    const pointAt = (share: number): Probe['at'] => {
      const [x, y, z] = sides.map(
        (side, axis) => Number((min[axis] + side * (axis === longest ? share : 0.5)).toFixed(digits)) + 0,
      );
      return [x, y, z];
    };
    const probe = shape === 'line' ? { at: pointAt(0), to: pointAt(1) } : { at: pointAt(0.5) };
    model.set('Add a probe', ['probes'], [...all(), probe]);
    [selection.item, layout.tab] = [{ kind: 'probe', index: all().length - 1 }, 'model'];
  }

  function remove(index: number): void {
    const rest = all().toSpliced(index, 1);
    model.set(`Delete probe ${index + 1}`, ['probes'], rest.length > 0 ? rest : undefined);
    selection.item = { kind: 'probes' };
  }

  return { add, remove };
});
