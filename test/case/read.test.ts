import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { PAGE, referencePage } from '../../build/reference.ts';
import { readCase } from '../../solver/case/read.ts';
import { caseText, load, refusal, writeCase } from '../studies/scratch.ts';

const text = caseText({ name: 'Radôme' });

test.each([
  ['a byte-order mark and CRLF', `\ufeff${text.replaceAll('\n', '\r\n')}`],
  ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['big-endian UTF-16 without a mark', Buffer.from(text, 'utf16le').swap16()],
  ['Latin-1', Buffer.from(text, 'latin1')],
  ['comments and trailing commas', `// It's "mine"\n${text.replace(/\n}$/, ', /* end */\n}')}`],
  ['no-break spaces', text.replaceAll('  ', '\u00a0\u00a0')],
])('a file with %s reads like a clean one', async (_, content) => {
  expect((await readCase(writeCase(content))).file).toEqual((await readCase(writeCase(text))).file);
});

test.each([
  [
    text.replace('"epsilon"', '"epsilom"'),
    'case.json, line 11, materials.glass.epsilom: unknown key. Did you mean "epsilon"?',
  ],
  [text.replace('"units"', '"unit"'), 'line 2, unit: unknown key. Did you mean "units"?'],
  [text.replace('"mm",', '"mm",\n"units": "m",'), 'line 3, units: this key is given twice, first on line 2.'],
  [text.replace('"mm",', '"mm"'), 'line 3, at "parameters": {: a comma is missing'],
  [text.replace('"3 GHz"', '3 GHz'), 'line 4, at GHz: this is not JSON.'],
  [text.replace('model.msh', 'C:\\model.msh'), 'Write a path with /'],
  [text.slice(0, -1), 'a closing } is missing'],
  ['', 'there is no case here'],
  ['$MeshFormat\n', 'this is a mesh, not a case file'],
  [Buffer.from([0x50, 0x4b, 3, 4, 0, 0]), 'binary data'],
  [{ units: undefined }, 'line 1, units: this key is missing. Write one of "m", "cm", "mm", "um", "in", "mil".'],
  [{ format: 2, novelty: true }, 'format: this case has format 2'],
  [{ geometry: { mesh: 'modell.msh' } }, 'geometry.mesh: there is no file modell.msh. Did you mean "model.msh"?'],
  [{ solver: { order: 9 } }, 'solver.order: 9 is not allowed. Write a whole number from 1 to 8.'],
  [{ solver: { refine: 0.5 } }, 'solver.refine: 0.5 is not allowed.'],
  [{ study: { frequencies: { from: 1, too: 2, step: 1 } } }, 'study.frequencies.too: unknown key. Did you mean "to"?'],
  [{ study: { frequencies: [1, null] } }, 'study.frequencies[1]: null is not allowed here.'],
  [{ study: { frequencies: [] } }, 'study.frequencies: [] is not allowed here.'],
  [{ boundaries: { fin: 'PEC' } }, 'boundaries.fin: "PEC" is not allowed here. Write "pec",'],
  [{ boundaries: { fin: { type: 'sheet' } } }, 'boundaries.fin.ohms: this key is missing.'],
  [{ boundaries: { fin: { type: 'film', ohms: 1 } } }, 'boundaries.fin.type: "film" is not allowed here.'],
  [{ materials: { glass: { mu: [1, 2, 3, 4] } } }, 'materials.glass.mu: [1,2,3,4] is not allowed here.'],
  [{ materials: { glass: { mu: { type: 'debye', poles: [{ delta: 1, tim: 1 }] } } } }, 'mu.poles[0].tim: unknown key.'],
])('bad case %# is refused with its place, cause and cure', async (content, message) => {
  expect(await refusal(load(content))).toContain(message);
});

test('a path may use backslashes', async () => {
  const { meshPath } = await readCase(writeCase({ geometry: { mesh: 'meshes\\a.msh' } }, { 'meshes/a.msh': '' }));
  expect(meshPath).toMatch(/meshes.a\.msh$/);
});

test('the reference page is current, and its materials are valid', async () => {
  const page = readFileSync(PAGE, 'utf8');
  expect(page).toBe(await referencePage());
  const materials = /^"materials": \{[^`]*/m.exec(page)[0];
  const table = /```csv\n([^`]*)/.exec(page)[1];
  for (const [, name] of materials.matchAll(/^ {2}"(\w+)"/gm)) {
    const content = caseText({ materials: undefined, regions: { '*': name } }).replace('{', `{${materials},`);
    expect((await load(content, { 'absorber.csv': table }, { f: 1.5e9 })).model.materials[0].name).toBe(name);
  }
});
