// The total field round a metal sphere at the origin, as Bohren and Huffman's series (chapter 4), for exp(+jωt).
import { besselJ, besselY } from '../../solver/math/bessel.ts';
import { add, complex, divide, multiply, scale, subtract, ZERO } from '../../solver/math/complex.ts';
import { cross, dot, norm, plus, times } from '../../solver/math/vector.ts';

/** ψ = ρ j and ξ = ρ (j + i y), each with its derivative. */
function riccati(rho, terms) {
  const [j, y] = [besselJ, besselY].map((kind) => kind(rho, new Float64Array(terms + 1)));
  const pair = (at, n) => [scale(at(n), rho), subtract(scale(at(n - 1), rho), scale(at(n), n))];
  return { psi: (n) => pair((l) => complex(j[l]), n), xi: (n) => pair((l) => complex(j[l], y[l]), n) };
}

/** E and Z₀H as twelve numbers, for the wave `polarisation` · exp(jk `source` · x). */
export function mieNearField(radius, k, source, polarisation, point) {
  const axes = [polarisation, cross(polarisation, source), times(source, -1)];
  const [x, y, z] = axes.map((axis) => dot(axis, point));
  const [rho, theta, phi] = [k * norm(point), Math.atan2(Math.hypot(x, y), z), Math.atan2(y, x)];
  const [cosine, sine, cosPhi, sinPhi] = [Math.cos(theta), Math.sin(theta), Math.cos(phi), Math.sin(phi)];
  const terms = Math.ceil(rho + 12 * Math.cbrt(rho) + 12);
  const [onSphere, here] = [riccati(k * radius, terms), riccati(rho, terms)];
  const sums = Array(6).fill(ZERO);
  for (let n = 1, previous = 0, pi = 1; n <= terms; n++) {
    const tau = n * cosine * pi - (n + 1) * previous;
    const weight = scale(complex([1, 0, -1, 0][n % 4], [0, 1, 0, -1][n % 4]), (2 * n + 1) / (n * (n + 1) * rho));
    // On the metal the magnetic multipoles vanish, and so do the electric ones' slopes.
    const [[m, dm], [e, de]] = [0, 1].map((which) => {
      const ratio = divide(onSphere.psi(n)[which], onSphere.xi(n)[which]);
      return [0, 1].map((i) => multiply(weight, subtract(here.psi(n)[i], multiply(ratio, here.xi(n)[i]))));
    });
    [
      [m, e, de],
      [e, m, dm],
    ].forEach(([own, other, slope], field) => {
      const lagging = (value, factor) => multiply(value, complex(0, -factor));
      const parts = [
        lagging(other, (n * (n + 1) * sine * pi) / rho),
        add(scale(own, pi), lagging(slope, tau)),
        add(scale(own, tau), lagging(slope, pi)),
      ];
      parts.forEach((part, i) => (sums[3 * field + i] = add(sums[3 * field + i], part)));
    });
    [previous, pi] = [pi, ((2 * n + 1) * cosine * pi - (n + 1) * previous) / n];
  }
  const factors = [cosPhi, cosPhi, -sinPhi, sinPhi, sinPhi, cosPhi];
  const units = [
    [sine * cosPhi, sine * sinPhi, cosine],
    [cosine * cosPhi, cosine * sinPhi, -sine],
    [-sinPhi, cosPhi, 0],
  ].map((unit) => unit.map((share, i) => times(axes[i], share)).reduce(plus));
  return [0, 3].flatMap((from) =>
    [0, 1, 2].flatMap((axis) => {
      const { re, im } = units.map((unit, i) => scale(sums[from + i], factors[from + i] * unit[axis])).reduce(add);
      return [re, -im];
    }),
  );
}
