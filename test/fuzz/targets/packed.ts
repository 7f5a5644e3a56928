// Our own binary files. Those with a checksum must give what was written, or nothing.
import assert from 'node:assert/strict';
import { dirname } from 'node:path';
import fc from 'fast-check';
import { densitiesOf, parseModel } from '../../../solver/design/tolerance/model.ts';
import { FAR_FIELD_FILE, farFieldRecord, readFarFields } from '../../../solver/results/far-field-file.ts';
import { pack } from '../../../solver/results/packed.ts';
import { PORT_FILE, portFile, readPortFile } from '../../../solver/results/port-file.ts';
import { readSolutionFile, solutionFile } from '../../../solver/results/solution-files.ts';
import { awkwardNumber, onMatch, place } from '../mutations.ts';
import type { Mutation, Target } from '../target.ts';

const content = { count: 2, nodes: Int32Array.of(0, 1, 2), parts: [{ values: Float64Array.of(1.5, -2) }] };
const ports = [{ index: 0, centre: [0, 1, 2] as const, direction: 'radial' as const }];
const column = { key: 'a', label: 'A', unit: '' };
const coefficients = Float64Array.of(1, 2, 3);
const model = {
  format: 1,
  inputs: [{ name: 'x', density: 'normal', count: 2 }],
  parts: [{ degree: 1 }],
  checks: 0,
  tables: [
    {
      name: 'rcs',
      columns: [column],
      values: Float64Array.of(1),
      parts: Int32Array.of(0),
      curves: [{ column, error: 0, nominal: Float64Array.of(1), real: coefficients }],
    },
  ],
  measures: [{ column, error: 0, name: 'm', nominal: 1, source: coefficients }],
};

/** Changes a value in the JSON, and keeps the header and the arrays in step with it. */
const inJson = fc
  .tuple(place, fc.oneof(awkwardNumber.map(String), fc.constantFrom('null', '[]', '{}', '"8"', '"Int8Array"')))
  .map(([at, value]): Mutation => {
    const change = onMatch(/(?<=[:,[])(\d+|"\w*"(?!:)|\[[^[\]]*\]|\{[^{}]*\})/g, at, () => value);
    return (input) => {
      const end = 8 + input.readUInt32LE(4);
      const json = change(input.subarray(8, end));
      const head = Buffer.concat([input.subarray(0, 8), json], 8 * Math.ceil(1 + json.length / 8));
      head.writeUInt32LE(json.length, 4);
      return Buffer.concat([head, input.subarray(8 * Math.ceil(end / 8))]);
    };
  });

const isSealed = (input: Buffer) => input.indexOf('{"checksum":"') === 8;

export const PACKED_TARGETS: Target[] = [
  {
    name: 'solution',
    seeds: () => [solutionFile(content), pack({ format: 1, content })],
    read: (input, save) => {
      const read = readSolutionFile(dirname(save('solution.bin')), 'solution.bin');
      if (isSealed(input)) assert.deepEqual(read, content);
    },
    mutations: [inJson],
  },
  {
    name: 'ports',
    seeds: () => [portFile(ports)],
    read: (input, save) => {
      const read = readPortFile(dirname(save(PORT_FILE)));
      if (read && isSealed(input)) assert.deepEqual(read, ports);
    },
    mutations: [inJson],
    quickRuns: 50,
  },
  {
    name: 'far-field',
    seeds: () => [Buffer.concat([1e9, 2e9].map((frequency) => farFieldRecord({ frequency, ...content })))],
    read: (input, save) => {
      const records = [...readFarFields(dirname(save(FAR_FIELD_FILE)))].map(([hertz, read]) => [hertz, read()]);
      if (input.toString('latin1').split('{"checksum":"').length <= 2) return;
      for (const [frequency, record] of records) assert.deepEqual(record, { frequency, ...content });
    },
    quickRuns: 100,
  },
  {
    name: 'tolerance-model',
    seeds: () => [pack(model)],
    read: (input) => densitiesOf(parseModel(input, 'tolerance.bin')),
    mutations: [inJson],
  },
];
