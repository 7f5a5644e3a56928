// Scattering by a layered sphere: the Mie series, with the time factor exp(+jωt).
//
//   S₁ = Σ (2n + 1)/(n(n + 1)) (aₙπₙ + bₙτₙ),   S₂ = Σ (2n + 1)/(n(n + 1)) (aₙτₙ + bₙπₙ)
//
// In each layer a mode varies as u(z) = A ψₙ(z) + B ξₙ(z), with z = kr, ψₙ = z jₙ and the outgoing ξₙ = z hₙ⁽²⁾. Its
// tangential fields are carried from the centre outwards. Only ψξ, ξ′/ξ and ratios of ξ are ever formed: they stay
// bounded in thick lossy layers, and have no poles in lossless ones.
import {
  add,
  complex,
  divide,
  exponential,
  magnitude,
  multiply,
  ONE,
  scale,
  squareRoot,
  subtract,
  ZERO,
  type Complex,
} from '../math/complex.ts';
import { VACUUM_IMPEDANCE, wavenumber } from '../math/constants.ts';

export interface SphereLayer {
  /** The outer radius, in metres. */
  radius: number;
  /** Relative values. Loss is a negative imaginary part. */
  epsilon: Complex;
  mu: Complex;
  /** A resistive sheet on the outer surface. */
  sheetOhms?: Complex;
}

export interface LayeredSphere {
  /** An opaque core: metal, a magnetic wall, or a surface impedance in ohms. */
  core?: { radius: number; surface: 'pec' | 'pmc' | Complex };
  /** From the inside out. */
  layers: readonly SphereLayer[];
}

/** The tangential fields of a mode on a sphere, up to a common factor; `h` is in units of E/η₀. */
interface Trace {
  e: Complex;
  h: Complex;
}

/** For one n: ψξ, ξ′/ξ and ξₙ/ξₙ₋₁. */
interface Riccati {
  product: Complex;
  slope: Complex;
  ratio: Complex;
}

type Family = 'electric' | 'magnetic';

const J = complex(0, 1);

/**
 * The scattering amplitude F, in metres, for a radar at θ = 0, φ = 0 and observers at the angles `thetas` (radians) in
 * the cut φ = 0. The radar cross section is 4π|F|².
 */
export function mieAmplitudes(
  sphere: LayeredSphere,
  frequency: number,
  thetas: readonly number[],
): { vv: Complex; hh: Complex }[] {
  const k = wavenumber(frequency);
  const size = k * outerRadius(sphere);
  if (!(size > 0 && Number.isFinite(size))) throw new RangeError('The frequency must be positive and finite.');
  const terms = Math.ceil(size + 8 * Math.cbrt(size) + 6);
  const a = coefficients(sphere, 'electric', k, terms);
  const b = coefficients(sphere, 'magnetic', k, terms);
  return thetas.map((theta) => {
    // The wave travels towards −z, so the scattering angle is π − θ.
    const cosine = -Math.cos(theta);
    let [s1, s2] = [ZERO, ZERO];
    for (let n = 1, previous = 0, pi = 1; n <= terms; n++) {
      const tau = n * cosine * pi - (n + 1) * previous;
      const weight = (2 * n + 1) / (n * (n + 1));
      s1 = add(s1, add(scale(a[n - 1], weight * pi), scale(b[n - 1], weight * tau)));
      s2 = add(s2, add(scale(a[n - 1], weight * tau), scale(b[n - 1], weight * pi)));
      [previous, pi] = [pi, ((2 * n + 1) * cosine * pi - (n + 1) * previous) / n];
    }
    return { vv: multiply(s2, complex(0, 1 / k)), hh: multiply(s1, complex(0, -1 / k)) };
  });
}

function outerRadius({ core, layers }: LayeredSphere): number {
  const radii = [...(core ? [core] : []), ...layers].map(({ radius }) => radius);
  if (radii.length === 0 || !radii.every((radius, i) => radius > (radii[i - 1] ?? 0))) {
    throw new RangeError('A sphere needs a core or a layer, with positive radii that rise from the inside out.');
  }
  return radii[radii.length - 1];
}

