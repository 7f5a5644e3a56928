// SI values, CODATA 2018.
export const SPEED_OF_LIGHT = 299_792_458;
export const VACUUM_PERMEABILITY = 1.25663706212e-6;
export const VACUUM_PERMITTIVITY = 1 / (VACUUM_PERMEABILITY * SPEED_OF_LIGHT ** 2);
export const VACUUM_IMPEDANCE = VACUUM_PERMEABILITY * SPEED_OF_LIGHT;
/** In radians. */
export const DEGREE = Math.PI / 180;

export function wavenumber(frequency: number): number {
  return (2 * Math.PI * frequency) / SPEED_OF_LIGHT;
}
