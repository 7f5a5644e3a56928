// The random parameters and fields of a case, as functions of independent variables of mean 0 and variance 1.
import type { Value } from '../../case/schema.ts';
import type { RandomFieldEntry, RandomParameterEntry, ToleranceEntry } from '../../case/schemas/tolerance.ts';
import type { Scope, Site } from '../../case/scope.ts';
import { tidy } from '../../case/units.ts';
import type { Finding } from '../../errors.ts';
import { counted } from '../../studies/amounts.ts';
import { readVariable, type Parametric, type Variable } from '../variables.ts';
import type { Input } from './model.ts';
import { UNIFORM_REACH } from './polynomials.ts';
import { fieldModes } from './principal.ts';

/** A random parameter or field. */
interface Source {
  input: Input;
  variables: Variable[];
  /** Of its parameters, from its own random variables. */
  valuesAt: (z: number[]) => number[];
  notice?: Finding;
}

export interface RandomInputs extends Pick<Source, 'variables' | 'valuesAt'> {
  inputs: Input[];
  notices: Finding[];
}

const MOST_PLACES = 300;
const DEFAULT_SHARE = 0.99;
/** In SI units. A wider scatter is a slip, and soon overflows. */
const WIDEST = 1e30;

export function readInputs(given: Parametric, { random, fields }: ToleranceEntry, site: Site): RandomInputs {
  const owners = new Map(Object.keys(random).map((name) => [name, '"random"']));
  for (const [field, { places }] of Object.entries(fields)) {
    if (!/^[A-Za-z_]\w*$/.test(field) || Object.hasOwn(random, field))
      throw site.at('fields', field).error('a field needs a name of its own, of letters, digits and _. Rename it.');
    for (const name of Object.keys(places)) {
      if (owners.has(name))
        throw site.at('fields', field, 'places', name).error(`${owners.get(name)} drives this already. Keep one.`);
      owners.set(name, `the field "${field}"`);
    }
  }
  const sources = [
    ...Object.entries(random).map(([name, entry]) => readParameter(given, name, entry, site.at('random', name))),
    ...Object.entries(fields).map(([name, entry]) => readField(given, name, entry, site.at('fields', name))),
  ];
  if (sources.length === 0) throw site.at('random').error('nothing is random. Name a parameter and its deviation.');
  return {
    inputs: sources.map(({ input }) => input),
    variables: sources.flatMap(({ variables }) => variables),
    notices: sources.flatMap(({ notice }) => notice ?? []),
    valuesAt(z) {
      let end = 0;
      return sources.flatMap(({ input, valuesAt }) => valuesAt(z.slice(end, (end += input.count))));
    },
  };
}

function readParameter(given: Parametric, name: string, entry: RandomParameterEntry, site: Site): Source {
  const { distribution, deviation, halfWidth } = entry;
  if (halfWidth !== undefined && distribution !== 'uniform')
    throw site.at('halfWidth').error('only a uniform parameter has this. Write "deviation", or change "distribution".');
  const width = deviation ?? halfWidth;
  if (width === undefined || (deviation !== undefined && halfWidth !== undefined)) {
    const keys = distribution === 'uniform' ? 'either "halfWidth" or "deviation"' : '"deviation"';
    throw site.error(`say how far this parameter scatters, with ${keys}.`);
  }
  const at = site.at(deviation === undefined ? 'halfWidth' : 'deviation');
  refusePercent(name, width, at);
  const variable = readVariable(given, name, [width], site);
  const size = readWidth(variable, width, at);
  const valueAt = scatter(variable, deviation === undefined ? size / UNIFORM_REACH : size, distribution, site);
  return {
    input: { name, density: distribution === 'uniform' ? 'uniform' : 'normal', count: 1 },
    variables: [variable],
    valuesAt: ([z]) => [valueAt(z)],
    notice: variable.nominal !== 0 && size > Math.abs(variable.nominal) ? widthNotice(name) : undefined,
  };
}

function widthNotice(name: string): Finding {
  const risk = 'so points may fail, or take far longer than the estimate';
  const message = `"${name}" scatters by more than its own value, ${risk}. Check the unit.`;
  return { message, path: ['design', 'random', name] };
}

