// What each code's S11 of the patch tends to. `node --import tsx test/bench/peers/converge.ts` writes limits.json anew.
import { readFileSync } from 'node:fs';
import { complex } from '../../../solver/math/complex.ts';
import { tunedTo } from './band.ts';

export const LIMITS_FILE = new URL('./limits.json', import.meta.url);

/** Richardson's extrapolation of the last two resonances, whose errors go as a power of the size at the rim. */
function extrapolated({ sizes, resonances, power }) {
  const [[coarse, fine], [before, last]] = [sizes.slice(-2), resonances.slice(-2)];
  return last + (last - before) / ((coarse / fine) ** power - 1);
}

/** Refinement moves the curve along the band, and hardly changes its shape. So one curve is tuned to the limit. */
export function limitOf(code) {
  const record = JSON.parse(readFileSync(LIMITS_FILE, 'utf8'))[code];
  const curve = record.re.map((re, i) => complex(re, record.im[i]));
  return tunedTo(curve, extrapolated(record));
}
