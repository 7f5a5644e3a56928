// Metal unit disks under the wave exp(iky), by the multiple-scattering series, with the time factor exp(−iωt):
//
//   cᵢₘ + Jₘ(k)/Hₘ(k) Σ_(j≠i) Σₙ Hₙ₋ₘ(kRᵢⱼ) exp(i(n − m)βᵢⱼ) cⱼₙ = −Jₘ(k)/Hₘ(k) exp(ikyᵢ)
//   v∞(θ) = √(2/πk) exp(−iπ/4) Σᵢ exp(−ik xᵢ·(cos θ, sin θ)) Σₘ (−i)ᵐ cᵢₘ exp(imθ)
import { backwardSolve, factorFront, forwardSolve, squareFront } from '../../solver/linalg/dense/factor.ts';
import { complex, divide } from '../../solver/math/complex.ts';
import { cylindricalJ, lowestBessels } from '../../solver/math/cylindrical.ts';

/** Hₙ(x) exp(inβ) for n from −last to last, as pairs. Y is stable upwards, and J is lost only where Y swamps it. */
function waves(x, beta, last) {
  const [j0, j1, y0, y1] = lowestBessels(x, new Float64Array(4));
  const [j, y, out] = [[j0, j1], [y0, y1], new Float64Array(4 * last + 2)];
  for (let n = 0; n <= last; n++) {
    if (n > 1) for (const f of [j, y]) f.push(((2 * n - 2) / x) * f[n - 1] - f[n - 2]);
    const [cos, sin, sign] = [Math.cos(n * beta), Math.sin(n * beta), n % 2 ? -1 : 1];
    out[2 * (last + n)] = j[n] * cos - y[n] * sin;
    out[2 * (last + n) + 1] = j[n] * sin + y[n] * cos;
    out[2 * (last - n)] = sign * (j[n] * cos + y[n] * sin);
    out[2 * (last - n) + 1] = sign * (y[n] * cos - j[n] * sin);
  }
  return out;
}

/** Gives the echo widths 2π|v∞|² at the angles, for `count` centres. */
export function diskSeries(k, count, angles, last = Math.ceil(k + 4 * Math.cbrt(k) + 1.9)) {
  const [width, hankel, bessel] = [2 * last + 1, waves(k, 0, last), cylindricalJ(k, new Float64Array(last + 1))];
  const size = count * width;
  const ratios = Array.from({ length: width }, (_, i) => Math.abs(i - last)).map((m) =>
    divide(complex(bessel[m]), complex(bessel[m], hankel[2 * (last + m) + 1])),
  );
  const turns = angles.map((angle) =>
    Float64Array.from({ length: 2 * width }, (_, i) =>
      (i % 2 ? Math.sin : Math.cos)(((i >> 1) - last) * (angle - Math.PI / 2)),
    ),
  );
  const [a, c] = [new Float64Array(2 * size * size), new Float64Array(2 * size)];
  const block = (values) => ({ values, offset: 0, stride: size });
  const couple = (i, j, h) => {
    for (let n = 0; n < width; n++) {
      for (let m = 0, at = 2 * (i * width + size * (j * width + n)); m < width; m++, at += 2) {
        const from = 2 * (2 * last + n - m);
        a[at] = h ? ratios[m].re * h[from] - ratios[m].im * h[from + 1] : Number(m === n);
        a[at + 1] = h ? ratios[m].re * h[from + 1] + ratios[m].im * h[from] : 0;
      }
    }
  };
  return (centres) => {
    centres.forEach(([x, y], i) => {
      centres.forEach(([u, v], j) =>
        couple(i, j, i !== j && waves(k * Math.hypot(x - u, y - v), Math.atan2(y - v, x - u), 2 * last)),
      );
      const [cos, sin] = [Math.cos(k * y), Math.sin(k * y)];
      ratios.forEach(({ re, im }, m) => c.set([im * sin - re * cos, -re * sin - im * cos], 2 * (i * width + m)));
    });
    const front = squareFront(block(a), size, size, false, new Int32Array(2 * size));
    factorFront(front);
    for (const solve of [forwardSolve, backwardSolve]) solve(front, 1, block(c), block(c));
    return angles.map(
      (angle, q) => (4 / k) * squaredSum(c, turns[q], centres, k * Math.cos(angle), k * Math.sin(angle)),
    );
  };
}

function squaredSum(c, turn, centres, kx, ky) {
  let re = 0;
  let im = 0;
  for (let i = 0, at = 0; i < centres.length; i++) {
    let p = 0;
    let q = 0;
    for (let m = 0; m < turn.length; m += 2, at += 2) {
      p += c[at] * turn[m] - c[at + 1] * turn[m + 1];
      q += c[at] * turn[m + 1] + c[at + 1] * turn[m];
    }
    const phase = -kx * centres[i][0] - ky * centres[i][1];
    re += p * Math.cos(phase) - q * Math.sin(phase);
    im += p * Math.sin(phase) + q * Math.cos(phase);
  }
  return re * re + im * im;
}
