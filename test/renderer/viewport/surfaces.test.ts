import { expect, test } from 'vitest';
import { itemId } from '../../../renderer/model/selection.ts';
import { hidesContents, selectedFaces, visibleFaces } from '../../../renderer/viewport/surfaces.ts';
import { UNASSIGNED_COLOUR } from '../../../solver/case/assignments.ts';

const group = (dimension, key, part) => ({ dimension, key, aliases: [key], label: key, physical: true, parts: [part] });
const scene = {
  groups: [group(3, 'coat', 0), group(2, 'skin', 0), group(2, 'core', 1), group(2, 'fin', 2)],
  surfaces: [
    { part: 0, bodies: [0], enclosesVoid: false },
    { part: 1, bodies: [0], enclosesVoid: true },
    { part: 2, bodies: [], enclosesVoid: false },
  ],
};
const draft = { materials: { foam: {} }, regions: { coat: 'foam' } };
const itemOf = (key) => ({ kind: 'group', dimension: key === 'coat' ? 3 : 2, key });
const faces = (picks, ...hidden) =>
  visibleFaces(draft, scene, { picks, hidden: new Set(hidden.map(itemOf).map(itemId)) });
const keys = (list) => list.map((face) => face.group.key);

test('a plain skin selects its body, and any other face itself, unless the switch says otherwise', () => {
  expect(faces('auto').map(({ text }) => text)).toEqual(['coat: foam', 'core: PEC, by default', 'fin: unassigned']);
  expect(keys(faces('faces'))).toEqual(['skin', 'core', 'fin']);
  expect(keys(faces('bodies'))).toEqual(['coat', 'coat', 'fin']);
  expect(faces('auto')[2].colour).toBe(UNASSIGNED_COLOUR);
});

test('hiding a body lays bare the metal inside, and a plain face can be isolated', () => {
  expect(keys(faces('auto', 'coat'))).toEqual(['core', 'fin']);
  expect(keys(faces('faces', 'core'))).toEqual(['skin', 'fin']);
  expect(keys(faces('faces', 'coat', 'core', 'fin'))).toEqual(['skin']);
  expect(faces('faces', 'coat', 'core', 'fin', 'skin')).toEqual([]);
});

test('a selected body or material lights up all its walls, and a surface only itself', () => {
  const lit = (item) => keys(selectedFaces(draft, scene, faces('faces'), item));
  expect(lit(itemOf('coat'))).toEqual(['skin', 'core']);
  expect(lit({ kind: 'material', name: 'foam' })).toEqual(['skin', 'core']);
  expect(lit(itemOf('core'))).toEqual(['core']);
  expect(lit({ kind: 'study' })).toEqual([]);
});

test('the walls of a cavity would hide its filling, which their "*" does not reach, unless one is open', () => {
  const cavity = {
    groups: [
      group(3, 'can', 0),
      group(3, 'puck', 1),
      ...['can.side', 'can.top', 'puck.side'].map((key, part) => group(2, key, part)),
    ],
    surfaces: [
      { part: 0, bodies: [0], keys: ['can.side', 'can'] },
      { part: 1, bodies: [0], keys: ['can.top', 'can'] },
      { part: 2, bodies: [0, 1], keys: ['puck.side', 'puck'] },
    ],
  };
  const filled = { materials: { foam: {} }, regions: { can: 'air', puck: 'foam' }, study: { type: 'modes' } };
  const under = (boundaries) => visibleFaces({ ...filled, boundaries }, cavity, { picks: 'auto', hidden: new Set() });
  const shut = under({ '*': 'pec' });
  expect(shut.map(({ value, role }) => `${value} ${role}`)).toEqual(['pec casing', 'pec casing', 'foam contents']);
  expect([shut, shut.slice(0, 2), under({ 'can.side': 'pec' })].map(hidesContents)).toEqual([true, false, false]);
});
