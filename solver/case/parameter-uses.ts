// Where a case uses a parameter, by itself or through others. This file runs in the browser too.
import type { CaseFile } from './schema.ts';

type Path = (string | number)[];

export interface Uses {
  /** The keys at which it sets the value of a material or of a boundary, and nothing else. */
  material: Path[];
  /** Those at which it sets a size, a frequency, a port or anything else. */
  other: Path[];
}

/** Keys whose text is a name and no expression. */
// prettier-ignore
const NAMING = new Set<string | number>([
  'name', 'type', 'material', 'surface', 'region', 'file', 'mesh', 'as', 'plane', 'preset', 'of', 'circuit', 'derivatives',
]);
const SECTIONS = ['geometry', 'ground', 'symmetry', 'ports', 'elements', 'study'] as const;

const namesIn = (value: unknown): string[] => (typeof value === 'string' ? (value.match(/\b[A-Za-z_]\w*/g) ?? []) : []);

/** An expression of the case, outside its parameters. */
interface Mention {
  path: Path;
  names: string[];
  kind: keyof Uses;
}

export function usesOf(file: CaseFile, parameter: string): Uses {
  const users = new Map<string, string[]>();
  for (const [user, value] of Object.entries(file.parameters)) {
    for (const name of namesIn(value))
      users
        .set(name, users.get(name) ?? [])
        .get(name)
        ?.push(user);
  }
  const moving = reached([parameter], (name) => users.get(name) ?? []);
  const moved = mentionsIn(file).filter(({ names }) => names.some((name) => moving.has(name)));
  const pathsOf = (wanted: keyof Uses): Path[] => moved.filter(({ kind }) => kind === wanted).map(({ path }) => path);
  return { material: pathsOf('material'), other: pathsOf('other') };
}

/** Those that a study can differentiate by, as far as the case alone tells. */
export function materialParameters(file: CaseFile): string[] {
  const mentions = mentionsIn(file);
  const [material, other] = (['material', 'other'] as const).map((wanted) =>
    reached(
      mentions.flatMap(({ kind, names }) => (kind === wanted ? names : [])),
      (name) => namesIn(file.parameters[name]),
    ),
  );
  return Object.keys(file.parameters).filter((name) => material.has(name) && !other.has(name));
}

function reached(starts: string[], next: (name: string) => string[]): Set<string> {
  const found = new Set(starts);
  for (const name of found) for (const other of next(name)) found.add(other);
  return found;
}

function mentionsIn(file: CaseFile): Mention[] {
  const isImpedance = ([section, , solid, key]: Path): boolean =>
    section === 'geometry' && key === 'coating' && file.geometry.solids?.[Number(solid)].coating?.as === 'impedance';
  const within = (value: unknown, path: Path, areNames = false): Mention[] => {
    if (typeof value === 'string') {
      const isMaterial = path[0] === 'materials' || path[0] === 'boundaries' || isImpedance(path);
      return [{ path, names: namesIn(value), kind: isMaterial ? 'material' : 'other' }];
    }
    if (typeof value !== 'object' || value === null) return [];
    return Object.entries(value).flatMap(([key, inner]) =>
      !areNames && NAMING.has(key) ? [] : within(inner, [...path, Array.isArray(value) ? Number(key) : key]),
    );
  };
  const walls = Object.fromEntries(Object.entries(file.boundaries).filter(([, entry]) => typeof entry === 'object'));
  return [
    ...within(file.materials, ['materials'], true),
    ...within(walls, ['boundaries'], true),
    ...SECTIONS.flatMap((section) => within(file[section], [section])),
  ];
}
