import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, describe, expect, it } from 'vitest';
import { isIges, readIges } from '../../../solver/cad/import/iges.ts';
import { decodeText } from '../../../solver/case/text.ts';
import { boxFaces, boxFacets, exported, iges, imported, measured, resaved, sum, textStl } from './files.ts';

const [step, brep] = await exported('Box(1) = {0, 0, 0, 1, 2, 3};', 'step', 'brep');
const faces = boxFaces([0, 0, 0], [1, 2, 3]);
const folder = mkdtempSync(join(tmpdir(), 'boresight-import-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** The size in millimetres of the unit in which the box was read. */
const unitOf = async (file) => Math.cbrt(sum((await measured(file)).volumes) / 6);
const MILLIMETRE = /\( LENGTH_UNIT\(\) NAMED_UNIT\(\*\) SI_UNIT\(.MILLI.,.METRE.\) \)/;
const converted = (name, factor, base, id) =>
  `(CONVERSION_BASED_UNIT('${name}',#${id})LENGTH_UNIT()NAMED_UNIT(#${id + 1}));
  #${id} = LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(${factor}), #${id + 2});
  #${id + 1} = DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.); #${id + 2} = ${base}`;
const inch = converted('INCH', '2.54', '(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.CENTI.,.METRE.))', 9000);

describe('units', () => {
  it.each([
    ['metres', step.replace('.MILLI.', '$'), 1000],
    ['inches', step.replace(MILLIMETRE, inch), 25.4],
    ['feet of twelve inches', step.replace(MILLIMETRE, converted('FOOT', '12.', inch, 9010)), 304.8],
    ['IGES inches', iges(faces, 1, 'IN'), 25.4],
    ['an IGES unit that is only named', iges(faces, 3, 'CM'), 10],
  ])('reads a file in %s', async (_, text, size) => {
    expect((await unitOf(await imported(text))) / size).toBeCloseTo(1, 9);
  });

  it("lets the case overrule the file's unit, and says so", async () => {
    const text = step.replace(MILLIMETRE, inch);
    const file = await imported(text, { units: 0.01 });
    expect(await unitOf(file)).toBeCloseTo(10, 8);
    expect(file.notices).toEqual([expect.stringMatching(/is in in, but is read in cm/)]);
    expect((await imported(text, { units: 0.0254 })).notices).toEqual([]);
  });

  it("reads BREP in the unit given, or else the case's", async () => {
    expect(await unitOf(await imported(brep, { units: 0.0254 }))).toBeCloseTo(25.4, 8);
    expect((await imported(brep)).scale).toBe(1e-3);
  });
});

describe('loose faces', () => {
  it('sews them across small gaps into bodies with their cavities', async () => {
    const [first, ...others] = boxFaces([-1, -1, -1], [5, 5, 5]);
    const shifted = first.map(([x, y, z]) => [x - 1e-4, y, z]);
    const file = await imported(
      iges([
        ...faces,
        shifted,
        ...others,
        ...boxFaces([9, 0, 0], [1, 1, 1]),
        faces[0].map(([x, y, z]) => [x + 20, y, z]),
      ]),
    );
    const { volumes } = await measured(file);
    expect(volumes).toEqual([expect.closeTo(125 - 6, 2), expect.closeTo(1, 6)]);
    expect(file.notices).toEqual([expect.stringMatching(/left out/)]);
  });

  it('keeps bodies that touch apart', async () => {
    const file = await imported(iges([...faces, ...boxFaces([1, 0, 0], [2, 2, 3])]));
    expect((await measured(file)).volumes).toEqual([expect.closeTo(6, 8), expect.closeTo(12, 8)]);
  });

  it('sews curved faces with seams and poles', async () => {
    const [shell] = await exported('Sphere(1) = {0, 0, 0, 2, 0, Pi / 2}; Delete { Volume{1}; }', 'step');
    expect((await measured(await imported(shell))).volumes).toEqual([expect.closeTo((16 * Math.PI) / 3, 6)]);
  });

  it('makes a sheet of those that do not close', async () => {
    const file = await imported(iges(faces.slice(1)));
    const { volumes, areas } = await measured(file);
    expect([volumes, sum(areas)]).toEqual([[], expect.closeTo(16, 8)]);
    expect(file.notices).toEqual([expect.stringMatching(/4 edges.*sheet/)]);
  });

  it('says so when it leaves out those beside a solid', async () => {
    const files = await exported('Box(1) = {0, 0, 0, 1, 2, 3}; Rectangle(9) = {5, 0, 0, 1, 1};', 'step', 'brep');
    for (const text of files) expect((await imported(text)).notices).toEqual([expect.stringMatching(/left out/)]);
    expect((await imported(brep)).notices).toEqual([]);
    expect(sum((await measured(await imported(files[0], { open: true }))).areas)).toBeCloseTo(23, 8);
  });
});

describe('the kind of a file', () => {
  const stl = textStl(boxFacets([0, 0, 0], [1, 2, 3]));

  it.each(Object.entries({ step, brep, stl }))('is told from %s however it was saved or named', async (_, text) => {
    const clean = await imported(text);
    for (const content of resaved(text)) expect(await imported(content, { name: 'PART.IGS' })).toEqual(clean);
  });

  it('is told from IGES however it was saved', () => {
    const text = iges(faces);
    for (const content of [...resaved(text), text.trimStart(), text.replaceAll('\n', '')]) {
      const decoded = decodeText(Buffer.from(content));
      expect([isIges(decoded), readIges(decoded).text]).toEqual([true, text]);
    }
  });

  it.each(Object.entries({ step, brep, stl, iges: iges(faces) }))('refuses %s that is cut short', async (_, text) => {
    await expect(imported(text.slice(0, 0.8 * text.length))).rejects.toThrow(/^part\.dat: .*cut short/);
  });

  it('names what else it is', async () => {
    await expect(imported('')).rejects.toThrow(/empty/);
    await expect(imported(gzipSync(step))).rejects.toThrow(/gzip/);
    await expect(imported('$MeshFormat\n4.1 0 8\n')).rejects.toThrow(/geometry\.mesh/);
  });
});

describe('what a file cannot make Gmsh do', () => {
  const marker = join(folder, 'marker');
  const script = `Printf("ran") > "${marker}";\n`;

  it('run a script', async () => {
    await exported(script);
    expect(existsSync(marker)).toBe(true);
    rmSync(marker);
    for (const name of ['a.step', 'a.igs', 'a.brep', 'a.stl', 'a.geo']) {
      await expect(imported(script, { name })).rejects.toThrow(/not a STEP, IGES, BREP or STL file/);
    }
    for (const text of [step + script, brep + script]) {
      expect(await unitOf(await imported(text, { name: 'a.geo' }))).toBeCloseTo(1, 9);
    }
    expect(existsSync(marker)).toBe(false);
  });

  it('open another file', async () => {
    const assembly = (name) => {
      writeFileSync(join(folder, name), step);
      const references = `#9000 = DOCUMENT_FILE('${join(folder, name)}','','',#9001,'',$); #9001 = DOCUMENT_TYPE('');
        #9002 = APPLIED_DOCUMENT_REFERENCE(#9000,'',(#5));`;
      return step.replace('DATA;', `DATA;\n${references}`);
    };
    await expect(imported(assembly('other.stp'))).rejects.toThrow(/other files.*other\.stp/);
    const file = await imported(assembly('other.txt'));
    expect(file.bytes).not.toMatch(/\/|other\.txt/);
    expect(await unitOf(file)).toBeCloseTo(1, 9);
  });
});
