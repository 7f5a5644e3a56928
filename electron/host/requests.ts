// What the renderer may send: one schema for the arguments of each method.
import { isAbsolute } from 'node:path';
import * as z from 'zod';
import type { HostApi } from '../api.ts';
import { documentSchema as document } from '../document.ts';
import { RUN_ID } from '../projects/runs.ts';
import { preferencesSchema } from './home.ts';

const text = z.string().refine((value) => value.length <= 4096 && !value.includes('\0'), 'this is not a name');
const path = text.refine(isAbsolute, 'write the whole path, from the root of the disk');
const run = z.string().regex(RUN_ID, 'this is not the id of a run');
const bytes = z.instanceof(Uint8Array);
const frequency = z.number().positive();
const vector = z.tuple([z.number(), z.number(), z.number()]);
const plane = z.object({ origin: vector, normal: vector });
const slice = plane.extend({ width: z.number().positive(), resolution: z.int().min(2).max(2048) });
const step = z.number().nonnegative();
const square = z.object({ centre: vector, axis: z.literal([0, 1, 2]), width: z.number().positive() });
const volumeRequest = z.object({ state: z.int().nonnegative(), reading: text, slice: square.optional() });
const none = z.tuple([]);

const fileRequest = z.object({
  mode: z.enum(['open', 'save', 'folder']),
  title: text,
  extensions: z.array(text).optional(),
  suggestedName: text.optional(),
});

/** In JSON, an argument that is left out may arrive as null. */
function omissible<Value>(schema: z.ZodType<Value>): z.ZodOptional<z.ZodType<Value | undefined>> {
  return z.preprocess((value) => value ?? undefined, schema.optional()).optional();
}

export const REQUESTS: { [Method in keyof HostApi]: z.ZodType<Parameters<HostApi[Method]>> } = {
  environment: none,
  setPreferences: z.tuple([preferencesSchema]),
  chooseFile: z.tuple([fileRequest]),
  listFolder: z.tuple([omissible(text)]),
  makeFolder: z.tuple([path]),
  upload: z.tuple([text, text, bytes]),
  writeFile: z.tuple([path, bytes]),
  open: z.tuple([path]),
  create: none,
  openExample: z.tuple([text]),
  save: z.tuple([document]),
  saveAs: z.tuple([document, path]),
  autosave: z.tuple([document.nullable()]),
  exportArchive: z.tuple([document, path]),
  close: none,
  quit: none,
  importMesh: z.tuple([path]),
  importCad: z.tuple([path]),
  importData: z.tuple([path]),
  preview: z.tuple([document.shape.case]),
  meshCase: z.tuple([document.shape.case]),
  cancelImport: none,
  readMaterialTable: z.tuple([path]),
  readMeasurement: z.tuple([path, omissible(z.record(z.string(), z.union([z.string(), z.number()])))]),
  previewMeasurement: z.tuple([path]),
  scene: z.tuple([text]),
  section: z.tuple([text, plane]),
  check: z.tuple([document.shape.case]),
  solve: z.tuple([document]),
  resumeRun: z.tuple([run]),
  cancelJob: z.tuple([run]),
  renameRun: z.tuple([run, text]),
  deleteRun: z.tuple([run]),
  results: z.tuple([run, omissible(z.string().regex(/^\w{1,64}$/, 'this is not the key of a point'))]),
  currents: z.tuple([run, frequency]),
  slice: z.tuple([run, frequency, slice]),
  pattern: z.tuple([run, frequency]),
  portModes: z.tuple([run, frequency]),
  portFields: z.tuple([run, frequency]),
  volumeOutline: z.tuple([run, step]),
  volumeField: z.tuple([run, step, volumeRequest]),
  exportReport: z.tuple([document, run, path]),
  previewReport: z.tuple([document, run]),
};
