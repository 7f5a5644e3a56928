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

export function usesOf(file: CaseFile, parameter: string): Uses {
  const moving = new Set([parameter]);
  for (const moved of moving)
    for (const [name, value] of Object.entries(file.parameters)) if (namesIn(value).includes(moved)) moving.add(name);
  const within = (value: unknown, path: Path, areNames = false): Path[] => {
    if (typeof value !== 'object' || value === null)
      return namesIn(value).some((name) => moving.has(name)) ? [path] : [];
    return Object.entries(value).flatMap(([key, inner]) =>
      !areNames && NAMING.has(key) ? [] : within(inner, [...path, Array.isArray(value) ? Number(key) : key]),
    );
  };
  const isImpedance = ([section, , solid, key]: Path): boolean =>
    section === 'geometry' && key === 'coating' && file.geometry.solids?.[Number(solid)].coating?.as === 'impedance';
  const walls = Object.fromEntries(Object.entries(file.boundaries).filter(([, entry]) => typeof entry === 'object'));
  const rest = SECTIONS.flatMap((section) => within(file[section], [section]));
  return {
    material: [
      ...within(file.materials, ['materials'], true),
      ...within(walls, ['boundaries'], true),
      ...rest.filter(isImpedance),
    ],
    other: rest.filter((path) => !isImpedance(path)),
  };
}

/** Those that a study can differentiate by, as far as the case alone tells. */
export function materialParameters(file: CaseFile): string[] {
  return Object.keys(file.parameters).filter((name) => {
    const { material, other } = usesOf(file, name);
    return material.length > 0 && other.length === 0;
  });
}
