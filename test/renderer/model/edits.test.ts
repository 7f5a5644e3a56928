import fc from 'fast-check';
import { expect, test } from 'vitest';
import { assign } from '../../../renderer/model/groups.ts';
import { addMaterial, deleteMaterial, materialNameFault, renameMaterial } from '../../../renderer/model/materials.ts';
import { parameterNameFault, renameParameter, usesOf } from '../../../renderer/model/parameters.ts';
import { helpFor, isKnownKey } from '../../../renderer/model/schema-help.ts';
import { isStale } from '../../../renderer/model/stale.ts';
import { formOf, inForm, LAW_FORMS } from '../../../renderer/setup/material/laws.ts';
import { caseSchema } from '../../../solver/case/schema.ts';

const coated = () => ({
  name: 'f',
  units: 'mm',
  parameters: { f: '3 GHz', top: '2*f', loss: 1 },
  geometry: { mesh: 'f.msh' },
  materials: { f: { epsilon: [4, 'loss'] }, spare: { table: 'f' } },
  regions: { coating: 'f' },
  boundaries: { ball: 'pec' },
  study: { type: 'rcs', frequencies: { from: 'f', to: 'top', count: 3 }, monostatic: { theta: 0, phi: 0 } },
});

const PARTS = [1, 2, 3, 4];
const group = (key, tag, parts) => ({ dimension: 3, key, aliases: [key, tag], parts, physical: parts.length > 1 });
const groups = [
  group('all', '10', PARTS),
  group('front', '11', [1, 2]),
  group('middle', '12', [2, 3]),
  ...PARTS.map((part) => group(`#${part}`, `entity ${part}`, [part])),
];

/** Every value that the keys give each part, by the rule of the case file. */
function valuesOfParts(regions) {
  return PARTS.map((part) => {
    const keys = groups.filter(({ parts }) => parts.includes(part)).flatMap(({ aliases }) => aliases);
    const named = keys.flatMap((key) => regions[key] ?? []);
    return named.length > 0 ? named : [regions['*']];
  });
}

test('after any series of assignments, each part has just the value that it was last given', () => {
  const steps = fc.array(fc.tuple(fc.constantFrom(...groups), fc.constantFrom('a', 'b', 'pec', undefined)));
  const starts = fc.constantFrom({}, { '*': 'a' }, { 10: 'b' }, { 12: 'a', '*': 'b' });
  fc.assert(
    fc.property(starts, steps, (regions, assignments) => {
      const draft = { regions };
      const expected = valuesOfParts(regions);
      for (const [target, value] of assignments) {
        assign(draft, { groups }, target, value);
        for (const part of target.parts) expected[part - 1] = [value];
      }
      expect(valuesOfParts(draft.regions)).toEqual(expected);
    }),
    { numRuns: 500 },
  );
});

test('the rest of a split group is named by a physical group where there is one', () => {
  const draft = { regions: { 10: 'a' } };
  assign(draft, { groups }, groups.at(-2), 'b');
  expect(draft.regions).toEqual({ front: 'a', '#4': 'a', '#3': 'b' });
});

test('renaming a parameter reaches its uses, and no name, path, unit or function', () => {
  const draft = coated();
  renameParameter(draft, 'f', 'centre');
  expect(draft).toEqual({
    ...coated(),
    parameters: { centre: '3 GHz', top: '2*centre', loss: 1 },
    study: { ...draft.study, frequencies: { from: 'centre', to: 'top', count: 3 } },
  });
  const tricky = { parameters: { m: 1, exp: 2, e3: 3, x: '2 m + m * m2 + 1e3 * e3 + exp(exp)' } };
  for (const name of ['m', 'exp', 'e3']) renameParameter(tricky, name, name.toUpperCase());
  expect(tricky.parameters.x).toBe('2 m + M * m2 + 1e3 * E3 + exp(EXP)');
  expect([usesOf(coated(), 'f'), usesOf(coated(), 'GHz')]).toEqual([2, 0]);
});

test('a parameter may not take a name that would change another value', () => {
  const draft = { parameters: { sea: '4 S/m', half: 'width / 2' } };
  const refused = ['sea', 'm', '2x', '', 'width', 'cm'].filter((name) => parameterNameFault(draft, name));
  expect(refused).toEqual(['sea', 'm', '2x', '']);
});

test('regions follow their material', () => {
  const draft = coated();
  renameMaterial(draft, 'f', 'Żagiel <script>');
  expect([Object.keys(draft.materials), draft.regions]).toEqual([
    ['Żagiel <script>', 'spare'],
    { coating: 'Żagiel <script>' },
  ]);
  expect(['pec', 'spare', '', 'constructor'].filter((name) => materialNameFault(draft, name))).toHaveLength(3);
  expect(addMaterial(draft, 'spare', {})).toBe('spare 2');
  deleteMaterial(draft, 'Żagiel <script>');
  expect(draft.regions).toEqual({});
});

test('a law can go from any form to any other, and keeps its real part', () => {
  for (const first of Object.keys(LAW_FORMS)) {
    for (const second of Object.keys(LAW_FORMS)) {
      const epsilon = inForm(second, inForm(first, [4, 1]));
      expect(formOf(epsilon)).toBe(second);
      expect([inForm('constant', epsilon)].flat()[0]).toBe(4);
      expect(caseSchema.safeParse({ ...coated(), materials: { f: { epsilon } } }).error).toBeUndefined();
    }
  }
});

test.each([
  ['the title', false, (draft) => (draft.name = 'Other')],
  ['an unused material', false, (draft) => delete draft.materials.spare],
  ['the name of a material', false, (draft) => renameMaterial(draft, 'f', 'g')],
  ['the name of a parameter', false, (draft) => renameParameter(draft, 'f', 'g')],
  ['the spelling of a value', false, (draft) => (draft.parameters.f = 3e9)],
  ['a default', false, (draft) => (draft.solver = { order: 'auto', refine: 0 })],
  ['the spelling of a boundary', false, (draft) => (draft.boundaries.ball = { type: 'pec' })],
  ['a parameter in use', true, (draft) => (draft.parameters.loss = 1.001)],
  ['the units', true, (draft) => (draft.units = 'cm')],
  ['the mesh', true, (draft) => (draft.geometry.mesh = 'g.msh')],
  ['a boundary', true, (draft) => (draft.boundaries.ball = 'pmc')],
  ['an angle', true, (draft) => (draft.study.monostatic.phi = 1)],
  ['the order', true, (draft) => (draft.solver = { order: 2 })],
  ['the wave of the fields', true, (draft) => (draft.study.fields = { incident: { theta: 5, phi: 0 } })],
])('a change of %s makes a run stale: %s', (_, stale, change) => {
  const draft = coated();
  change(draft);
  expect(isStale(coated(), draft)).toBe(stale);
});

test('the schema is followed through records, unions and lists', () => {
  expect(helpFor(['materials', 'any', 'mu', 'poles', 0, 'width'])).toMatch(/line width/);
  expect(isKnownKey(['materials', 'any', 'epsilon', 2, 1, 0])).toBe(true);
  expect(isKnownKey(['study', 'monostatic', 'psi'])).toBe(false);
});
