/** What each IFC class is to a system of ducts. */

export type Role = 'duct' | 'fitting' | 'terminal' | 'equipment';

export interface Kind {
  role: Role;
  /** What a label calls it. */
  noun: string;
  /** Whether its class says that it carries air. Unless that is certain, it counts only if it is joined to ducts. */
  air: 'certain' | 'likely' | 'unknown';
  /** Several streams of air may pass through it without mixing. */
  hasCompartments?: boolean;
}

const air = (role: Role, noun: string): Kind => ({ role, noun, air: 'certain' });
const likely = (noun: string): Kind => ({ role: 'equipment', noun, air: 'likely' });
const unsure = (role: Role, noun: string): Kind => ({ role, noun, air: 'unknown' });

export const DUCT = air('duct', 'Duct');

const KINDS: Record<string, Kind> = {
  DuctSegment: DUCT,
  DuctFitting: air('fitting', 'Fitting'),
  AirTerminal: air('terminal', 'Terminal'),
  Fan: air('equipment', 'Fan'),
  Damper: air('equipment', 'Damper'),
  DuctSilencer: air('equipment', 'Silencer'),
  AirTerminalBox: air('equipment', 'Terminal box'),
  AirToAirHeatRecovery: { ...air('equipment', 'Heat recovery'), hasCompartments: true },
  UnitaryEquipment: { ...likely('Air handler'), hasCompartments: true },
  HeatExchanger: { ...unsure('equipment', 'Heat exchanger'), hasCompartments: true },
  Filter: likely('Filter'),
  Coil: likely('Coil'),
  Humidifier: likely('Humidifier'),
  StackTerminal: unsure('terminal', 'Terminal'),
  CooledBeam: unsure('terminal', 'Terminal'),
  FlowTerminal: unsure('terminal', 'Terminal'),
  FlowSegment: unsure('duct', 'Duct'),
  FlowFitting: unsure('fitting', 'Fitting'),
};

const OTHER_EQUIPMENT = unsure('equipment', 'Equipment');
const PIPEWORK = /^Pipe/;
const OTHER_TRADES =
  /^(Cable|Junction|Valve|Pump|Tank|Boiler|Sanitary|Waste|Interceptor|FireSuppression|Light|Lamp|Outlet|Switching|Protective|Electric|Communications|AudioVisual|Transformer|Sensor|Actuator|Alarm|Controller|FlowInstrument|UnitaryControl|DistributionControl)/;

/** In IFC 2x3 only the type object tells a duct from a pipe, or a fan from a pump. */
const GENERIC = /^(Flow[A-Z]\w+|EnergyConversionDevice|Distribution(Flow)?Element|BuildingElementProxy)$/;

const stemOf = (className: string): string => className.replace(/^Ifc|Type$/g, '');

export function kindOf(
  className: string,
  typeClassName: string | undefined,
): Kind | 'pipework' | 'other trade' {
  const own = stemOf(className);
  const typed = typeClassName === undefined ? own : stemOf(typeClassName);
  const stem = GENERIC.test(own) && !GENERIC.test(typed) ? typed : own;
  if (PIPEWORK.test(stem)) return 'pipework';
  return OTHER_TRADES.test(stem) ? 'other trade' : (KINDS[stem] ?? OTHER_EQUIPMENT);
}
