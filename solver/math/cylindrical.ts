// Bessel functions of integer order and positive argument, to about 1e-15 of their envelope. Up to `LARGE`, J comes from
// Miller's downward recurrence and Y from Neumann's series of J; beyond it, both come from Hankel's expansion. The formulas
// are 9.1.46, 9.1.88 and 9.2.5 to 9.2.10 of Abramowitz and Stegun.

export const EULER_GAMMA = 0.5772156649015329;
/** Here the smallest term of Hankel's expansion is below the rounding. */
const LARGE = 20;
const HUGE = 1e250;

const startOf = (x: number, last: number): number => 2 * Math.ceil((Math.max(x, last) + 14 + 11 * Math.cbrt(x)) / 2);

/** J_n(x) for every n below the length of `out`. */
export function cylindricalJ(x: number, out: Float64Array): Float64Array {
  let [above, value, sum] = [0, 1 / HUGE, 0];
  for (let n = startOf(x, out.length); n >= 0; n--) {
    if (n < out.length) out[n] = value;
    if (n % 2 === 0) sum += n > 0 ? 2 * value : value;
    [above, value] = [value, ((2 * n) / x) * value - above];
    if (Math.abs(value) < HUGE) continue;
    [above, value, sum] = [above / HUGE, value / HUGE, sum / HUGE];
    for (let k = n; k < out.length; k++) out[k] /= HUGE;
  }
  for (let n = 0; n < out.length; n++) out[n] /= sum;
  return out;
}

const orders = new Float64Array(startOf(LARGE, 0));

/** Sets J_0, J_1, Y_0 and Y_1. */
export function lowestBessels(x: number, out: Float64Array): Float64Array {
  if (x >= LARGE) return hankelExpansion(x, out);
  const j = cylindricalJ(x, orders.subarray(0, startOf(x, 0) - 2));
  let [even, odd] = [0, 0];
  for (let k = 1, sign = -1; 2 * k + 1 < j.length; k++, sign = -sign) {
    even += (sign * j[2 * k]) / k;
    odd += (sign * (j[2 * k - 1] - j[2 * k + 1])) / k;
  }
  const logarithm = Math.log(x / 2) + EULER_GAMMA;
  out[0] = j[0];
  out[1] = j[1];
  out[2] = (2 / Math.PI) * (logarithm * j[0] - 2 * even);
  out[3] = (2 / Math.PI) * (logarithm * j[1] - j[0] / x + odd);
  return out;
}

function hankelExpansion(x: number, out: Float64Array): Float64Array {
  const [size, cos, sin] = [1 / Math.sqrt(Math.PI * x), Math.cos(x), Math.sin(x)];
  for (let order = 0; order < 2; order++) {
    let [p, q] = [1, 0];
    for (let k = 1, term = 1; Math.abs(term) > 1e-17 && k < 2 * x; k++) {
      term *= (4 * order - (2 * k - 1) ** 2) / (8 * k * x);
      if (k % 2 === 1) q += k % 4 === 1 ? term : -term;
      else p += k % 4 === 0 ? term : -term;
    }
    // √2 times the cosine and the sine of x − π/4, or of x − 3π/4.
    const c = order === 0 ? cos + sin : sin - cos;
    const s = order === 0 ? sin - cos : -sin - cos;
    out[order] = size * (p * c - q * s);
    out[2 + order] = size * (p * s + q * c);
  }
  return out;
}
