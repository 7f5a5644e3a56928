// An imported file, as something that Gmsh may load with ShapeFromFile.
import { readFile } from 'node:fs/promises';
import { InputError } from '../../errors.ts';

export interface CadFile {
  kind: 'step' | 'iges' | 'brep';
  /** Safe for ShapeFromFile, under a name of ours whose extension is the kind. */
  bytes: Uint8Array;
  /** Metres per unit of what Gmsh loads, with its options at their defaults. */
  scale: number;
  notices: string[];
}

export interface ImportOptions {
  /** Whether the surface of an STL file is a sheet, which need not close. */
  open?: boolean;
  /** How far the surface of an STL file may move to save facets, in metres. */
  tolerance?: number;
  signal?: AbortSignal;
}

/** `units` is the size in metres of the file's unit, if the case gives it. */
export async function readCadFile(
  path: string,
  units: number | undefined,
  caseMetres: number,
  options: ImportOptions = {},
): Promise<CadFile> {
  const bytes = await readFile(path, { signal: options.signal });
  const head = bytes.toString('latin1', 0, 200);
  if (head.startsWith('ISO-10303-21')) return { kind: 'step', bytes, scale: 1e-3, notices: [] };
  if (head.includes('CASCADE Topology')) return { kind: 'brep', bytes, scale: units ?? caseMetres, notices: [] };
  throw new InputError(`${path}: this is not a STEP, IGES, BREP or STL file. Export the model as STEP.`);
}
