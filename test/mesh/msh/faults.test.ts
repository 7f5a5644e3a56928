import { readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../solver/errors.ts';
import { readMsh } from '../../../solver/mesh/msh/read.ts';
import { meshWithGmsh } from '../../gmsh.ts';
import { fileReader } from './files.ts';
import { writeText } from './rows.ts';

const read = fileReader();
const nodes = [
  [1, 0, 0, 0],
  [2, 1, 0, 0],
  [3, 0, 1.5, 0],
];
const good = writeText({ nodes, elements: [[2, 1, 1, 2, 3]] });
const binaryStl = Buffer.alloc(134).fill(1, 80, 81);

test.each([
  ['an empty file', '', /line 1: the file is empty/],
  ['format 1.0', '$NOD\n0\n$ENDNOD\n', /line 1: .*format 1\.0.*gmsh \S+model\.msh -save -format msh41 -o/],
  ['format 5', good.replace('2.2', '5'), /line 2: this is MSH format 5/],
  ['STL', 'solid part\nfacet normal 0 0 1\n', /STL.*"type": "import"/],
  ['binary STL', binaryStl, /STL/],
  ['STEP', 'ISO-10303-21;\nHEADER;\n', /STEP.*"type": "import"/],
  ['a script', '// A ball\nSetFactory("OpenCASCADE");\n', /geometry script.*gmsh/],
  ['Fluent', '(0 "Grid")\n(2 3)\n', /Fluent/],
  ['gzip', gzipSync(good), /gunzip/],
  ['a Git LFS pointer', 'version https://git-lfs.github.com/spec/v1\n', /git lfs pull/],
  ['anything else', 'x,y,z\n1,2,3\n', /not a Gmsh mesh/],
  ['too many nodes in 2.2', good.replace('$Nodes\n3', '$Nodes\n100000000000'), /line 5: .*claims 100000000000 nodes/],
  [
    'too many nodes in 4.1',
    '$MeshFormat\n4.1 0 8\n$EndMeshFormat\n$Nodes\n1 1e11 1 5\n',
    /line 5: .*claims 100000000000/,
  ],
  ['a node fewer than announced', good.replace('$Nodes\n3', '$Nodes\n4'), /line 9: \$Nodes ends before/],
  ['a node more than announced', good.replace('$Nodes\n3', '$Nodes\n2'), /line 8: expected \$EndNodes/],
  ['a missing node', good.replace('1 1 2 3', '1 1 2 9'), /line 12: element 1 uses node 9/],
  ['a node listed twice', good.replace('\n3 0', '\n2 0'), /line 8: node 2 is listed twice/],
  ['NaN', good.replace('1.5', '-nan(ind)'), /line 8: node 3 .* not a finite number/],
  ['an overflow', good.replace('1.5', '1e999'), /line 8: node 3 .* not a finite number/],
  ['a decimal comma', good.replace('1.5', '1,5'), /line 8: .*"1,5".*decimal point/],
  ['a short line', good.replace('2 1 0 0', '2 1 0'), /line 7: .*too few numbers/],
  ['a long line', good.replace('1 1 2 3', '1 1 2 3 1'), /line 12: .*too many numbers/],
  ['an unknown element type', good.replace('\n1 2 1', '\n1 34 1'), /line 12: element type 34/],
  ['only lines', writeText({ nodes, elements: [[1, 1, 1, 2]] }), /no surface or volume elements/],
  ['no mesh', good.slice(0, good.indexOf('$Nodes')), /without an \$Elements section/],
  ['text marked as binary', good.replace('2.2 0', '2.2 1'), /byte \d+: .*announces binary/],
])('%s is refused', (_, contents, message) => {
  expect(() => read(contents)).toThrow(InputError);
  expect(() => read(contents)).toThrow(new RegExp(`model\\.msh.*${message.source}`));
});

test('a path that is no file is refused', () => {
  expect(() => readMsh(join(tmpdir(), 'no such mesh.msh'))).toThrow(/no such mesh\.msh: there is no such file/);
  expect(() => readMsh(tmpdir())).toThrow(/this is a folder/);
});

test('a suggested command quotes the name of the file', () => {
  expect(() => read('$NOD\n', "it's $HOME.msh")).toThrow(`-o 'it'\\''s $HOME-41.msh'`);
});

const BOX = 'SetFactory("OpenCASCADE"); Box(1) = {0, 0, 0, 1, 1, 1}; Physical Volume("a") = {1}; Mesh.MeshSizeMin = 1;';
const formats = ['msh2', 'msh2 -bin', 'msh40', 'msh41', 'msh41 -bin'];
const sample = (format) => readFileSync(meshWithGmsh(BOX, `-3 -format ${format}`.split(' ')));

test.each(formats)('%s, cut off anywhere, is refused with its place', (format) => {
  const whole = sample(format);
  for (let length = 12; length < whole.length - 1; length += 7) {
    expect(() => read(whole.subarray(0, length)), `${length} bytes`).toThrow(/model\.msh, (line|byte) \d+: .*cut off/);
  }
});

test.each(formats)('%s with damaged bytes is read or refused, and never crashes', (format) => {
  const whole = sample(format);
  const damage = fc.array(fc.noBias(fc.tuple(fc.nat(whole.length - 1), fc.nat(255))), { minLength: 1, maxLength: 2 });
  fc.assert(
    fc.property(damage, (changes) => {
      const damaged = Buffer.from(whole);
      for (const [at, byte] of changes) damaged[at] = byte;
      try {
        expect(read(damaged).mesh.coordinates.every(Number.isFinite)).toBe(true);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }),
    { numRuns: 300 },
  );
});
