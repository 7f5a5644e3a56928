// The tables of range profiles and ISAR images. This file runs in the browser too.

export const MONOSTATIC_TABLE = 'monostatic';
export const PROFILES_TABLE = 'range-profiles';
export const IMAGE_TABLE = 'isar-image';
export const PEAKS_TABLE = 'isar-peaks';
/** The column of the distance beyond the origin, away from the radar. */
export const RANGE = 'range_m';
