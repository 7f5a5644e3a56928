import { copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Ajv } from 'ajv';
import { parse } from 'jsonc-parser';
import { afterAll, expect, it } from 'vitest';
import { caseJsonSchema } from '../../build/json-schema.ts';
import { findExamples } from '../../solver/case/examples.ts';
import { readCase } from '../../solver/case/read.ts';
import { caseSchema } from '../../solver/case/schema.ts';
import { scratchFolder } from '../electron/host-process.ts';

const schema = JSON.parse(JSON.stringify(caseJsonSchema()));
const isValid = new Ajv({ strictTuples: true, allowUnionTypes: true, code: { optimize: false } }).compile(schema);
const written = (path) => parse(readFileSync(path, 'utf8'), [], { allowTrailingComma: true });
const plate = findExamples().find(({ id }) => id === 'plate');
const folder = scratchFolder();
afterAll(() => rmSync(folder, { recursive: true, force: true }));

it('accepts every example, as written and with its defaults filled in', () => {
  for (const { id, casePath } of findExamples())
    for (const file of [written(casePath), caseSchema.parse(written(casePath))])
      expect(isValid(file) || isValid.errors, id).toBe(true);
});

it.each([
  ['an unknown key', { unit: 'mm' }],
  ['no units', { units: undefined }],
  ['an unknown unit', { units: 'furlong' }],
  ['an unknown study', { study: { type: 'sonar' } }],
  ['a study without frequencies', { study: { type: 'rcs' } }],
  ['a material of four numbers', { materials: { m: { epsilon: [1, 2, 3, 4] } } }],
  ['a pair of one number', { materials: { m: { epsilon: [1] } } }],
])('refuses %s, as Boresight does', (_, change) => {
  const file = JSON.parse(JSON.stringify({ ...written(plate.casePath), ...change }));
  expect([isValid(file), caseSchema.safeParse(file).success]).toEqual([false, false]);
});

it('describes every key', () => {
  const bare = [];
  JSON.stringify(schema, (key, value) => {
    if (key === 'properties')
      bare.push(...Object.keys(value).filter((name) => !value[name].description && name !== 'type'));
    return value;
  });
  expect(bare).toEqual([]);
});

it('lets a case name its schema, which changes nothing', async () => {
  const file = { $schema: './node_modules/boresight/dist/case.schema.json', ...written(plate.casePath) };
  expect(isValid(file)).toBe(true);
  writeFileSync(join(folder, 'case.json'), JSON.stringify(file));
  copyFileSync(join(plate.folder, 'plate.msh'), join(folder, 'plate.msh'));
  expect((await readCase(join(folder, 'case.json'))).file).toStrictEqual((await readCase(plate.casePath)).file);
});
