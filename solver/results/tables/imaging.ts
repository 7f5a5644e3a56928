// The tables of range profiles and ISAR images. This file runs in the browser too.
import { PAIRS, type Pair } from '../../case/polarisations.ts';

export const MONOSTATIC_TABLE = 'monostatic';
export const PROFILES_TABLE = 'range-profiles';
export const IMAGE_TABLE = 'isar-image';
export const PEAKS_TABLE = 'isar-peaks';
/** The column of the distance beyond the origin, away from the radar. */
export const RANGE = 'range_m';

const OF_PLACE = ['x_m', 'y_m', 'z_m', ...PAIRS.map((pair) => `${pair}_dbsm`)];
export const IMAGE_KEYS = ['u_m', 'v_m', ...OF_PLACE];
export const PEAK_KEYS = ['peak', ...OF_PLACE];

/** Those of the monostatic table, with the range in the place of the frequency. */
export function profileKeys(pairs: readonly Pair[] = PAIRS): string[] {
  const results = ['dbsm', 'phase_deg'].flatMap((ending) => pairs.map((pair) => `${pair}_${ending}`));
  return [RANGE, 'theta_deg', 'phi_deg', ...results];
}
