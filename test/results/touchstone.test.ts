import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { measurementSchema } from '../../solver/case/measured.ts';
import { readMeasurement } from '../../solver/case/measurement.ts';
import { InputError } from '../../solver/errors.ts';
import { complex } from '../../solver/math/complex.ts';
import { isSelfMatched } from '../../solver/results/network/waves.ts';
import { readTouchstone } from '../../solver/results/touchstone/read.ts';
import { touchstoneExtension, touchstoneText } from '../../solver/results/touchstone/write.ts';
import { largestGap, scrambled, writeNetworks } from './networks.ts';

const scratch = mkdtempSync(join(tmpdir(), 'boresight-touchstone-'));
afterAll(() => rmSync(scratch, { recursive: true }));

function saved(name, content) {
  writeFileSync(join(scratch, name), content);
  return join(scratch, name);
}
const read = (name, content) => readTouchstone(saved(name, content));
const numbersIn = (text) =>
  text
    .split('\n')
    .filter((line) => /^\s*[-\d]/.test(line))
    .map((line) => line.trim().split(/\s+/).map(Number));
const fifty = (ports) => Array(ports).fill(complex(50));

test('two ports are written column by column, and five in rows of at most four pairs', () => {
  const two = scrambled(1e9, fifty(2));
  const wanted = [two.s[0][0], two.s[1][0], two.s[0][1], two.s[1][1]].flatMap(({ re, im }) => [re, im]);
  expect(numbersIn(touchstoneText([two]))).toEqual([[1e9, ...wanted.map((value) => expect.closeTo(value, 13))]]);
  const five = scrambled(1e9, fifty(5));
  const lines = numbersIn(touchstoneText([five]));
  expect(lines.map(({ length }) => length)).toEqual([9, 2, 8, 2, 8, 2, 8, 2, 8, 2]);
  expect(lines[1][0]).toBeCloseTo(five.s[0][4].re, 13);
});

test.each([1, 2])('version %i keeps unequal, complex and modal references', (version) => {
  const networks = [1e9, 2e9].map((hertz) => {
    const line = { gamma: complex(0.1, hertz / 1e8), ohms: complex(400 + hertz / 1e8, -2) };
    return scrambled(hertz, [complex(100), complex(12, -150), line.ohms], [undefined, undefined, line]);
  });
  const back = read(`mixed.${touchstoneExtension(3, version)}`, touchstoneText(networks, [], version));
  for (const part of ['s', 'references'])
    expect(
      largestGap(
        back.map((each) => each[part]),
        networks.map((each) => each[part]),
      ),
    ).toBeLessThan(1e-11);
  expect([0, 1, 2].map((port) => isSelfMatched(back[1], port))).toEqual([false, false, true]);
  expect(touchstoneText([scrambled(1e9, [complex(100), complex(50)])])).toContain('\n# Hz S RI R 100 50\n');
});

test("a run's file ascends, is whole when interrupted, and is the same when resumed", () => {
  const names = ['Żagiel\n# GHz Y ! Gamma 1 2', '給電'];
  const networks = [3e9, 1e9, 4e9, 2e9].map((hertz) => ({ ...scrambled(hertz, fifty(2)), names }));
  const [straight, resumed] = ['straight', 'resumed'].map((name) => join(scratch, name));
  const textIn = (folder) => readFileSync(join(folder, 'network.s2p'), 'utf8');
  expect(writeNetworks(straight, networks).files).toContain('network.s2p');
  expect(textIn(straight).split('\n').slice(1, 4)).toEqual([
    '# Hz S RI R 50',
    '! Port[1] = Zagiel # GHz Y Gamma 1 2',
    '! Port[2] = ??',
  ]);
  writeNetworks(resumed, networks, 2);
  expect(numbersIn(textIn(resumed)).map(([hertz]) => hertz)).toEqual([1e9, 3e9]);
  writeNetworks(resumed, networks);
  expect(textIn(resumed)).toBe(textIn(straight));
  rmSync(join(resumed, 'network.s2p'));
  writeNetworks(resumed, networks);
  expect(textIn(resumed)).toBe(textIn(straight));
  writeFileSync(join(resumed, 'network.s2p'), '! mine');
  expect(() => writeNetworks(resumed, networks)).toThrow(/did not write this file/);
});

// A series 50 Ω and then a shunt 50 Ω, between ports of 50 Ω: Z = [[100, 50], [50, 50]].
const DIVIDER = [0.2, 0.4, 0.4, -0.2].map((value) => complex(value));
const [LOW, HIGH] = [0.2, 0.4].map((value) => 20 * Math.log10(value));
const version2 = (options, keywords, data) =>
  `[Version] 2.0\n# ${options}\n[Number of Ports] 2\n${keywords}\n[Network Data]\n${data}\n[End]\nrest`;

