/** The units in which a drawing gives lengths and sizes. */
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
