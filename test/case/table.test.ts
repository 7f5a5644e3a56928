import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readMaterialTable } from '../../solver/case/table.ts';
import { scratch } from '../studies/scratch.ts';

const read = (content) => readMaterialTable(join(scratch({ 't.csv': content }), 't.csv'));

test.each([
  ['no headings', '1.5e9,4,0.5\n2e9,5,1'],
  [
    'a title, a mark, CRLF and empty rows',
    "\ufeffSample 7, batch B\r\n\r\nf (GHz),eps',eps''\r\n1.5,4,0.5,\r\n,,\r\n2,5,1\r\n",
  ],
  ['semicolons and decimal commas', 'sep=;\nFrequency [MHz];ε′;ε″\n1.500,0;4;0,5\n2.000,0;5;1'],
  ['UTF-16 with tabs', Buffer.from('\ufefffreq_ghz\teps_real\teps_imag\n1.5\t4\t0.5\n2\t5\t1\n', 'utf16le')],
  ['spaces and a commented heading', '! Analyser 3\n# f (GHz)  e\'  e"\n  1.5   4  0.5\n# checked\n  2   5  1\n'],
  ['full-width characters', 'f（GHz），Dk，Df\n１．５，４，0.125\n２，５，0.2'],
  ['a line of units', 'Frequency,Re(epsilon),Im(epsilon)\nGHz,,\n1.5,4,0.5\n2,5,1'],
  ['units in the cells', 'f,Dk,Df\n1500 MHz,4,0.125\n2 GHz,5,0.2'],
  ['grouped thousands', 'Hz,permittivity,tan δ\n"1,500,000,000",4,0.125\n"2,000,000,000",5,0.2'],
  ['other columns, in another order', ',Note,eps2,eps1,f/GHz\n0,"dry, new",0.5,4,1.5\n1,,1,5,2'],
])('a table with %s', (_, content) => {
  expect(read(content)).toEqual([
    [1.5e9, 4, 0.5],
    [2e9, 5, 1],
  ]);
});

test('permeability may follow', () => {
  expect(read(Buffer.from("f,e',e'',µ',µ''\n1,2,3,4,5", 'latin1'))).toEqual([[1, 2, 3, 4, 5]]);
});

test.each([
  ["f,eps',eps''\n1,4,0.5\n2,,1", 'line 3, column 2: a value is missing'],
  ["f,eps',eps''\n1,4,0.5\n2,n/a,1", 'line 3, column 2: "n/a" is not clearly a number'],
  ['f\teps\tDf\n1,500\t4\t0\n2,000\t5\t0', '"1,500" is not clearly a number'],
  ["f,eps',eps''\n1,4,0,5", 'line 2: this row has more values'],
  ["f,eps',eps''\n1,4,-0.5", 'line 2: a negative loss is gain'],
  ["f,eps',eps''\n1,4,0\n1,5,0", 'line 3: line 2 has this frequency too'],
  ["f,eps',sigma\n1,4,0.5", 'line 1: the column "sigma" is not known'],
  ['a,b,c\n1,4,0.5', 'line 1: these headings are not known'],
  ["f,eps',eps''\n1,4,0\n#DIV/0!,4,0", 'line 3, column 1: "#DIV/0!" is not clearly a number'],
  ["f,eps',eps'',mu'\n1,4,0,2", "line 1: there is no column for mu''"],
  ['1,2,3,4', 'needs 3 or 5 columns'],
  ["f,eps',eps''\n", 'no rows of numbers'],
])('%j is refused', (content, message) => expect(() => read(content)).toThrow(message));
