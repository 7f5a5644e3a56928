// Settles what the equations leave open: the sign of each mode, and the choice among modes of equal γ. A fixed list of
// probes, each a linear measure of a field, is tried in turn. The first that responds picks the field to which it responds
// most, with a positive response; the next mode is picked from what is orthogonal to that. Probes know only the port's
// outline and the axes, so the outcome is the same at every frequency and at both ends of a line.
import { inverse, tabulate } from '../../linalg/small/matrix.ts';
import { add, complex, divide, magnitude, MINUS_ONE, multiply, ONE, scale, squareRoot } from '../../math/complex.ts';
import { subtract, ZERO, type Complex } from '../../math/complex.ts';
import { VACUUM_IMPEDANCE } from '../../math/constants.ts';
import { dot, unit } from '../../math/vector.ts';
import type { CrossSection } from './cross-section.ts';
import { combineShapes, integrateField, numberAt, reaction, type ModeShape, type RawMode } from './mode-shapes.ts';

/** Cut-offs whose squares differ by less than this share are equal but for the mesh. */
const DEGENERATE = 5e-3;
/** The share of its greatest possible response that a probe must give. The later ones serve if no probe does. */
const RESPONSES = [0.13, 0.013, 0];
const MOST_HALF_WAVES = 8;

/** Scaled to give at most about 1 for ∫ |e|² = 1. */
type Probe = (shape: ModeShape) => Complex;

export type AlignedMode = Omit<RawMode, 'isTransverseMagnetic'>;

/** Runs of modes with equal γ. `densest` is the largest k² ε μ. */
export function degenerateSets(modes: RawMode[], densest: number): RawMode[][] {
  const sets: RawMode[][] = [];
  modes.forEach((mode, i) => {
    const cutOff = Math.max(magnitude(add(mode.gammaSquared, complex(densest))), 0.05 * densest);
    const step = i > 0 ? magnitude(subtract(mode.gammaSquared, modes[i - 1].gammaSquared)) : Infinity;
    if (step <= DEGENERATE * cutOff) sets[sets.length - 1].push(mode);
    else sets.push([mode]);
  });
  return sets;
}

/** Orthogonal modes with ∫ e × h · n = 1, TE before TM. `first` modes of the port come before the set. */
export function alignModes(section: CrossSection, set: RawMode[], first: number): AlignedMode[] {
  const isLine = first < section.lineCount;
  const kinds = isLine ? [set] : [false, true].map((kind) => set.filter((mode) => mode.isTransverseMagnetic === kind));
  const aligned: AlignedMode[] = [];
  for (const modes of kinds) {
    for (let i = 0; i < modes.length; i++) {
      const way = first + aligned.length === 0 ? wayInPlane(section) : undefined;
      const shape = pickShape(section, modes, aligned, listProbes(section, isLine, way));
      const isReversed = way && leaning(section, shape, way) < -RESPONSES[1];
      aligned.push({
        gammaSquared: meanGammaSquared(modes, shape),
        shape: isReversed ? combineShapes([shape], [MINUS_ONE]) : shape,
      });
    }
  }
  return aligned;
}

/** Whether the first mode has a field along the port's `direction`, or there is none. */
export function followsDirection(section: CrossSection, shape: ModeShape): boolean {
  const way = wayInPlane(section);
  return !way || leaning(section, shape, way) > RESPONSES[0];
}

function wayInPlane({ gate: { port }, plane }: CrossSection): number[] | undefined {
  const { direction } = port;
  return typeof direction === 'object' ? plane.axes.map((axis) => dot(axis, unit(direction))) : undefined;
}

/** `way`; the current on all inner conductors and on each; then fields along x and y with ever more half waves. */
function listProbes(section: CrossSection, isLine: boolean, way?: number[]): Probe[] {
  let [area, width, height] = [0, 0, 0];
  for (const { points, weights } of section.triangles.map(({ samples }) => samples)) {
    weights.forEach((weight, m) => {
      area += weight;
      [width, height] = [Math.max(width, points[2 * m]), Math.max(height, points[2 * m + 1])];
    });
  }
  const wave =
    ([u, v]: number[], i: number, j: number): Probe =>
    (shape) =>
      integrateField(section, shape, (ex, ey, x, y) => {
        const size = (Math.cos((Math.PI * i * x) / width) * Math.cos((Math.PI * j * y) / height)) / Math.sqrt(area);
        return add(scale(ex, u * size), scale(ey, v * size));
      });
  const currents = Array.from(
    { length: isLine ? section.lineCount : 0 },
    (_, conductor): Probe =>
      (shape) =>
        scale(numberAt(shape.currents, conductor), VACUUM_IMPEDANCE),
  );
  const common: Probe = (shape) => currents.map((current) => current(shape)).reduce(add);
  const probes = [...(way ? [wave(way, 0, 0)] : []), ...(isLine ? [common, ...currents] : [])];
  for (let sum = 0; sum <= MOST_HALF_WAVES; sum++) {
    for (let i = sum; i >= 0; i--) probes.push(wave([1, 0], i, sum - i), wave([0, 1], i, sum - i));
  }
  return probes;
}

function pickShape(section: CrossSection, modes: RawMode[], taken: AlignedMode[], probes: Probe[]): ModeShape {
  const shapes = modes.map(({ shape }) => shape);
  const dual = inverse(tabulate(shapes.length, shapes.length, (i, j) => reaction(shapes[i], shapes[j])));
  const others = taken.map(({ shape }) => shape);
  const sizeOf = (shape: ModeShape): number => Math.sqrt(integrateField(section, shape, squaredSize).re);
  for (const least of RESPONSES) {
    for (const probe of probes) {
      const responses = shapes.map(probe);
      const weights = dual.map((row) => row.reduce((sum, x, j) => add(sum, multiply(x, responses[j])), ZERO));
      const whole = combineShapes(shapes, weights);
      const rest = combineShapes([whole, ...others], [ONE, ...others.map((each) => scale(reaction(whole, each), -1))]);
      const [response, size] = [probe(rest), sizeOf(rest)];
      if (!(magnitude(response) > least * size && size > 1e-3 * sizeOf(whole))) continue;
      const root = squareRoot(reaction(rest, rest));
      return combineShapes([rest], [divide(divide(response, root).re < 0 ? MINUS_ONE : ONE, root)]);
    }
  }
  throw new Error('No probe responds to a mode.');
}

function squaredSize(ex: Complex, ey: Complex): Complex {
  return complex(ex.re ** 2 + ex.im ** 2 + ey.re ** 2 + ey.im ** 2);
}

/** From −1 to 1: how far the field runs along `way` where it is strong. Round a strip, its plain mean is zero. */
function leaning(section: CrossSection, shape: ModeShape, [u, v]: number[]): number {
  const along = integrateField(section, shape, (ex, ey) =>
    complex((u * ex.re + v * ey.re) * Math.sqrt(squaredSize(ex, ey).re)),
  );
  return along.re / integrateField(section, shape, squaredSize).re;
}

/** The Rayleigh quotient. */
function meanGammaSquared(modes: RawMode[], shape: ModeShape): Complex {
  const shares = modes.map(({ shape: own }) =>
    divide(multiply(reaction(shape, own), reaction(own, shape)), reaction(own, own)),
  );
  return divide(modes.map(({ gammaSquared }, i) => multiply(gammaSquared, shares[i])).reduce(add), shares.reduce(add));
}
