// CAD files made for the tests, and what Gmsh makes of them once they are imported.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runGmsh } from '../../../solver/cad/gmsh.ts';
import { readCadFile } from '../../../solver/cad/import/read.ts';

/** Imports some content into a case in millimetres. The bytes come back as text, which compares faster. */
export async function imported(content, { name = 'part.dat', units = undefined, ...options } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'boresight-import-'));
  try {
    writeFileSync(join(folder, name), content);
    const file = await readCadFile(join(folder, name), units, 1e-3, options);
    return { ...file, bytes: Buffer.from(file.bytes).toString() };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The volumes in mm³ and the areas in mm², by OpenCASCADE, after more lines of script. */
export async function measured({ kind, bytes, scale }, more = '') {
  const print = (entity) =>
    `all() = ${entity}{:}; For k In {0 : #all() - 1}\nPrintf("${entity} %.15g", Mass ${entity}{all(k)});\nEndFor`;
  const { lines } = await runGmsh({
    script: `SetFactory("OpenCASCADE"); v() = ShapeFromFile("a.${kind}"); ${more}\n${print('Volume')}\n${print('Surface')}`,
    files: { [`a.${kind}`]: bytes },
  });
  const errors = lines.filter((line) => line.startsWith('Error'));
  if (errors.length > 0) throw new Error(errors.join('\n'));
  const values = (entity, power) =>
    lines.filter((line) => line.startsWith(`${entity} `)).map((line) => line.split(' ')[1] * (1e3 * scale) ** power);
  return { volumes: values('Volume', 3), areas: values('Surface', 2) };
}

/** The text of a model that Gmsh has built, in each of the formats. */
export async function exported(script, ...extensions) {
  const names = extensions.map((extension) => `a.${extension}`);
  const saves = names.map((name) => `Save "${name}";`).join('\n');
  const { outputs } = await runGmsh({ script: `SetFactory("OpenCASCADE"); ${script}\n${saves}`, outputs: names });
  return names.map((name) => String(outputs[name]));
}

/** The six faces of a box, each anticlockwise from outside. */
export function boxFaces(corner, size) {
  const square = [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 1],
  ];
  return [0, 1, 2].flatMap((axis) =>
    [0, 1].map((side) =>
      (side ? square : square.toReversed()).map(([u, v]) =>
        corner.map((low, k) => low + size[k] * [side, u, v][(k + 3 - axis) % 3]),
      ),
    ),
  );
}

export const halves = ([a, b, c, d]) => [
  [a, b, c],
  [a, c, d],
];
export const boxFacets = (corner, size) => boxFaces(corner, size).flatMap(halves);

/** The facets of a surface over the unit square. */
export function gridFacets(rows, columns, pointAt) {
  return Array.from({ length: rows * columns }, (_, cell) => {
    const [i, j] = [Math.floor(cell / columns), cell % columns];
    return [
      [i, j],
      [i + 1, j],
      [i + 1, j + 1],
      [i, j + 1],
    ].map(([u, v]) => pointAt(u / rows, v / columns));
  }).flatMap(halves);
}

export function textStl(facets, format = String) {
  const vertex = (point) => `  vertex ${point.map((x) => format(x)).join(' ')}\n`;
  const facet = (corners) => `facet normal 0 0 0\n outer loop\n${corners.map(vertex).join('')} endloop\nendfacet\n`;
  return `solid part\n${facets.map(facet).join('')}endsolid part\n`;
}

export function binaryStl(facets, header = '') {
  const bytes = Buffer.alloc(84 + 50 * facets.length);
  bytes.write(header);
  bytes.writeUInt32LE(facets.length, 80);
  facets.forEach((facet, k) => facet.flat().forEach((x, at) => bytes.writeFloatLE(x, 96 + 50 * k + 4 * at)));
  return bytes;
}

/** Each quadrilateral is a bilinear B-spline surface. Gmsh 4.8 writes no IGES. */
export function iges(faces, flag = 2, unit = 'MM') {
  const string = (text) => `${text.length}H${text}`;
  const section = (letter, lines) => lines.map((line, k) => line.padEnd(72) + letter + String(k + 1).padStart(7));
  const fields = (...values) => values.map((value) => String(value).padStart(8)).join('');
  const real = (x) => x.toFixed(9);
  const globals = [
    `1H,,1H;,${string('a, b; c')},${string('a.igs')},${string('tests')},${string('1')},32,38,6,308,15,`,
    `${string('a')},1.,${flag},${string(unit)},1,0.01,${string('20200101.000000')},1.E-07,100.,,,11,0;`,
  ];
  const parameters = faces.flatMap(([a, b, c, d], k) =>
    [
      '128,1,1,1,1,0,0,1,0,0,0.,0.,1.,1.,0.,0.,1.,1.,1.,1.,1.,1.,',
      ...[a, b, d, c].map((point) => `${point.map(real)},`),
      '0.,1.,0.,1.;',
    ].map((line) => line.padEnd(64) + fields(2 * k + 1)),
  );
  const entries = faces.flatMap((_, k) => [
    fields(128, 6 * k + 1, 0, 0, 0, 0, 0, 0, '00000000'),
    fields(128, 0, 0, 6, 0, '', '', '', 0),
  ]);
  const sections = Object.entries({ S: [''], G: globals, D: entries, P: parameters });
  const counts = sections.map(([letter, lines]) => letter + String(lines.length).padStart(7)).join('');
  return [...sections.flatMap(([letter, lines]) => section(letter, lines)), ...section('T', [counts]), ''].join('\n');
}

/** The same text as editors and other systems save it. */
export function resaved(text) {
  return [
    `\ufeff${text}`,
    text.replaceAll('\n', '\r\n'),
    `\n  \n ${text}`,
    Buffer.from(`\ufeff${text}`, 'utf16le'),
    Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  ];
}

export const sum = (values) => values.reduce((a, b) => a + b, 0);
