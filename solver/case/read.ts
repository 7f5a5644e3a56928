// Reads a case file, with the tables that it names.
import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, extname, isAbsolute, relative, resolve, sep } from 'node:path';
import { gather } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import { readDocument, type Place } from './document.ts';
import { withUnitsKept } from './overrides.ts';
import type { CaseFile, MaterialEntry, TableRow, Value } from './schema.ts';
import type { Geometry } from './schemas/geometry.ts';
import { Scope } from './scope.ts';
import { DATA_KEYS } from './study-kinds.ts';
import { didYouMean } from './suggest.ts';
import { LENGTH_UNITS } from './units.ts';
import { validate } from './validate.ts';

export interface Case {
  /** What the file says, with defaults filled in, overrides applied and tables written out. Expressions are kept. */
  file: CaseFile & { name: string };
  /** Absent if the case has solids. */
  meshPath?: string;
  unit: { name: string; metres: number };
  scope: Scope;
  /** The top of the file, from which messages find their lines. */
  place: Place;
  notices: string[];
}

/** A case that names a mesh file, or whose solids have been meshed. */
export type MeshedCase = Case & { meshPath: string };

export async function readCase(path: string, set: Record<string, Value> = {}): Promise<Case> {
  const notices: string[] = [];
  const place = readDocument(path, notices);
  const { format, name = basename(path, extname(path)), ...written } = validate(place);
  if (Object.keys(written.parameters).length > LIMITS.parameters)
    throw place.at('parameters').error(`${LIMITS.parameters} parameters are the limit. Write some out as numbers.`);
  const unit = { name: written.units, metres: LENGTH_UNITS[written.units] };
  const overrides = withUnitsKept(written, set, place.at('parameters'));
  const hasTableFiles = Object.values(written.materials).some(({ table }) => typeof table === 'string');
  const tables = hasTableFiles ? await import('./table.ts') : undefined;
  let rows = 0;
  const readTable = (file: string, at: Place): TableRow[] | undefined => {
    const found = locate(file, path, at);
    // Each is written out in the case as solved, which must be readable again.
    const table = rows > LIMITS.materialRows ? [] : at.reading(found, () => tables?.readMaterialTable(found));
    if ((rows += table?.length ?? 0) <= LIMITS.materialRows) return table;
    throw at.error(
      `the tables of a case may have ${LIMITS.materialRows} rows in all. Keep those near the study's band.`,
    );
  };
  const complete =
    ([key, entry]: [string, MaterialEntry]) =>
    (): [string, MaterialEntry] => {
      const at = place.at('materials', key);
      return [
        key,
        completeMaterial(
          entry,
          typeof entry.table === 'string' ? readTable(entry.table, at.at('table')) : entry.table,
          at,
        ),
      ];
    };
  const [scope, materials, meshPath] = gather<[Scope, [string, MaterialEntry][], string | undefined]>([
    () => new Scope(written.parameters, overrides, unit.metres, place.at('parameters')),
    () => gather(Object.entries(written.materials).map(complete)),
    () => locateMesh(written.geometry, path, place.at('geometry')),
  ]);
  const parameters = { ...written.parameters, ...overrides };
  const file = { format, name, ...written, parameters, materials: Object.fromEntries(materials) };
  return { file, meshPath, unit, scope, place, notices };
}

/** Gives nothing if there are solids instead. */
export function locateMesh({ mesh, solids }: Geometry, casePath: string, place: Place): string | undefined {
  if (mesh !== undefined && solids) throw place.error('this has both "mesh" and "solids". Remove one of them.');
  if (mesh === undefined && !solids) throw place.error('this has neither "mesh" nor "solids". Add one of them.');
  return mesh === undefined ? undefined : locate(mesh, casePath, place.at('mesh'));
}

/** The case at `casePath` as it would be written in another folder, which exists. */
export function relocateCase({ file: given, meshPath, place }: Case, casePath: string, folder: string): CaseFile {
  const from = (path: string): string => relative(realpathSync(folder), realpathSync(path)).replaceAll(sep, '/');
  const moved = dataFiles(given, casePath, place).map(([key, path]) => [key, from(path)] as const);
  const file = { ...given, study: { ...given.study, ...Object.fromEntries(moved) } };
  if (meshPath !== undefined) return { ...file, geometry: { mesh: from(meshPath) } };
  const solids = file.geometry.solids?.map((solid, i) =>
    solid.type === 'import'
      ? { ...solid, file: from(locate(solid.file, casePath, place.at('geometry', 'solids', i, 'file'))) }
      : solid,
  );
  const { meshing = { preset: 'normal', sizes: {} } } = file.geometry;
  return { ...file, geometry: { solids, meshing } };
}

/** The paths of the files that a case needs beside its own. Its tables of materials are written out in it. */
export function filesNamed({ file: { geometry, study }, meshPath, place }: Case, casePath: string): string[] {
  const imported = (geometry.solids ?? []).flatMap((solid, i) =>
    solid.type === 'import' ? [locate(solid.file, casePath, place.at('geometry', 'solids', i, 'file'))] : [],
  );
  const data = dataFiles({ study }, casePath, place).map(([, path]) => path);
  return [...(meshPath === undefined ? [] : [meshPath]), ...imported, ...data];
}

function dataFiles({ study }: Pick<CaseFile, 'study'>, casePath: string, top: Place): [key: string, path: string][] {
  return DATA_KEYS.flatMap((key) => {
    const written = (study as Partial<Record<typeof key, string>>)[key];
    return written === undefined ? [] : [[key, locate(written, casePath, top.at('study', key))]];
  });
}

function completeMaterial(entry: MaterialEntry, table: TableRow[] | undefined, place: Place): MaterialEntry {
  const law = (key: 'epsilon' | 'mu', columns: number): MaterialEntry['epsilon'] => {
    if (!table || table[0].length < columns) return entry[key] ?? 1;
    if (entry[key] !== undefined) throw place.at(key).error(`the table gives ${key} too. Remove one of them.`);
    return undefined;
  };
  const laws = { epsilon: law('epsilon', 3), mu: law('mu', 5) };
  return { ...laws, ...entry, ...laws, table };
}

/** The path of a file that a case names, short enough for messages. A case from Windows may use backslashes. */
export function locate(written: string, casePath: string, place: Place): string {
  const folder = realpathSync(dirname(casePath));
  const candidates = [written, written.replaceAll('\\', '/')].map((path) => resolve(folder, path));
  const found = candidates.find(existsSync);
  if (found && statSync(found).isDirectory()) throw place.error(`${found} is a folder. Name the file inside it.`);
  if (found && !statSync(found).isFile()) throw place.error(`${found} is a device or a pipe. Name a file.`);
  if (found) return isAbsolute(casePath) || isAbsolute(written) ? found : relative('.', found);
  const hint = didYouMean(basename(candidates[1]), namesIn(dirname(candidates[1])));
  throw place.error(`there is no file ${candidates[1]}. ${hint}Paths are relative to the case file.`, {
    message: `the file "${basename(candidates[1])}" is missing. Import it again.`,
  });
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}
