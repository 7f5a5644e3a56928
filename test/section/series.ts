// The exact far field of concentric layers, for any losses. Within a layer, the radial equation is stepped by Taylor series,
// so only the waves outside need Bessel functions.
import {
  add,
  complex,
  divide,
  exponential,
  magnitude,
  multiply,
  ONE,
  scale,
  subtract,
  ZERO,
} from '../../solver/math/complex.ts';
import { VACUUM_IMPEDANCE } from '../../solver/math/constants.ts';
import { cylindricalJ, lowestBessels } from '../../solver/math/cylindrical.ts';

const asComplex = (value) => (typeof value === 'number' ? complex(value) : value);

/** Carries [u, u′] of r²u″ + ru′ + (κ²r² − n²) u = 0 outwards, up to a factor. */
function carry([u, slope], n, square, from, to) {
  for (let r = from; r < to;) {
    const h = Math.min(to - r, r / (2 + n), 1 / Math.sqrt(magnitude(square)));
    const [q, s] = [scale(square, r * r), h / r];
    const terms = [ZERO, ZERO, u, scale(slope, h)];
    for (let m = 0; m < 55; m++) {
      const [a, b, c, d] = terms.slice(-4);
      const inner = add(add(c, scale(b, 2 * s)), scale(a, s * s));
      const sum = add(
        add(scale(d, s * (m + 1) * (2 * m + 1)), scale(c, s * s * (m * m - n * n))),
        scale(multiply(q, inner), s * s),
      );
      terms.push(scale(sum, -1 / ((m + 1) * (m + 2))));
    }
    const next = [terms.reduce(add), terms.map((term, i) => scale(term, (i - 2) / h)).reduce(add)];
    [u, slope] = next.map((value) => scale(value, 1 / (magnitude(next[0]) + r * magnitude(next[1]))));
    r = h === to - r ? to : r + h;
  }
  return [u, slope];
}

/** [u, α u′] just outside the last layer. */
function surfaceState({ core, layers }, k, n, polarisation) {
  const isTm = polarisation === 'tm';
  const loadOf = (ohms) =>
    isTm
      ? divide(complex(0, k * VACUUM_IMPEDANCE), asComplex(ohms))
      : multiply(complex(0, k / VACUUM_IMPEDANCE), asComplex(ohms));
  const onWall = (wall) =>
    typeof wall !== 'string' ? [ONE, loadOf(wall)] : (wall === 'pec') === isTm ? [ZERO, ONE] : [ONE, ZERO];
  // Without a core, it starts so far in that the wrong solution has died away.
  let radius =
    core?.radius ?? layers[0].radius * 10 ** (-9 / Math.max(n, 1)) * Math.min(1, (n + 1) / (8 * k * layers[0].radius));
  let [u, flux] = core ? onWall(core.wall) : [ONE, complex(n / radius)];
  for (const { radius: outer, epsilon = 1, mu = 1, sheet } of layers) {
    const [across, square] = [
      asComplex(isTm ? mu : epsilon),
      scale(multiply(asComplex(epsilon), asComplex(mu)), k * k),
    ];
    const [value, slope] = carry([u, multiply(flux, across)], n, square, radius, outer);
    [u, flux, radius] = [value, divide(slope, across), outer];
    if (sheet && isTm) flux = add(flux, multiply(loadOf(sheet), u));
    else if (sheet) u = add(u, divide(flux, loadOf(sheet)));
  }
  return [u, flux, radius];
}

/**
 * F at angles in radians from the radar. A cylinder is `{ core?: { radius, wall: 'pec', 'pmc' or ohms }, layers: [{ radius,
 * epsilon, mu, sheet: ohms }] }`, from the inside out.
 */
export function cylinderAmplitudes(cylinder, k, polarisation, angles) {
  const x = k * (cylinder.layers.at(-1) ?? cylinder.core).radius;
  const count = Math.ceil(x + 8 * Math.cbrt(x) + 4);
  const [j, y] = [cylindricalJ(x, new Float64Array(count + 1)), [...lowestBessels(x, new Float64Array(4))].slice(2)];
  for (let n = 1; n < count; n++) y.push(((2 * n) / x) * y[n] - y[n - 1]);
  const weights = Array.from({ length: count }, (_, n) => {
    const [u, flux] = surfaceState(cylinder, k, n, polarisation);
    const missOf = (f) => subtract(multiply(flux, f(n)), multiply(u, scale(subtract(scale(f(n), n / x), f(n + 1)), k)));
    return scale(
      divide(
        missOf((m) => complex(j[m])),
        missOf((m) => complex(j[m], -y[m])),
      ),
      (n > 0 ? -2 : -1) * (-1) ** n,
    );
  });
  const factor = scale(exponential(complex(0, Math.PI / 4)), Math.sqrt(2 / (Math.PI * k)));
  return angles.map((angle) =>
    multiply(factor, weights.map((weight, n) => scale(weight, Math.cos(n * angle))).reduce(add)),
  );
}

/** The largest difference over the largest amplitude. */
export function largestError(found, exact) {
  return Math.max(...found.map((value, i) => magnitude(subtract(value, exact[i])))) / Math.max(...exact.map(magnitude));
}
