import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { previewMeasurement, readMeasurement } from '../../solver/case/measurement.ts';
import { readMaterialTable } from '../../solver/case/table.ts';
import { InputError } from '../../solver/errors.ts';

const folder = mkdtempSync(join(tmpdir(), 'boresight-measured-'));
afterAll(() => rmSync(folder, { recursive: true }));

function saved(content) {
  writeFileSync(join(folder, 'table.csv'), content);
  return join(folder, 'table.csv');
}
const columnsOf = (path, options) =>
  Object.fromEntries(readMeasurement(path, options).columns.map(({ key, values }) => [key, values]));

const european = (text, separator) => text.replaceAll(',', separator).replaceAll('.', ',');
const FORMS = {
  commas: (text) => text,
  semicolons: (text) => text.replaceAll(',', ';'),
  tabs: (text) => text.replaceAll(',', '\t'),
  'semicolons and decimal commas': (text) => european(text, ';'),
  'tabs and decimal commas': (text) => european(text, '\t'),
  'quoted decimal commas': (text) => text.replace(/-?\d+\.\d+/g, (cell) => `"${cell.replace('.', ',')}"`),
  'UTF-16': (text) => Buffer.from(`\ufeff${european(text, '\t').replaceAll('\n', '\r\n')}`, 'utf16le'),
  'big-endian UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'a title': (text) => `RCS against angle, range 2, May 2024\n\n${text}`,
  'empty rows': (text) => text.replaceAll('\n', '\n,,\n\n'),
  'wrapped headings': (text) => text.replace(/(\w+) (\(\w+\))/g, '"$1\n$2"'),
};

describe.each(Object.entries(FORMS))('with %s', (_, form) => {
  test('a measured table reads the same', () => {
    const path = saved(form('Phi (deg),VV (dBsm),HH (m²)\n0,-12.25,0.01\n22.5,3.5,100\n'));
    expect(columnsOf(path)).toEqual({ phi_deg: [0, 22.5], vv_dbsm: [-12.25, 3.5], hh_dbsm: [-20, 20] });
  });

  test('a material table reads the same', () => {
    expect(readMaterialTable(saved(form("Frequency (GHz),eps',eps''\n1.5,4.25,0.5\n2,4,0.75\n")))).toEqual([
      [1.5e9, 4.25, 0.5],
      [2e9, 4, 0.75],
    ]);
  });
});

test.each([
  ['5120000000.0 90.0 0.25 2.5 \n', { frequency_hz: [5.12e9], theta_deg: [90], phi_deg: [0.25], rcs_dbsm: [2.5] }],
  ['0 -10\n45 3\n', { angle_deg: [0, 45], rcs_dbsm: [-10, 3] }],
  ['Freq;σ_VH;VH phase\nMHz;dBm²;°\n950;-30;45\n', { frequency_hz: [9.5e8], vh_dbsm: [-30], vh_phase_deg: [45] }],
  ['No,f,RCS,Remark\n1,900 MHz,-3,ok\n2,1.1 GHz,-4,\n', { frequency_hz: [9e8, 1.1e9], rcs_dbsm: [-3, -4] }],
  [
    'Azimuth [rad],HH [m^2],VV [m^2]\n3.141592653589793,0,NaN\n0,,1\n',
    { angle_deg: [180, 0], hh_dbsm: [-300, null], vv_dbsm: [null, 0] },
  ],
  ['theta_deg,vv_dbsm\n10°,-1\n20°,-2\n', { theta_deg: [10, 20], vv_dbsm: [-1, -2] }],
])('%j is understood', (text, columns) => {
  expect(columnsOf(saved(text))).toEqual(columns);
});

test.each([
  [
    'Angle,RCS\n0,1.5\n10,2.5\n',
    /line 1: column 2, "RCS", does not say whether it is in dBsm or m²/,
    { column2: 'vv_m2' },
  ],
  [
    'Frequency,VV (dBsm)\n8,1\n9,2\n',
    /"Frequency", does not say whether it is in Hz or kHz/,
    { column1: 'frequency_ghz' },
  ],
  ['Phi,VV (dBsm)\n0.5,1\n1.5,2\n', /deg or rad/, { column1: 'phi_rad' }],
  ['8,-1\n9,-2\n', /line 1: column 1 has no heading/, { column1: 'frequency_ghz' }],
  ['Winkel,VV (dBsm)\n0,1\n1,2\n', /"Winkel", is not known/, { column1: 'phi_deg' }],
  ['Phi (deg),VV (dBsm),VV (m2)\n0,0,1\n', /column 3, "VV \(m2\)", holds the same as column 2/, { column3: 'ignore' }],
  ['Phi (deg),VV (m2)\n0,1\n5,-2\n', /line 3: an RCS of -2 m² is negative/, { column2: 'vv_dbsm' }],
  ['Phi (deg)\tVV (m2)\n0\t1,250\n', /line 2, column 2: "1,250".*decimals or thousands/, { decimal: ',' }],
  ['Phi (deg),Pol,RCS (dBsm)\n0,VV,1\n0,HH,2\n', /line 3: .* same angle and frequency as line 2/],
  ['Phi (deg),VV (dBsm)\n0,5,-12,3\n', /line 2: this row has more values/],
  ['Phi (deg),VV (dBsm)\n', /no rows of numbers/],
])('%j is refused with its cause', (text, message, settlement) => {
  const path = saved(text);
  expect(() => readMeasurement(path)).toThrow(InputError);
  expect(() => readMeasurement(path)).toThrow(message);
  if (settlement) expect(readMeasurement(path, settlement).columns).toHaveLength(2);
});

test('the preview shows what is known and what is not', () => {
  expect(previewMeasurement(saved('Angle;RCS\n0;1,5\n10;2,5\n'))).toEqual([
    { heading: 'Angle', samples: ['0', '10'], meaning: 'angle_deg' },
    { heading: 'RCS', samples: ['1,5', '2,5'], meaning: undefined },
  ]);
});
