// What a writer writes, its reader reads back.
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { parse } from 'jsonc-parser';
import { expect, it } from 'vitest';
import { editCaseText } from '../../electron/projects/case-text.ts';
import { Scope } from '../../solver/case/scope.ts';
import { readMaterialTable } from '../../solver/case/table.ts';
import { InputError } from '../../solver/errors.ts';
import { complex } from '../../solver/math/complex.ts';
import { columnOf } from '../../solver/results/columns.ts';
import { csvFile } from '../../solver/results/csv.ts';
import { parseTable } from '../../solver/results/read.ts';
import { readTouchstone } from '../../solver/results/touchstone/read.ts';
import { touchstoneExtension, touchstoneText } from '../../solver/results/touchstone/write.ts';
import { scratch } from '../studies/scratch.ts';

const folder = scratch();
const holds = (arbitrary, check, numRuns = 60) =>
  fc.assert(
    fc.property(arbitrary, (value) => void check(value)),
    { seed: 1, numRuns },
  );
const exactly = (length, item) => fc.array(item, { minLength: length, maxLength: length });
/** With few enough digits to be written in full. */
const decimal = (min, max) => fc.integer({ min: 1e4 * min, max: 1e4 * max }).map((whole) => whole / 1e4);
const frequencies = fc.uniqueArray(fc.integer({ min: 1, max: 2e9 }), { minLength: 1, maxLength: 4 });

function saved(name, text) {
  rmSync(join(folder, name), { force: true });
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

it('a table of results, to the bit', () => {
  const value = fc.double().map((each) => each + 0);
  const rows = fc
    .integer({ min: 1, max: 5 })
    .chain((width) => fc.tuple(fc.constant(width), fc.array(exactly(width, value))));
  holds(rows, ([width, cells]) => {
    const columns = Array.from({ length: width }, (_, i) => columnOf(`s1${i}_db`));
    const table = { name: 'a', columns, values: Float64Array.from(cells.flat()) };
    expect(parseTable(csvFile(table), 'a.csv', true)).toEqual(table);
  });
});

it('a Touchstone file, of either version', () => {
  const entry = fc.tuple(decimal(-1, 1), decimal(-1, 1)).map(([re, im]) => complex(re, im));
  const reference = fc
    .tuple(fc.constantFrom(50, 50, 73.5), fc.constantFrom(0, 0, -12))
    .map(([re, im]) => complex(re, im));
  const networks = fc
    .integer({ min: 1, max: 6 })
    .chain((ports) => fc.tuple(frequencies, exactly(ports, exactly(ports, entry)), exactly(ports, reference)))
    .map(([all, s, references]) =>
      all.map((frequency) => ({ frequency, s, references, lines: s.map(() => undefined) })),
    );
  holds(fc.tuple(networks, fc.constantFrom(1, 2), fc.string()), ([written, version, name]) => {
    const file = `a.${touchstoneExtension(written[0].s.length, version)}`;
    const read = readTouchstone(saved(file, touchstoneText(written, [name], version)));
    expect(read).toEqual(written.toSorted((a, b) => a.frequency - b.frequency));
  });
});

it('a table of a material, with any separator and decimal mark', () => {
  const styles = fc.constantFrom([',', '.'], [';', ','], [';', '.'], ['\t', ','], [' ', '.'], ['|', '.']);
  holds(fc.tuple(frequencies, decimal(1, 99), decimal(0, 9), styles), ([all, real, loss, [separator, mark]]) => {
    const lines = all.map((hertz) => [hertz, ...[real, loss].map((each) => each.toFixed(4).replace('.', mark))]);
    const text = [['f', "eps'", "eps''"], ...lines].map((cells) => cells.join(separator)).join('\r\n');
    expect(readMaterialTable(saved('a.csv', text))).toEqual(all.map((hertz) => [hertz, real, loss]));
  });
});

it('a case that is saved over any other', () => {
  const key = fc.constantFrom('a', 'b', 'name', 'é "', '//');
  const { object } = fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 3 }, fc.nat(3), key, fc.array(tie('value'), { maxLength: 3 }), tie('object')),
    object: fc.dictionary(key, tie('value'), { maxKeys: 4 }),
  }));
  const layouts = fc.constantFrom('\n', ' // why\n', ' /* , */\r\n', ' ');
  holds(
    fc.tuple(object, object, layouts),
    ([before, after, ending]) => {
      const errors = [];
      const text = editCaseText(JSON.stringify(before, undefined, 2).replaceAll('\n', ending), after);
      expect([JSON.stringify(parse(text, errors, { allowTrailingComma: true })), errors]).toEqual([
        JSON.stringify(after),
        [],
      ]);
    },
    300,
  );
});

it('an expression, which has the value of the tree that it was written from', () => {
  const operations = { '+': (a, b) => a + b, '-': (a, b) => a - b, '*': (a, b) => a * b, '/': (a, b) => a / b };
  const { term } = fc.letrec((tie) => ({
    term: fc.oneof(
      { maxDepth: 5 },
      decimal(1, 9).map((value) => ({ text: `${value}`, value, rank: 2 })),
      fc.tuple(tie('term'), fc.constantFrom(...Object.keys(operations)), tie('term')).map(([left, sign, right]) => {
        const rank = Number('*/'.includes(sign));
        const texts = [
          left.rank < rank ? `(${left.text})` : left.text,
          right.rank <= rank ? `(${right.text})` : right.text,
        ];
        return { text: texts.join(` ${sign} `), value: operations[sign](left.value, right.value), rank };
      }),
    ),
  }));
  const site = { at: () => site, error: (message) => new InputError(message) };
  const scope = new Scope({}, {}, 1, site);
  const finite = term.filter(({ value }) => Number.isFinite(value));
  holds(finite, ({ text, value }) => expect(scope.measure(text, site).value).toBe(value), 200);
});
