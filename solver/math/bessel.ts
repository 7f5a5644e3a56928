// Spherical Bessel functions of a real argument, for all degrees up to the length of the output. Where they would leave
// the range of numbers, they can be scaled by s_l = min(1, z / 1) · min(1, z / 2) ⋯ min(1, z / l), for z of the order of x.

const scaleStep = (z: number, l: number): number => Math.min(1, z / l);

/** log s_l for each l up to `degree`. */
export function logScales(z: number, degree: number): Float64Array {
  const logs = new Float64Array(degree + 1);
  for (let l = 1; l <= degree; l++) logs[l] = logs[l - 1] + Math.log(scaleStep(z, l));
  return logs;
}

/** j_l(x) / s_l, from the continued fraction of j_l / j_(l−1). */
export function besselJ(x: number, out: Float64Array, z = Infinity): Float64Array {
  let ratio = 0;
  for (let l = Math.ceil(Math.max(out.length, x) + 8 + 8 * Math.cbrt(x)); l > 0; l--) {
    ratio = x / (2 * l + 1 - x * ratio || Number.EPSILON);
    if (l < out.length) out[l] = ratio;
  }
  const first = x === 0 ? 1 : Math.sin(x) / x;
  // Near a zero of j_0 its ratio to j_1 has few digits, so j_1 sets the size.
  out[0] = Math.abs(ratio) > 1 ? (first - Math.cos(x)) / x / ratio : first;
  for (let l = 1; l < out.length; l++) out[l] *= out[l - 1] / scaleStep(z, l);
  return out;
}

/** y_l(x) · s_l, by upward recurrence. */
export function besselY(x: number, out: Float64Array, z = Infinity): Float64Array {
  let previous = Math.sin(x) / x;
  out[0] = -Math.cos(x) / x;
  for (let l = 1; l < out.length; l++) {
    out[l] = scaleStep(z, l) * (((2 * l - 1) / x) * out[l - 1] - previous);
    previous = scaleStep(z, l) * out[l - 1];
  }
  return out;
}
