import { IMPERIAL, METRIC, type Units } from '#geometry';
import type { Entity, IfcModel } from './ifc-model.js';

export interface ModelUnit {
  metres: number;
  /** Those of its layouts. */
  units: Units;
  /** What makes metres of web-ifc's meshes. It takes a foot that is defined as 12 inches for 12 metres. */
  meshScale: number;
}

export const METRE: ModelUnit = { metres: 1, units: METRIC, meshScale: 1 };

const PREFIXES: Record<string, number> = { MILLI: 1e-3, CENTI: 1e-2, DECI: 0.1, KILO: 1e3 };
const MOST_CONVERSIONS = 4;

/** Where a conversion's dimensions are written as "*", web-ifc reads each attribute one place early. */
const isShifted = (unit: Entity): boolean => unit.text('Dimensions') === 'LENGTHUNIT';

function metresIn(model: IfcModel, unit: Entity, conversions: number): number {
  const [factorId] = unit.ids(isShifted(unit) ? 'Name' : 'ConversionFactor');
  if (factorId === undefined || conversions === 0) return PREFIXES[unit.text('Prefix')] ?? 1;
  const factor = model.entity(factorId);
  const base = model.entity(factor.ids('UnitComponent')[0]);
  return factor.number('ValueComponent') * metresIn(model, base, conversions - 1);
}

/** Null if the project names none. */
export function lengthUnitOf(model: IfcModel): ModelUnit | null {
  const project = model.entity(model.idsOf('IfcProject')[0]);
  const unit = model
    .entity(project.ids('UnitsInContext')[0])
    .ids('Units')
    .map((id) => model.entity(id))
    .find((candidate) => candidate.text('UnitType') === 'LENGTHUNIT' || isShifted(candidate));
  const metres = unit ? metresIn(model, unit, MOST_CONVERSIONS) : NaN;
  if (!unit || !(metres > 0)) return null;
  const isImperial = [1, 12].some((inches) => Math.abs(metres / IMPERIAL.size.metres - inches) < 1e-3);
  return { metres, units: isImperial ? IMPERIAL : METRIC, meshScale: metres / metresIn(model, unit, 1) };
}
