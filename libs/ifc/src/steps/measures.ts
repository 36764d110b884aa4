/** Lengths and sizes as a user would write them, in the model's own system of units. */
import { IMPERIAL, inUnit, type Units, writeLength } from '#geometry';
import type { Shape } from '#waveguide';

const LENGTH_DECIMALS = 3;

export class Measures {
  private readonly sizeDecimals: number;

  constructor(private readonly units: Units) {
    this.sizeDecimals = units === IMPERIAL ? 2 : 1;
  }

  /** The size that its text will be read as. */
  roundedSizeM(sizeM: number): number {
    return inUnit(sizeM, this.units.size, this.sizeDecimals) * this.units.size.metres;
  }

  /** With one more decimal than a rounded size, so that half of one is exact. */
  size(sizeM: number): string {
    return writeLength(sizeM, this.units.size, this.sizeDecimals + 1);
  }

  length(lengthM: number): string {
    return writeLength(lengthM, this.units.length, LENGTH_DECIMALS);
  }

  section({ diameter_m, width_m, height_m }: Shape): Record<string, string> {
    if (width_m === null || height_m === null) return { diameter: this.size(diameter_m as number) };
    return { width: this.size(width_m), height: this.size(height_m) };
  }
}
