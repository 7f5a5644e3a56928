import fc from 'fast-check';
import { parse, type ParseError } from 'jsonc-parser';
import { describe, expect, it } from 'vitest';
import { editCaseText } from '../../electron/projects/case-text.ts';

const TEXT = `// Title
{
  "units": "mm", // of the mesh
  "materials": { "a": { "epsilon": 2 }, "b": {} },

  // What to do
  "study": {
    "frequencies": [1, /* the band's middle */ 2],
    "type": "rcs" // for now
  }
}
`;

function edited(change, text = TEXT) {
  const draft = parse(text);
  change(draft);
  return editCaseText(text, draft);
}

describe('saving a hand-edited case', () => {
  it('keeps the comments in a list that grows or shrinks', () => {
    const text = '{ "solids": [\n  { "name": "a" },\n  // Why b\n  { "name": "b" }\n] }';
    expect(edited(({ solids }) => solids.shift(), text)).toBe(text.replace('  { "name": "a" },\n', ''));
    expect(edited(({ solids }) => solids.push({ name: 'c' }), text)).toBe(
      text.replace('"b" }', '"b" },\n  { "name": "c" }'),
    );
  });

  it('touches only what changed', () => {
    expect(edited(() => {})).toBe(TEXT);
    expect(edited((draft) => (draft.materials.a.epsilon = [4, 1]))).toBe(TEXT.replace(': 2', ': [4, 1]'));
    expect(edited((draft) => (draft.study.frequencies[1] = 3))).toBe(TEXT.replace('2],', '3],'));
    expect(edited((draft) => delete draft.materials.b)).toBe(TEXT.replace(', "b": {}', ''));
  });

  it('leaves comments with their lines', () => {
    expect(edited((draft) => (draft.study.x = 1))).toBe(TEXT.replace('" // for now', '", // for now\n    "x": 1'));
    expect(edited((draft) => delete draft.materials)).toBe(TEXT.replace(/ {2}"materials.*\n/, ''));
  });

  it('keeps the place of a renamed key, and the line ends of Windows', () => {
    const windows = TEXT.replaceAll('\n', '\r\n');
    const rename = (draft) => (draft.materials = { c: draft.materials.a, b: {} });
    expect(edited(rename, windows)).toBe(windows.replace('"a"', '"c"'));
  });

  it('gives the wanted value, in order, from any layout, and keeps plain JSON plain', () => {
    const key = fc.constantFrom('a', 'b', 'c', '2', '1', '*', 'toString', 'Ż "//');
    const { object } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 3 },
        fc.integer(),
        fc.string(),
        tie('object'),
        fc.array(tie('value'), { maxLength: 2 }),
      ),
      object: fc.dictionary(key, tie('value'), { maxKeys: 4 }),
    }));
    const layouts = [
      (value) => JSON.stringify(value),
      (value) => JSON.stringify(value, null, '\t'),
      (value) => JSON.stringify(value, null, 1).replaceAll('\n', ' // note, }\n'),
      (value) => JSON.stringify(value, null, 1).replace(/,\n/g, ' /* x */\n,').replace(/\n}$/, ',\n}'),
    ];
    const property = fc.property(object, object, fc.nat(3), (before, after, layout) => {
      const errors: ParseError[] = [];
      const text = editCaseText(layouts[layout](before), after as never);
      const read = layout < 2 ? JSON.parse(text) : parse(text, errors, { allowTrailingComma: true });
      expect([JSON.stringify(read), errors]).toEqual([JSON.stringify(after), []]);
    });
    fc.assert(property, { numRuns: 500, seed: 1 });
  });
});
