// A closed surface from expressions of θ and φ: ρ(θ, φ) r̂, or (x, y, z)(θ, φ).
import type { Value } from '../../case/schema.ts';
import type { SolidEntry } from '../../case/schemas/geometry.ts';
import type { Scope, Site } from '../../case/scope.ts';
import { KINDS } from '../../case/units.ts';
import { gather, InputError } from '../../errors.ts';
import { minus, norm, times, type Vector } from '../../math/vector.ts';
import { boundsOf, extentOf, vectorOf } from './affine.ts';
import type { Fields } from './fields.ts';
import { enclosedVolume, findCrossing, findFold, triangulate } from './folds.ts';
import type { Formula } from './solid.ts';
import { anglesOf, describeAngles, directionAt, type Angles, type SphereMap } from './sphere-map.ts';

type Entry = Extract<SolidEntry, { type: 'formula' }>;
type Surface = (angles: Angles) => Vector;

export const FORMULA_ANGLES = ['theta', 'phi'];
export const FORMULA_AXES = ['x', 'y', 'z'] as const;

/** Of the size. Ends that are closer meet, and a smaller radius is none. */
const SAME_POINT = 1e-6;
const everyFifth = (last: number): number[] => Array.from({ length: last / 5 + 1 }, (_, i) => 5 * i);
const [THETAS, PHIS] = [everyFifth(180), everyFifth(360)];

export function readFormula(entry: Entry, fields: Fields): Formula {
  refuseWrongKeys(entry, fields.site);
  return entry.radius === undefined ? readCoordinates(entry, fields) : readRadius(entry.radius, fields);
}

/** In metres. The angles carry their unit, so `sin(theta)` needs none. */
export function readLengthOfAngles(value: Value, scope: Scope, site: Site): (angles: Angles) => number {
  const words = String(value).match(/(?<![\w.])[A-Za-z_]\w*/g) ?? ([] as string[]);
  const taken = FORMULA_ANGLES.find((name) => words.includes(name) && scope.defines(name));
  if (taken) throw site.error(`"${taken}" is both an angle of this formula and a parameter. Rename the parameter.`);
  const variables = new Map(FORMULA_ANGLES.map((name) => [name, { value: 0, powers: KINDS.angle.powers }]));
  const [inner, [theta, phi]] = [scope.withVariables(variables), variables.values()];
  const origin = {
    error: (message: string): InputError =>
      site.error(
        /has no (finite )?value/.test(message) ? `at ${describeAngles([theta.value, phi.value])}, ${message}` : message,
      ),
  };
  return (angles) => {
    [theta.value, phi.value] = angles;
    return inner.number(value, 'length', origin);
  };
}

function refuseWrongKeys(entry: Entry, site: Site): void {
  const [given, missing] = [true, false].map((isGiven) =>
    FORMULA_AXES.find((key) => (entry[key] !== undefined) === isGiven),
  );
  const cure = 'Write either "radius", or all of "x", "y" and "z".';
  if (entry.radius !== undefined && given) throw site.at(given).error(`there is a "radius" too. ${cure}`);
  if (entry.radius === undefined && missing) throw site.error(`"${given ? missing : 'radius'}" is missing. ${cure}`);
}

function readRadius(value: Value, fields: Fields): Formula {
  const site = fields.site.at('radius');
  const radius = readLengthOfAngles(value, fields.scope, site);
  const samples = THETAS.flatMap((theta) => PHIS.map((phi) => ({ theta, phi, size: radius([theta, phi]) })));
  const least = SAME_POINT * Math.max(...samples.map(({ size }) => Math.abs(size)));
  const positive = (angles: Angles): number => {
    const size = radius(angles);
    if (size > least) return size;
    const shown = size < -least ? Number((size / fields.scope.metres).toPrecision(4)) : 0;
    throw site.error(`"radius" comes to ${shown} at ${describeAngles(angles)}. Keep it above zero in every direction.`);
  };
  const { theta, phi } = samples.reduce((a, b) => (b.size < a.size - least ? b : a));
  positive([theta, phi]);
  refuseGaps((angles) => times(directionAt(angles), radius(angles)), 2 * least, fields.scope, site);
  const at: SphereMap = (direction) => times(direction, positive(anglesOf(direction)));
  return { kind: 'formula', at, fault: faultsOf(at, anglesOf, site) };
}

function readCoordinates(entry: Entry, { scope, site }: Fields): Formula {
  const read = (key: 'x' | 'y' | 'z') => () => readLengthOfAngles(entry[key] as Value, scope, site.at(key));
  const parts = gather(FORMULA_AXES.map(read));
  const surface: Surface = (angles) => vectorOf((axis) => parts[axis](angles));
  const coarse = THETAS.flatMap((theta) => [0, 45, 90, 135, 180, 225, 270, 315].map((phi) => surface([theta, phi])));
  const size = extentOf(boundsOf(coarse));
  const empty = site.error('the surface encloses nothing. Write "x", "y" and "z" as expressions of theta and phi.');
  if (size === 0) throw empty;
  refuseGaps(surface, SAME_POINT * size, scope, site);

  const written: SphereMap = (direction) => surface(anglesOf(direction));
  const [facets, fault] = [triangulate(written), faultsOf(written, anglesOf, site)];
  const volume = enclosedVolume(facets);
  const cure = 'Change "x", "y" and "z" so that each point has one θ and φ.';
  const fold = findFold(written, facets);
  if (fold) throw fault(fold, (where) => `the surface folds back at ${where}. ${cure}`);
  const [one, other] = findCrossing(written, facets) ?? [];
  if (one)
    throw fault(
      one,
      (where) => `the surface passes through itself: ${where} meets ${describeAngles(anglesOf(other))}. ${cure}`,
    );
  if (!(Math.abs(volume) > SAME_POINT * size ** 3)) throw empty;
  if (volume > 0) return { kind: 'formula', at: written, fault };
  const reversed = ([x, y, z]: Vector): Angles => anglesOf([x, -y, z]);
  const at: SphereMap = (direction) => surface(reversed(direction));
  return { kind: 'formula', at, fault: faultsOf(at, reversed, site) };
}

function refuseGaps(surface: Surface, tolerance: number, scope: Scope, site: Site): void {
  const refuse = (pairs: Angles[][], part: string, cure: string): void => {
    const gaps = pairs.map(([a, b]) => norm(minus(surface(a), surface(b))));
    const widest = Math.max(...gaps);
    if (widest <= tolerance) return;
    const [a, b] = pairs[gaps.findIndex((gap) => gap >= widest - tolerance)];
    const gap = Number((widest / scope.metres).toPrecision(4));
    const cause = `the surface does not close ${part}: ${describeAngles(b)} lies ${gap} from ${describeAngles(a)}`;
    throw placed(site.error(`${cause}. ${cure}`), surface(b));
  };
  refuse(
    THETAS.map((theta) => [0, 360].map((phi): Angles => [theta, phi])),
    'at φ = 360°',
    'Use phi in sines and cosines of its whole multiples.',
  );
  refuse(
    [0, 180].flatMap((theta) => PHIS.map((turn) => [0, turn].map((phi): Angles => [theta, phi]))),
    'at a pole',
    'Multiply each term in m * phi by sin(theta)^m.',
  );
}

function faultsOf(at: SphereMap, written: (direction: Vector) => Angles, site: Site): Formula['fault'] {
  return (direction, say) => placed(site.error(say(describeAngles(written(direction)))), at(direction));
}

function placed({ findings }: InputError, place: Vector): InputError {
  return new InputError(findings.map((each) => ({ ...each, place })));
}
