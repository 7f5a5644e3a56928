// Input that is too large, too deep or no file at all. Each of these once crashed, hung or took all memory.
import { execFileSync, spawn } from 'node:child_process';
import { closeSync, constants, openSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readEchoTable } from '../../solver/case/echo-table.ts';
import { readMeasurement } from '../../solver/case/measurement.ts';
import { readCase } from '../../solver/case/read.ts';
import { readMaterialTable } from '../../solver/case/table.ts';
import { readText } from '../../solver/case/text.ts';
import { collectSetting } from '../../solver/cli/flags.ts';
import { readTouchstone } from '../../solver/results/touchstone/read.ts';
import { readWithoutMesh } from '../fuzz/targets/cases.ts';
import { caseText, refusal, scratch, writeCase } from '../studies/scratch.ts';

const list = (length, item) => Array.from({ length }, (_, i) => item(i));
const named = (length, entry) => Object.fromEntries(list(length, (i) => [`n${i}`, entry(i)]));
const withValue = (value) => ({ parameters: { f: 1e9, value } });
const withSolids = (solids) => ({ geometry: { solids } });
const ball = { name: 'n0', type: 'sphere', radius: 1 };
const row = { type: 'linearArray', step: [1, 0, 0], count: 1000 };
const band = (count) => ({ from: 1, to: 2, count });

async function read(changes) {
  const path = writeCase(changes);
  return readWithoutMesh(path, await readCase(path));
}

describe('a case', () => {
  it.each([
    ['deep brackets', () => caseText().replace('"f",', `${'['.repeat(3000)}${']'.repeat(3000)},`), /beyond 100 levels/],
    ['a key that a schema would drop', () => caseText().replace('"fin"', '"__proto__"'), /cannot be a key/],
    ['a long key', () => ({ ['k'.repeat(2000)]: 1 }), /more than 1000 characters/],
    ['too many parameters', () => ({ parameters: named(10_001, () => 1) }), /10000 parameters/],
    ['a long chain of them', () => ({ parameters: named(5000, (i) => `n${i + 1} + 1`) }), /500 deep/],
    ['a deep expression', () => withValue(`${'-'.repeat(600)}1`), /500 deep/],
    ['a deeper one', () => withValue(`${'('.repeat(9000)}1${')'.repeat(9000)}`), /500 deep/],
    ['a long one', () => withValue('1'.repeat(200_000)), /^.{0,1100}100000 characters/],
    ['a word of JavaScript as a unit', () => withValue('2 this'), /unknown unit "this"/],
    ["a name of the parser's own", () => withValue('$unit(1)'), /cannot be read/],
    ['a list of faults', () => ({ study: { frequencies: Array(130_000).fill(null) } }), /frequencies\[0\]: null/],
    [
      'ranges that add up',
      () => ({ study: { frequencies: Array(99).fill({ from: 1, to: 6e5, step: 1 }) } }),
      /a million/,
    ],
    [
      'an endless range',
      () => ({ study: { monostatic: { phi: 0, theta: { from: -1e308, to: 1e308, count: 3 } } } }),
      /too far apart/,
    ],
    [
      'a grid of 1e12 points',
      () => ({ parameters: named(4, () => 1), design: { type: 'sweep', vary: named(4, () => band(1000)) } }),
      /at least 1000000 points/,
    ],
    ['too many solids', () => withSolids(Array(10_001).fill(ball)), /10000 solids/],
    [
      'a long chain of them',
      () => withSolids([ball, ...list(1000, (i) => ({ name: `n${i + 1}`, type: 'union', of: [`n${i}`] }))]),
      /1000 steps/,
    ],
    [
      'too many copies',
      () => withSolids(list(101, (i) => ({ ...ball, name: `n${i}`, transforms: [row] }))),
      /100000 copies/,
    ],
  ])('is refused for %s', async (_, changes, cause) => expect(await refusal(read(changes()))).toMatch(cause));

  it('is told a hundred of its faults', async () => {
    const error = await read({ regions: named(5000, () => 'glas') }).catch((reason) => reason);
    expect(error.findings).toHaveLength(100);
  });

  it('may have a sum of any length, and a long chain of parameters in their order', async () => {
    const parameters = { sum: list(15_000, () => 2).join('+'), ...named(2000, (i) => (i ? `n${i - 1} + 1` : 'sum')) };
    const { scope, place } = await readCase(writeCase({ parameters }));
    expect(scope.number('n1999', 'number', place)).toBe(31_999);
  });

  it('takes a setting with any amount of space', () => {
    const space = ' '.repeat(50_000);
    expect(collectSetting(`${space}f${space}=${space}2${space}`, {})).toEqual({ f: 2 });
    expect(() => collectSetting(space, {})).toThrow(/NAME=VALUE/);
  });
});

describe.skipIf(process.platform === 'win32')('what is no file', () => {
  function makePipe() {
    const path = join(scratch(), 'pipe');
    execFileSync('mkfifo', [path]);
    return path;
  }

  it('is refused', async () => {
    expect(await refusal(readCase('/dev/zero'))).toMatch(/a device/);
    expect(await refusal(readCase(makePipe()))).toMatch(/no case here/);
    expect(await refusal(read({ geometry: { mesh: makePipe() } }))).toMatch(/a device or a pipe/);
  });

  it('is read if it is a pipe that somebody writes to', () => {
    const path = makePipe();
    // A pipe keeps what it holds only while an end is open.
    const [kept, end] = [openSync(path, constants.O_RDONLY | constants.O_NONBLOCK), openSync(path, 'w')];
    spawn('sh', ['-c', 'echo one; echo two'], { stdio: ['ignore', end, 'ignore'] });
    closeSync(end);
    expect(readText(path, 'a case file')).toBe('one\ntwo\n');
    closeSync(kept);
  });
});

describe('a table', () => {
  it.each([
    ['a.csv', readMaterialTable, "f (THz),eps',eps''\n1e308,4,1\n", /too large/],
    ['a.csv', readMaterialTable, '\n'.repeat(2_000_001), /2000000 lines/],
    ['a.csv', readMaterialTable, '1,'.repeat(20_000), /10000 columns/],
    ['a.csv', readMaterialTable, `f,eps',eps''\n1${' '.repeat(300_000)}x,4,1\n`, /not clearly a number/],
    ['a.csv', readMeasurement, 'f (THz),VV (dBsm)\n1e308,-1\n', /too large/],
    ['a.csv', readEchoTable, 'f_thz,theta,phi,vv_re,vv_im\n1e308,0,0,1,1\n', /too large/],
    ['a.s1p', readTouchstone, '# GHz S RI\n1e308 0 0\n', /too large/],
    ['a.s1p', readTouchstone, `# GHz S RI\n1 0 ${'1'.repeat(300_000)}x\n`, /not a number/],
    ['a.s99999p', readTouchstone, '# GHz S RI\n1 0 0\n', /from 1 to 999/],
    ['a.z900p', readTouchstone, '# GHz Z RI\n1 0 0\n', /up to 250 ports/],
    [
      'a.ts',
      readTouchstone,
      `# GHz S RI\n[Number of Ports] 999\n[Mixed-Mode Order]\n${'S1 '.repeat(200_000)}\n1 0 0\n`,
      /named once/,
    ],
  ])('%# is refused as %s', (name, reader, text, cause) => {
    const reading = () => reader(join(scratch({ [name]: text }), name));
    expect(reading).toThrow(expect.objectContaining({ name: 'InputError', message: expect.stringMatching(cause) }));
  });
});
