export type QuantityKind =
  | 'length'
  | 'frequency'
  | 'impedance'
  | 'conductivity'
  | 'power'
  | 'decibels'
  | 'attenuation'
  | 'angle'
  | 'share'
  | 'number';

/** One unit is `factor`·10^`exponent` base units. Whole numbers keep 12 in exactly 0.3048 m. */
export interface Unit {
  symbol: string;
  factor: number;
  exponent: number;
  /** The scaled number is in milliwatts, and its logarithm is the value. */
  toDbm?: boolean;
  spellings: string[];
}

function unit(symbol: string, factor: number, exponent: number, spellings = ''): Unit {
  return {
    symbol,
    factor,
    exponent,
    spellings: [symbol.toLowerCase(), ...spellings.split(' ').filter(Boolean)],
  };
}

const metres = (prefix: string): string =>
  ['meter', 'meters', 'metre', 'metres'].map((name) => prefix + name).join(' ');

/** The base unit of each kind comes first. */
export const UNITS: Record<QuantityKind, Unit[]> = {
  length: [
    unit('m', 1, 0, metres('')),
    unit('mm', 1, -3, metres('milli')),
    unit('cm', 1, -2, metres('centi')),
    unit('in', 254, -4, `inch inches in. " '' ″ ” “ ′′ ’’`),
    unit('ft', 3048, -4, "foot feet ft. ' ′ ’"),
    unit('km', 1, 3, metres('kilo')),
    unit('yd', 9144, -4, 'yard yards'),
    unit('μm', 1, -6, `um µm micron microns ${metres('micro')}`),
  ],
  frequency: [
    unit('Hz', 1, 0, 'hertz'),
    unit('GHz', 1, 9, 'gigahertz'),
    unit('MHz', 1, 6, 'megahertz'),
    unit('kHz', 1, 3, 'kilohertz'),
    unit('THz', 1, 12, 'terahertz'),
  ],
  impedance: [unit('Ω', 1, 0, 'ohm ohms'), unit('kΩ', 1, 3, 'kohm kohms')],
  conductivity: [
    unit('S/m', 1, 0, 's_per_m siemens/m'),
    unit('MS/m', 1, 6),
    unit('kS/m', 1, 3),
    unit('S/cm', 1, 2),
  ],
  power: [
    unit('dBm', 1, 0),
    { ...unit('mW', 1, 0, 'milliwatt milliwatts'), toDbm: true },
    { ...unit('W', 1, 3, 'watt watts'), toDbm: true },
    { ...unit('μW', 1, -3, 'uw µw'), toDbm: true },
  ],
  decibels: [unit('dB', 1, 0)],
  attenuation: [unit('dB/m', 1, 0, 'db_per_m'), unit('dB/cm', 1, 2), unit('dB/km', 1, -3)],
  angle: [unit('°', 1, 0, 'deg deg. degree degrees º ˚')],
  share: [unit('', 1, 0), unit('%', 1, -2, 'percent')],
  number: [],
};

const BY_SPELLING = new Map(
  Object.entries(UNITS).map(([kind, units]) => [
    kind,
    new Map(units.flatMap((each) => each.spellings.map((spelling) => [spelling, each] as const))),
  ]),
);

/** The unit that `text` names, in any letter case. */
export function findUnit(text: string, kind: QuantityKind): Unit | undefined {
  return BY_SPELLING.get(kind)?.get(text.toLowerCase().replaceAll(' ', ''));
}
