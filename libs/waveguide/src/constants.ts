/** c, in m/s. */
export const SPEED_OF_LIGHT = 299_792_458;
/** μ0, in H/m. */
export const VACUUM_PERMEABILITY = 4e-7 * Math.PI;
/** η, in Ω. */
export const VACUUM_IMPEDANCE = VACUUM_PERMEABILITY * SPEED_OF_LIGHT;
/** Decibels of power for each neper of amplitude. */
export const DB_PER_NEPER = 20 / Math.LN10;

/** k, in rad/m. */
export function wavenumber(frequencyHz: number): number {
  return (2 * Math.PI * frequencyHz) / SPEED_OF_LIGHT;
}
