/** The units in which lengths and sizes are written. */
export interface LengthUnit {
  symbol: string;
  metres: number;
}

export interface Units {
  /** Along a duct. */
  length: LengthUnit;
  /** Across a duct, and for lengths below one `length`. */
  size: LengthUnit;
}

export const METRIC: Units = { length: { symbol: 'm', metres: 1 }, size: { symbol: 'mm', metres: 1e-3 } };
export const IMPERIAL: Units = {
  length: { symbol: 'ft', metres: 0.3048 },
  size: { symbol: 'in', metres: 0.0254 },
};

export const inUnit = (length_m: number, { metres }: LengthUnit, decimals: number): number =>
  Number((length_m / metres).toFixed(decimals));

/** As a spec has it, such as `6.5 ft`. */
export const writeLength = (length_m: number, unit: LengthUnit, decimals: number): string =>
  `${inUnit(length_m, unit, decimals)} ${unit.symbol}`;
