// Which parameters a part of a case depends on, as far as its text tells. In doubt, a name counts as used.
import type { Case } from '../case/read.ts';
import type { Finding } from '../errors.ts';
import type { Variable } from './variables.ts';

/** Their values are names and words, and no expressions. */
const NAMING_KEYS = new Set(['name', 'type', 'units', 'regions', 'mesh', 'file', 'material', 'surface', 'region']);
/** A name that is not the unit of a number. */
const NAME = /(?=[A-Za-z_])(?<![\w.]|\b\d[\d.]*\s+)\w+/g;

function namesIn(part: unknown): string[] {
  if (typeof part === 'string') return part.match(NAME) ?? [];
  if (typeof part !== 'object' || part === null) return [];
  return Object.entries(part).flatMap(([key, entry]) =>
    NAMING_KEYS.has(key) && typeof entry === 'string' ? [] : namesIn(entry),
  );
}

/** Those of the variables that it uses, itself or through other parameters. */
export function variablesIn(part: unknown, { file }: Case, variables: Variable[]): Variable[] {
  const used = new Set(namesIn(part));
  const isFixed = (name: string): boolean =>
    Object.hasOwn(file.parameters, name) && variables.every((each) => each.name !== name);
  for (const name of used) if (isFixed(name)) namesIn(file.parameters[name]).forEach((other) => used.add(other));
  return variables.filter(({ name }) => used.has(name));
}

export function unusedWarnings(given: Case, variables: Variable[]): Finding[] {
  const { design, ...rest } = given.file;
  const ranges = Object.values(design?.measures ?? {}).map(({ where }) => where);
  const used = variablesIn([{ ...rest, parameters: undefined, regions: undefined }, ranges], given, variables);
  return variables
    .filter((each) => !used.includes(each))
    .map(({ name }) =>
      given.place
        .at('design')
        .finding(
          `nothing in the case uses "${name}", so varying it changes nothing. Write it where a value is to vary.`,
        ),
    );
}
