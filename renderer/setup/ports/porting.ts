// The undoable actions on ports and lumped elements, for the tree, the menus and the forms alike.
import { defineStore } from 'pinia';
import { PORT_KINDS, portLabel, type PortAddress, type PortKind } from '../../../solver/case/port-list.ts';
import type { SceneGroup } from '../../../solver/results/scene.ts';
import { setEntry, useCase } from '../../model/case.ts';
import { ask } from '../../model/feedback.ts';
import { groupNamed } from '../../model/groups.ts';
import { addPorts, clearBoundaries, movePort, portAt, portItem, removePorts } from '../../model/ports.ts';
import { useScene } from '../../model/scene.ts';
import { useSelection } from '../../model/selection.ts';
import { changedStudy } from '../study/registry.ts';

export const usePorting = defineStore('porting', () => {
  const [model, meshes, selection] = [useCase(), useScene(), useSelection()];

  function show(address: PortAddress): void {
    [selection.item, selection.place] = [portItem(address), undefined];
  }

  async function offerAntennaStudy(): Promise<void> {
    const answer = await ask({
      title: 'Drive the port?',
      text: 'An antenna study gives its match and its pattern. For a radar cross section, the port ends in a load.',
      answers: ['Keep the RCS study', 'Study the antenna'],
      compulsory: true,
    });
    if (answer === 'Study the antenna')
      model.set('Change the type of study', ['study'], changedStudy(model.draft, 'antenna'));
  }

  function add(group: SceneGroup, kind: PortKind): void {
    const { scene } = meshes;
    const isFirst = kind !== 'element' && !model.draft.ports?.length;
    if (!scene) return;
    model.edit(`Add a ${PORT_KINDS[kind].title}`, (draft) => show(addPorts(draft, scene, group, kind)));
    if (isFirst && model.draft.study?.type === 'rcs') void offerAntennaStudy();
  }

  function putOn(address: PortAddress, key: string): void {
    const [{ scene }, group] = [meshes, groupNamed(meshes.scene, 2, key)];
    model.edit(`Change the surface of ${portLabel(address)}`, (draft) => {
      if (scene && group) clearBoundaries(draft, scene, group);
      setEntry(draft, [address.section, address.index, 'surface'], key);
    });
  }

  function remove(address: PortAddress): void {
    model.edit(`Delete ${portLabel(address)}`, (draft) => removePorts(draft, [address]));
    selection.item = { kind: 'ports' };
  }

  const canMove = ({ section, index }: PortAddress, by: 1 | -1): boolean =>
    portAt(model.draft, { section, index: index + by }) !== undefined;

  function move(address: PortAddress, by: 1 | -1): void {
    if (!canMove(address, by)) return;
    model.edit(`Renumber ${portLabel(address)}`, (draft) => movePort(draft, address, by));
    show({ ...address, index: address.index + by });
  }

  return { show, add, putOn, remove, canMove, move };
});
