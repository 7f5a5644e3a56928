import { expect, test } from 'vitest';
import { renameParameter } from '../../../renderer/model/parameters.ts';
import { deleteSolid, duplicateSolid, renameSolid } from '../../../renderer/model/solids/edits.ts';
import { isStale, meshesAlike } from '../../../renderer/model/stale.ts';
import { sheetsOf, sheetText } from '../../../renderer/results/tables/sheets.ts';
import { SECTION } from '../../../renderer/setup/study/section-form.ts';
import * as inverseForms from '../../../renderer/setup/study/inverse-forms.ts';
import * as forms from '../../../renderer/setup/study/volume/forms.ts';
import { caseSchema } from '../../../solver/case/schema.ts';
import { DATA_KEYS } from '../../../solver/case/study-kinds.ts';
import { tableOf } from '../../../solver/results/rows.ts';

const model = (change = (_draft) => {}) => {
  const box = (name) => ({ name, type: 'box', corner: [0, 0, 0], size: [1, 1, 1] });
  const draft = {
    units: 'mm',
    parameters: { bar: 2 },
    geometry: { solids: [box('bar'), box('lead'), box('ring')] },
    materials: { copper: { conductivity: 5.8e7 } },
    regions: { '*': 'copper' },
    probes: [{ name: 'bar', at: ['bar', 0, 0] }],
    study: {
      type: 'magnetostatic',
      coils: [
        {
          name: 'bar',
          region: ['bar', 'lead'],
          current: 'bar',
          from: { surface: 'bar.xmin' },
          to: { surface: 'lead.xmax' },
        },
        { region: 'ring' },
      ],
    },
  };
  change(draft);
  return draft;
};

test('the keys of a study follow their solids, and are no expressions', () => {
  const renamed = model((draft) => renameSolid(draft, draft.geometry.solids[0], 'rod'));
  expect(renamed.study.coils[0]).toMatchObject({
    region: ['rod', 'lead'],
    current: 'bar',
    from: { surface: 'rod.xmin' },
  });
  expect(model((draft) => duplicateSolid(draft, draft.geometry.solids[0], [0, 2, 0])).study).toEqual(model().study);
  const deleted = model((draft) => draft.geometry.solids.slice(1).forEach((solid) => deleteSolid(draft, solid)));
  expect(deleted.study.coils).toEqual([{ name: 'bar', region: 'bar', current: 'bar', from: { surface: 'bar.xmin' } }]);
  const { study, probes } = model((draft) => renameParameter(draft, 'bar', 'amps'));
  expect([study.coils[0], probes]).toEqual([
    { ...model().study.coils[0], current: 'amps' },
    [{ name: 'bar', at: ['amps', 0, 0] }],
  ]);
});

test.each([
  ['a solid’s name', (draft) => renameSolid(draft, draft.geometry.solids[0], 'rod'), false, false],
  ['a coil’s name', (draft) => (draft.study.coils[1].name = 'Pick-up'), false, true],
  ['a density', (draft) => (draft.materials.copper.density = 8960), false, true],
  ['a current', (draft) => (draft.study.coils[1].current = 3), true, true],
  ['a probe', (draft) => (draft.probes[0].at[1] = 1), true, true],
  ['a terminal', (draft) => (draft.study.coils[0].from.surface = 'bar.ymin'), true, false],
  ['the air', (draft) => (draft.study.airRadius = 5), true, false],
])('what %s outdates', (_, change, stale, sameMesh) => {
  expect([isStale(model(), model(change)), meshesAlike(model(), model(change))]).toEqual([stale, sameMesh]);
});

test('the forms have a row for each key of their studies', () => {
  const keysOf = (schema) => {
    if (schema.shape)
      return Object.entries(schema.shape).flatMap(([key, below]) => (keysOf(below).length > 0 ? keysOf(below) : key));
    return [schema.options ?? schema.def.innerType ?? schema.def.element ?? []].flat().flatMap(keysOf);
  };
  const shown = [...JSON.stringify({ ...forms, ...inverseForms, SECTION }).matchAll(/"key":"(\w+)"/g)].map(
    ([, key]) => key,
  );
  const common = ['frequencies', 'from', 'to', 'step', 'phi', 'fields', 'keepSolution', ...DATA_KEYS];
  const keys = caseSchema.shape.study.options.slice(3).flatMap(keysOf);
  expect(keys).toContain('remanence');
  expect(keys.filter((key) => ![...shown, ...common].includes(key))).toEqual([]);
});

test('a matrix reads as a square with names, and pastes as numbers and text', () => {
  const entries = [1e3, 2e3].flatMap((frequency_hz) =>
    [1, 2].flatMap((row) =>
      [1, 2].map((column) => ({
        frequency_hz,
        row,
        column,
        inductance_henry: row === column ? frequency_hz * 1.5e-9 : -row * 1e-12,
      })),
    ),
  );
  const [sheet] = sheetsOf(tableOf('impedance', entries), model(), { most: 9, frequency: 2e3 });
  expect(sheet.title).toBe('Inductance (µH) at 2 kHz');
  expect(sheetText(sheet)).toBe('\t1 bar\t2 ring\n1 bar\t3.00000\t-1.00000e-6\n2 ring\t-2.00000e-6\t3.00000');
  expect(sheetText({ ...sheet, headings: [], rows: [['=A1', '−1']] })).toBe("'=A1\t-1");
});
