// The names by which a material of a cross section refers to the place. This file runs in the browser too.

export const COORDINATES = ['x', 'y', 'z', 'r', 'phi'];

/** A parameter hides a coordinate of its name. `steps` are further names that stand for the place. */
export function usesPlace(text: string, parameters: object, steps: string[] = []): boolean {
  const words = text.match(/(?<![\w.])[A-Za-z_]\w*/g) ?? [];
  return words.some((word) => steps.includes(word) || (COORDINATES.includes(word) && !Object.hasOwn(parameters, word)));
}