function refusePercent(name: string, width: Value, site: Site): void {
  const percent = Number(/^(.+)%\s*$/.exec(String(width))?.[1]);
  if (percent > 0)
    throw site.error(`a percentage does not say of what. Write a product, such as "${tidy(percent / 100)} * ${name}".`);
}

function readWidth({ read }: Variable, width: Value, site: Site): number {
  const size = read(width, site);
  if (size > WIDEST) throw site.error(`${JSON.stringify(width)} is far too large. Check the exponent and the unit.`);
  if (size > 0) return size;
  throw site.error(`${JSON.stringify(width)} is not positive. Write a value above zero, or leave the parameter out.`);
}

function scatter(
  { name, nominal }: Variable,
  deviation: number,
  distribution: RandomParameterEntry['distribution'],
  site: Site,
): (z: number) => number {
  if (distribution !== 'lognormal') return (z) => nominal + deviation * z;
  if (nominal <= 0)
    throw site.at('distribution').error(`a log-normal value is above zero, and "${name}" is not. Choose "normal".`);
  // The variance of exp(sz) is w(w − 1), with w = exp(s²).
  const s = Math.sqrt(Math.log((1 + Math.sqrt(1 + 4 * (deviation / nominal) ** 2)) / 2));
  return (z) => nominal * Math.exp(s * z);
}

function readField(given: Parametric, name: string, entry: RandomFieldEntry, site: Site): Source {
  const names = Object.keys(entry.places);
  if (names.length === 0 || names.length > MOST_PLACES)
    throw site.at('places').error(`a field drives from 1 to ${MOST_PLACES} parameters. Name each with its place.`);
  refusePercent(names[0], entry.deviation, site.at('deviation'));
  const variables = names.map((own) => readVariable(given, own, [entry.deviation], site.at('places', own)));
  const maps = variables.map((variable) =>
    scatter(variable, readWidth(variable, entry.deviation, site.at('deviation')), entry.distribution, site),
  );
  const modes = fieldModes(scaledPlaces(given.scope, entry, site));
  let sum = 0;
  const shares = modes.map(({ variance }) => (sum += variance) / names.length);
  const count = modeCount(given.scope, entry, shares, site);
  const kept = modes.slice(0, count);
  const held = `${Number((100 * shares[count - 1]).toPrecision(4))}% of its variance`;
  return {
    input: { name, density: 'normal', count, share: Math.min(shares[count - 1], 1) },
    variables,
    valuesAt: (z) =>
      maps.map((valueAt, i) =>
        valueAt(kept.reduce((field, { variance, vector }, k) => field + Math.sqrt(variance) * vector[i] * z[k], 0)),
      ),
    notice: {
      message: `The field "${name}" keeps ${counted(count, 'mode')} of ${names.length}, with ${held}.`,
      path: ['design', 'fields', name],
    },
  };
}

/** In correlation lengths. */
function scaledPlaces(scope: Scope, { places, correlation }: RandomFieldEntry, site: Site): number[][] {
  const size = [Object.values(places)[0]].flat().length;
  const lengths = [correlation].flat().map((length) => scope.positive(length, 'length', site.at('correlation')));
  if (lengths.length > 1 && lengths.length !== size)
    throw site.at('correlation').error(`the places have ${counted(size, 'coordinate')}. Give one length, or as many.`);
  return Object.entries(places).map(([name, place]) => {
    const [at, coordinates] = [site.at('places', name), [place].flat()];
    if (coordinates.length !== size)
      throw at.error(`the first place has ${counted(size, 'coordinate')}. Give each place as many.`);
    return coordinates.map((x, axis) => scope.number(x, 'length', at) / lengths[axis % lengths.length]);
  });
}

/** `shares` are those of the variance in the first mode, the first two, and so on. */
function modeCount(scope: Scope, { modes, share }: RandomFieldEntry, shares: number[], site: Site): number {
  if (modes !== undefined && share !== undefined)
    throw site.at('share').error('"modes" has said how many modes are kept. Remove one of the two.');
  if (modes !== undefined) return scope.integer(modes, 1, shares.length, site.at('modes'));
  const wanted = scope.number(share ?? DEFAULT_SHARE, 'number', site.at('share'));
  if (!(wanted > 0 && wanted <= 1))
    throw site.at('share').error(`${wanted} is not a share. Write a number above 0 and up to 1, such as 0.99.`);
  return 1 + shares.findIndex((held) => held >= wanted - 1e-10);
}
