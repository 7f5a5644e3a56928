// Hiding and isolating groups in the 3D view.
import { defineStore } from 'pinia';
import type { SceneGroup } from '../../solver/results/scene.ts';
import { itemOf } from './groups.ts';
import { useScene } from './scene.ts';
import { itemId, useSelection } from './selection.ts';

const idOf = (group: SceneGroup): string => itemId(itemOf(group));

export const useVisibility = defineStore('visibility', () => {
  const [selection, meshes] = [useSelection(), useScene()];
  const isHidden = (group: SceneGroup): boolean => selection.hidden.has(idOf(group));

  function toggle(group: SceneGroup): void {
    const hidden = new Set(selection.hidden);
    if (!hidden.delete(idOf(group))) hidden.add(idOf(group));
    selection.hidden = hidden;
  }

  /** A group that shares parts with this one stays, or it would take those parts with it. So do a body's faces. */
  function isolate(group: SceneGroup): void {
    const { groups = [], surfaces = [] } = meshes.scene ?? {};
    const faces = surfaces.filter(({ bodies }) => group.dimension === 3 && bodies.some((b) => group.parts.includes(b)));
    const kept = (dimension: number): (number | undefined)[] =>
      dimension === group.dimension ? group.parts : faces.map(({ part }) => part);
    const others = groups.filter(({ dimension, parts }) => !kept(dimension).some((part) => parts.includes(part ?? -1)));
    selection.hidden = new Set(others.map(idOf));
  }

  return { isHidden, toggle, isolate, showAll: () => void (selection.hidden = new Set()) };
});
