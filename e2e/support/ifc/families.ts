export type Language = 'en' | 'pl' | 'zh';

interface Family {
  role: 'duct' | 'fitting' | 'terminal' | 'equipment' | 'pipework';
  /** The class in IFC4. With TYPE after it, it is the class of the type object in both schemas. */
  ifc4: string;
  ifc2x3: string;
  names: Record<Language, string>;
}

const kind =
  (role: Family['role'], ifc4: string, ifc2x3: string) =>
  (en: string, pl: string, zh: string): Family => ({ role, ifc4, ifc2x3, names: { en, pl, zh } });

const duct = kind('duct', 'DUCTSEGMENT', 'FLOWSEGMENT');
const fitting = kind('fitting', 'DUCTFITTING', 'FLOWFITTING');

export const FAMILIES = {
  duct: duct('Duct', 'Kanał', '风管'),
  flexible: duct('Flex Duct', 'Przewód giętki', '软风管'),
  elbow: fitting('Elbow', 'Kolano', '弯头'),
  junction: fitting('Junction', 'Trójnik', '三通'),
  tap: fitting('Takeoff', 'Króciec', '接头'),
  reducer: fitting('Transition', 'Redukcja', '变径'),
  cap: fitting('Endcap', 'Zaślepka', '堵头'),
  terminal: kind('terminal', 'AIRTERMINAL', 'FLOWTERMINAL')('Diffuser', 'Nawiewnik', '散流器'),
  fan: kind('equipment', 'FAN', 'FLOWMOVINGDEVICE')('Fan', 'Wentylator', '风机'),
  damper: kind('equipment', 'DAMPER', 'FLOWCONTROLLER')('Damper', 'Przepustnica', '风阀'),
  filter: kind('equipment', 'FILTER', 'FLOWTREATMENTDEVICE')('Filter', 'Filtr', '过滤器'),
  silencer: kind('equipment', 'DUCTSILENCER', 'FLOWTREATMENTDEVICE')('Silencer', 'Tłumik', '消声器'),
  coil: kind('equipment', 'COIL', 'ENERGYCONVERSIONDEVICE')('Coil', 'Wężownica', '盘管'),
  airHandler: kind('equipment', 'UNITARYEQUIPMENT', 'ENERGYCONVERSIONDEVICE')('AHU', 'Centrala', '空调箱'),
  proxy: kind('equipment', 'BUILDINGELEMENTPROXY', 'BUILDINGELEMENTPROXY')('Unit', 'Urządzenie', '设备'),
  pipe: kind('pipework', 'PIPESEGMENT', 'FLOWSEGMENT')('Pipe', 'Rura', '水管'),
  pipeFitting: kind('pipework', 'PIPEFITTING', 'FLOWFITTING')('Pipe Fitting', 'Złączka', '管件'),
};

export type FamilyName = keyof typeof FAMILIES;
export type Equipment = 'fan' | 'damper' | 'filter' | 'silencer' | 'coil' | 'airHandler' | 'proxy';
