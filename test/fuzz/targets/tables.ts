// The tables that users bring: materials, measurements, echoes and Touchstone files.
import assert from 'node:assert';
import { readEchoTable } from '../../../solver/case/echo-table.ts';
import { measurementSchema } from '../../../solver/case/measured.ts';
import { previewMeasurement, readMeasurement } from '../../../solver/case/measurement.ts';
import { readMaterialTable } from '../../../solver/case/table.ts';
import { readTouchstone } from '../../../solver/results/touchstone/read.ts';
import type { Target } from '../target.ts';

/** What is read goes into JSON, which has no NaN and no infinity. */
function assertFinite(value: unknown) {
  JSON.stringify(value, (key, inner) => {
    assert(typeof inner !== 'number' || Number.isFinite(inner), `${key} is ${inner}.`);
    return inner;
  });
}

const ECHOES = 'frequency_hz,theta_deg,phi_deg,vv_dbsm,vv_phase_deg\n1e9,0,0,-20.5,10\n1e9,45,0,-21,-170\n';

const TWO_PORTS = [
  '! A filter\n# GHz S MA R 50\n1 .1 10 .9 20 .9 20 .1 30\n2 .2 10 .8 40 .8 40 .2 30\n1 2 .5 40 .3\n',
  '# MHz H RI R 75\n100 1 2 3 4 5 6 7 8\n',
  '# Hz S DB\n1e9 -inf 0 -3 20 -3 20 -20 5\n! Gamma 0 20 0 20\n! Port Impedance 48 1 52 -1\n',
];
const VERSION_2 = [
  '[Version] 2.0\n# GHz Z RI\n[Number of Ports] 3\n[Number of Frequencies] 1\n[Reference] 50 60\n70\n' +
    '[Matrix Format] Lower\n[Network Data]\n1 50 1\n2 3 60 1\n4 5 6 7 70 1\n[End]\n',
  '[Version] 2.0\n# GHz S RI R 50\n[Number of Ports] 2\n[Two-Port Data Order] 12_21\n[Mixed-Mode Order] D1,2 C1,2\n' +
    '[Begin Information]\nany\n[End Information]\n[Network Data]\n1 .1 0 .2 0 .2 0 .3 0\n[End]\n',
];

function touchstone(name: string, file: string, seeds: string[]): Target {
  return {
    name,
    seeds: () => seeds,
    quickRuns: 100,
    read(_, save) {
      assertFinite(readTouchstone(save(file)));
      measurementSchema.parse(readMeasurement(save(file)));
    },
  };
}

export const TABLE_TARGETS: Target[] = [
  {
    name: 'material',
    seeds: () => [
      `# Foam\nFrequency (GHz),eps',eps'',mu',mu''\n1,4.4,1.2,1.1,0.1\n2,4,1,1,0.2\n`,
      '"Sample 3";;\r\nf;Dk;Df;"Remark"\r\n500 MHz;3,66;0,004;"a\nb"\r\n1.000,5 MHz;3,6;0,005;\r\n',
      '1e9 4 0.1\n2e9   3.9 0.2\n',
    ],
    quickRuns: 150,
    read: (_, save) => assertFinite(readMaterialTable(save('material.csv'))),
  },
  {
    name: 'measurement',
    seeds: () => [
      'Range 2\nNo;Azimuth;VV;HH\n;deg;dBsm;m2\n1;0;-10,5;0,2\n2;1,5;#N/A;0,3\n3;3;-inf;0\n',
      '2.58e9 90 0 -20.1\n2.58e9 90 0.5 -20.4\n',
      'Frequency\tRCS (dBsm)\n8 GHz\t-3\n9 GHz\t-4\n',
    ],
    quickRuns: 150,
    read(_, save) {
      previewMeasurement(save('measured.csv'));
      measurementSchema.parse(readMeasurement(save('measured.csv')));
    },
  },
  {
    name: 'echoes',
    seeds: () => [
      ECHOES,
      'f (GHz);θ;φ;incident theta;incident phi;HH re;HH im\n1;10°;0;0;0;0,1;-0,2\n2;20°;5;0;0;0,3;0,1\n',
    ],
    quickRuns: 100,
    read: (_, save) => assertFinite(readEchoTable(save('echoes.csv'))),
  },
  touchstone('touchstone', 'network.s2p', TWO_PORTS),
  touchstone('touchstone-2', 'network.ts', [...VERSION_2, '# GHz Y RI R 1\n1 2 0\n2 3 1\n']),
];