test.each([
  ['defaults', 'a.s2p', '#\n2 0.2 0 0.4 0 0.4 0 0.2 180'],
  ['decibels, in any order', 'a.S2P', `# R 50 dB kHz\n2e6 ${LOW} 0 ${HIGH} 0 ${HIGH} 0 ${LOW} -180`],
  ['normalised Z', 'a.z2p', '# MHz Z RI R 50\n2000 2 0 1 0 1 0 1 0'],
  ['normalised Y', 'a.s2p', '# Hz Y RI\n2D+09 1 0 -1 0 -1 0 2 0'],
  ['normalised H', 'a.s2p', '# H RI\n2 1 0 -1 0 1 0 1 0'],
  ['G in siemens and ohms', 'a.ts', version2('G RI', '[Two-Port Data Order] 12_21', '2 0.01 0 -0.5 0 0.5 0 25 0')],
  [
    'the lower half of Z',
    'a.ts',
    version2('Z RI R 1', '[Matrix Format] Lower\n[Reference] 50 ! a\n50', '2 100 0\n50 0 50 0'),
  ],
  [
    'the upper half, with noise',
    'a.ts',
    version2('S RI', '[MATRIX FORMAT] upper', '2 .2 0 .4 0 -.2 0\n[Noise Data]\n3 1 0 0 9'),
  ],
  ['mixed modes', 'a.ts', version2('S RI', '[Mixed-Mode Order] D1,2 C1,2', '2 -.4 0 .2 0 .2 0 .4 0')],
  ['information', 'a.ts', version2('S RI', '[Begin Information]\n7 ways\n[End Information]', '2 .2 0 .4 0 .4 0 -.2 0')],
  ['wrapped lines and noise', 'a.s2p', '# S RI\n2 .2 0 .4 0 ! half\n.4 0 -.2 0\n1 0.5 0 134 0.1'],
  ['decimal commas', 'a.s2p', '# S RI R 50,0\n2,0\t0,2\t0\t0,4\t0\t0,4\t0\t-0,2\t0'],
  ['commas between values', 'a.s2p', '# S RI\n2, 0.2,0, 0.4,0, 0.4,0, -0.2,0'],
  ['UTF-16, under any name', 'a.txt', Buffer.from('\ufeff! é\r\n# GHz S RI\r\n2 .2 0 .4 0 .4 0 -.2 0\r\n', 'utf16le')],
])('the same divider is read from %s', (_, name, content) => {
  const networks = read(name, content);
  expect(networks.map(({ frequency }) => frequency)).toEqual([2e9]);
  expect(largestGap(networks[0].s, DIVIDER)).toBeLessThan(1e-14);
  const { columns } = measurementSchema.parse(readMeasurement(join(scratch, name)));
  expect(columns.find(({ key }) => key === 'zin1_real_ohm').values).toEqual([expect.closeTo(75, 10)]);
});

test('the triangles of three ports are mirrored', () => {
  const entries = (layout) =>
    read('a.ts', `[Version] 2.1\n# RI\n[Number of Ports] 3\n[Matrix Format] ${layout}\n1 1 0 2 0 3 0 4 0 5 0 6 0`)[0]
      .s.flat()
      .map(({ re }) => re);
  expect(entries('Lower')).toEqual([1, 2, 4, 2, 3, 5, 4, 5, 6]);
  expect(entries('Upper')).toEqual([1, 2, 3, 2, 4, 5, 3, 5, 6]);
});

test.each([
  ['a.s1p', '', /no rows of numbers/],
  ['a.s1p', '1 0 0', /no option line/],
  ['a.s1p', '# GHz S XY\n1 0 0', /line 1: "XY" is not known/],
  ['a.s1p', '# R -50\n1 0 0', /line 1: the reference is not a positive/],
  ['a.s1p', '#\n1 0 0\n2 NaN 0', /line 3: "NaN" is not a number/],
  ['a.s1p', '#\n1 0 0 0 0 0 0 0 0', /line 2: .* 8 values, where a 1-port needs 2/],
  ['a.s2p', '#\n1 0 0\n2 0 0\n3 0 0', /line 2: .* 2 values, where a 2-port needs 8/],
  ['a.s2p', '#\n1 0 0 0 0 0 0 0 0\n2 0 0 0', /line 3: .* 3 values/],
  ['a.ts', version2('S', '[Number of Frequencies] 2', '1 0 0 0 0 0 0 0 0'), /line 4: 2 frequencies are announced/],
  ['a.ts', version2('S', '[Mixed-Mode Order] D1,2 S1', '1 0 0 0 0 0 0 0 0'), /line 4: each port must be named once/],
])('%s with %j is bad input', (name, content, message) => {
  expect(() => read(name, content)).toThrow(InputError);
  expect(() => read(name, content)).toThrow(message);
});
