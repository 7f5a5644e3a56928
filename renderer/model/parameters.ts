// Parameters, and the expressions of a case that use them.
import { FORMULA_ANGLES, FORMULA_AXES } from '../../solver/cad/solids/formula.ts';
import type { CaseDraft, Value } from '../../solver/case/schema.ts';
import { isParameterName } from '../../solver/case/scope.ts';
import { entryAt, isBranch, setEntry, withKeyRenamed, type Path } from './case.ts';
import { outcomeOf, scopeOf } from './values.ts';

const NAMING_SECTIONS: readonly unknown[] = ['name', 'units', 'regions'];
const NAMING_KEYS: readonly unknown[] = ['type', 'method', 'table', 'material', 'taper', 'steerBy'];
const NAMING_KEYS_OF_GEOMETRY: readonly unknown[] = ['mesh', 'name', 'file', 'units', 'plane', 'as', 'preset'];
const NAMING_KEYS_OF_PORTS: readonly unknown[] = ['name', 'surface', 'direction', 'circuit'];
// prettier-ignore
const NAMING_KEYS_OF_STUDIES: readonly unknown[] = ['name', 'surface', 'region', 'role', 'axes', 'outer', 'polarisation', 'window', 'algorithm', 'data', 'empty'];
const NAMING_KEYS_OF_SOLVER: readonly unknown[] = [
  'formulation',
  'sweep',
  'refinement',
  'smoother',
  'outer',
  'coupling',
  'product',
];
// prettier-ignore
const NAMING_KEYS_OF_DESIGNS: readonly unknown[] = ['sampling', 'column', 'take', 'measure', 'aim', 'distribution', 'over'];
/** The objects of a design whose keys are the names of parameters. */
const KEYED_BY_PARAMETERS = ['vary', 'random', 'places'];
/** In the curve of a profile, it hides a parameter of this name. */
export const CURVE_VARIABLE = 't';
/** A number with its unit, or else a name that is no function's. */
const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?(?:\s*[A-Za-z]\w*)?|[A-Za-z_]\w*\b(?!\s*\()/g;

function isExpression(text: string, path: Path): boolean {
  if (path[0] === 'setAside') return isExpression(text, path.slice(1));
  if (path[0] === 'materials' && path[2] === 'where') return true;
  if (path[0] === 'parameters' || (path[1] === 'meshing' && path[2] === 'sizes')) return true;
  if (path[0] === 'geometry' && (NAMING_KEYS_OF_GEOMETRY.includes(path.at(-1)) || path[3] === 'of')) return false;
  if ((path[0] === 'boundaries' || path[0] === 'symmetry') && path.length === 2) return false;
  if (path[0] === 'study' && (text === 'auto' || path.some((key) => NAMING_KEYS_OF_STUDIES.includes(key))))
    return false;
  if (path[0] === 'design' && (path[1] === 'curves' || NAMING_KEYS_OF_DESIGNS.includes(path.at(-1)))) return false;
  if (path[0] === 'probes' && path.at(-1) === 'name') return false;
  if (path[0] === 'ports' || path[0] === 'elements') {
    const isWord = path.at(-1) === 'load' && ['open', 'short'].includes(text);
    if (isWord || NAMING_KEYS_OF_PORTS.includes(path.at(-1))) return false;
  }
  if (path[0] === 'solver' && (text === 'auto' || NAMING_KEYS_OF_SOLVER.includes(path.at(-1)))) return false;
  return !NAMING_SECTIONS.includes(path[0]) && !NAMING_KEYS.includes(path.at(-1));
}

/** The names that an expression has of its own, which are not parameters there. */
function variablesAt(draft: CaseDraft, path: Path): string[] {
  if (path[0] !== 'geometry') return [];
  if (path.at(-3) === 'profile' && typeof path.at(-1) === 'string') return [CURVE_VARIABLE];
  const isFormula = entryAt(draft, [...path.slice(0, -1), 'type']) === 'formula';
  return isFormula && ['radius', ...FORMULA_AXES].includes(String(path.at(-1))) ? FORMULA_ANGLES : [];
}

/** A copy of the case, with each quoted expression replaced. */
export function mapExpressions(draft: CaseDraft, replace: (text: string, variables: string[]) => Value): CaseDraft {
  const visit = (entry: unknown, path: Path): unknown => {
    if (typeof entry === 'string') return isExpression(entry, path) ? replace(entry, variablesAt(draft, path)) : entry;
    if (Array.isArray(entry)) return entry.map((item, i) => visit(item, [...path, i]));
    if (!isBranch(entry)) return entry;
    return Object.fromEntries(Object.entries(entry).map(([key, item]) => [key, visit(item, [...path, key])]));
  };
  return visit(draft, []) as CaseDraft;
}

/** An expression with each of its names replaced. */
export function mapNames(text: string, replace: (name: string) => string): string {
  return text.replace(TOKEN, replace);
}

/** How many expressions use a name, of all or of those with the variable `beside`. */
export function usesOf(draft: CaseDraft, name: string, { beside = '' } = {}): number {
  let uses = 0;
  mapExpressions(draft, (text, variables) => {
    const counts = !variables.includes(name) && (beside === '' || variables.includes(beside));
    return (uses += Number(counts && mentions(text, name)));
  });
  return uses;
}

function usesAngle(draft: CaseDraft, angle: string): boolean {
  let uses = 0;
  mapExpressions(draft, (text, variables) => (uses += Number(variables.includes(angle) && mentions(text, angle))));
  return uses > 0;
}

function mentions(text: string, name: string): boolean {
  return [...text.matchAll(TOKEN)].some(([token]) => token === name);
}

/** Why a parameter cannot take this name, if it cannot. */
export function parameterNameFault(draft: CaseDraft, name: string, oldName = ''): string | undefined {
  const misspelt = spellingFault(name);
  if (misspelt) return misspelt;
  if (Object.hasOwn(draft.parameters ?? {}, name)) return `There is a parameter "${name}" already.`;
  if (entryAt(draft, ['design', 'measures', name]) !== undefined) return `The design has a measure "${name}" already.`;
  if (usesOf(draft, oldName, { beside: name }) > 0)
    return `A ${name === CURVE_VARIABLE ? 'curve' : 'formula'} uses this parameter, and has a "${name}" of its own. Pick another name.`;
  if (FORMULA_ANGLES.includes(name) && usesAngle(draft, name))
    return `A formula uses "${name}" as its angle. Pick another name.`;
  const isBuiltIn = outcomeOf(scopeOf(), (scope, site) => scope.measure(name, site)).value !== undefined;
  if (isBuiltIn && usesOf(draft, name) > 0)
    return `An expression uses "${name}" as a unit or a constant. Pick another name.`;
  return undefined;
}

export function renameParameter(draft: CaseDraft, from: string, to: string): void {
  const renamed = mapExpressions(draft, (text, variables) =>
    variables.includes(from) ? text : mapNames(text, (token) => (token === from ? to : token)),
  );
  Object.assign(draft, renamed, { parameters: withKeyRenamed(renamed.parameters ?? {}, from, to) });
  const fields = entryAt(draft, ['design', 'fields']);
  for (const owner of [draft.design, ...(isBranch(fields) ? Object.values(fields) : [])].filter(isBranch)) {
    for (const key of KEYED_BY_PARAMETERS) {
      const entries = entryAt(owner, [key]);
      if (isBranch(entries)) setEntry(owner, [key], withKeyRenamed(entries, from, to));
    }
  }
}

/** Of a name that expressions are to use. */
export function spellingFault(name: string): string | undefined {
  return isParameterName(name) && name !== '__proto__' ? undefined : 'Use letters, digits and _, with a letter first.';
}
