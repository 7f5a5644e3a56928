// The names by which a material of a cross section refers to the place. This file runs in the browser too.
import type { MaterialEntry } from './schema.ts';

export const COORDINATES = ['x', 'y', 'z', 'r', 'phi'];

/** A parameter hides a coordinate of its name. `steps` are further names that stand for the place. */
export function usesPlace(text: string, parameters: object, steps: string[] = []): boolean {
  const words = text.match(/(?<![\w.])[A-Za-z_]\w*/g) ?? [];
  return words.some((word) => steps.includes(word) || (COORDINATES.includes(word) && !Object.hasOwn(parameters, word)));
}

export const ONLY_IN_SECTIONS = `only a cross section takes expressions of the place (${COORDINATES.join(', ')}), and only in a body.`;

/** The first key of a material that depends on the place. */
export function gradedKey(entry: Partial<MaterialEntry>, parameters: object): string | undefined {
  return (['epsilon', 'mu', 'lossTangent', 'conductivity'] as const).find((key) =>
    usesPlace(JSON.stringify(entry[key] ?? 0), parameters, Object.keys(entry.where ?? {})),
  );
}