/** aₙ or bₙ for n = 1 to `terms`: outside the sphere, u = ψ − aξ. */
function coefficients(sphere: LayeredSphere, family: Family, k: number, terms: number): Complex[] {
  let traces = sphere.core && new Array<Trace>(terms).fill(coreTrace(sphere.core.surface));
  let radius = sphere.core?.radius ?? 0;
  for (const layer of sphere.layers) {
    traces = crossLayer(traces, layer, family, k * radius, k * layer.radius, terms);
    if (layer.sheetOhms) traces = crossSheet(traces, scale(layer.sheetOhms, 1 / VACUUM_IMPEDANCE));
    radius = layer.radius;
  }
  const outside = riccati(complex(k * radius), terms);
  let inverseSquare = scale(exponential(complex(0, 2 * k * radius)), -1);
  return (traces ?? []).map((trace, i) => {
    const { product, slope, ratio } = outside[i];
    const [u, derivative] = toRadial(trace, family, ONE);
    inverseSquare = divide(inverseSquare, multiply(ratio, ratio));
    const mismatch = subtract(multiply(slope, u), derivative);
    return multiply(inverseSquare, add(product, divide(multiply(J, u), mismatch)));
  });
}

function coreTrace(surface: 'pec' | 'pmc' | Complex): Trace {
  if (surface === 'pec') return { e: ZERO, h: ONE };
  return surface === 'pmc' ? { e: ONE, h: ZERO } : { e: scale(surface, 1 / VACUUM_IMPEDANCE), h: ONE };
}

/** H jumps by E/Z. */
function crossSheet(traces: Trace[], impedance: Complex): Trace[] {
  return traces.map(({ e, h }) => ({ e: multiply(e, impedance), h: add(multiply(h, impedance), e) }));
}

/** The traces at k₀r = `to`, from those at `from`. Without any, the layer holds the centre and u = ψ. */
function crossLayer(
  inner: Trace[] | undefined,
  layer: SphereLayer,
  family: Family,
  from: number,
  to: number,
  terms: number,
): Trace[] {
  const index = multiply(squareRoot(layer.epsilon), squareRoot(layer.mu));
  const impedance = divide(layer.mu, index);
  const below = inner ? riccati(scale(index, from), terms) : [];
  // (ξ(to)/ξ(from))², which only falls with n and with loss.
  let decay = exponential(multiply(index, complex(0, -2 * (to - from))));
  return riccati(scale(index, to), terms).map((above, i) => {
    let [regular, outgoing] = [ONE, ZERO];
    if (inner) {
      const [u, derivative] = toRadial(inner[i], family, impedance);
      const step = divide(above.ratio, below[i].ratio);
      decay = multiply(decay, multiply(step, step));
      regular = divide(subtract(derivative, multiply(u, below[i].slope)), J);
      outgoing = multiply(decay, subtract(u, multiply(regular, below[i].product)));
    }
    const u = add(multiply(regular, above.product), outgoing);
    return toTrace(u, add(multiply(u, above.slope), multiply(J, regular)), family, impedance);
  });
}

/** u and u′ of a trace. Electric multipoles have E/H = −jη u′/u, and magnetic ones are their duals. */
function toRadial({ e, h }: Trace, family: Family, impedance: Complex): [Complex, Complex] {
  const scaled = multiply(h, impedance);
  return family === 'electric' ? [scaled, multiply(J, e)] : [e, multiply(J, scaled)];
}

function toTrace(u: Complex, derivative: Complex, family: Family, impedance: Complex): Trace {
  const size = magnitude(u) + magnitude(derivative);
  const pair = [scale(u, 1 / size), divide(derivative, scale(J, size))];
  const [e, scaled] = family === 'electric' ? pair.reverse() : pair;
  return { e, h: divide(scaled, impedance) };
}

/** For n = 1 to `terms`. ψ is stable downwards and ξ upwards; the Wronskian ψ′ξ − ψξ′ = j joins them. */
function riccati(z: Complex, terms: number): Riccati[] {
  const inverse = divide(ONE, z);
  const regularSlopes = new Array<Complex>(terms);
  const start = Math.ceil(Math.max(terms, magnitude(z)) + 8 * Math.cbrt(magnitude(z)) + 16);
  for (let n = start, slope = ZERO; n > 1; n--) {
    const ratio = add(slope, scale(inverse, n));
    slope = subtract(scale(inverse, n), divide(ONE, magnitude(ratio) > 0 ? ratio : complex(1e-100)));
    if (n - 1 <= terms) regularSlopes[n - 2] = slope;
  }
  let slope = complex(0, -1);
  return regularSlopes.map((regularSlope, i) => {
    const ratio = subtract(scale(inverse, i + 1), slope);
    slope = subtract(divide(ONE, ratio), scale(inverse, i + 1));
    return { product: divide(J, subtract(regularSlope, slope)), slope, ratio };
  });
}
