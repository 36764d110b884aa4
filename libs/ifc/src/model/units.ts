import type { Entity, IfcModel } from './ifc-model.js';

export interface LengthUnit {
  metres: number;
  isImperial: boolean;
}

const PREFIXES: Record<string, number> = { MILLI: 1e-3, CENTI: 1e-2, DECI: 0.1, KILO: 1e3 };
const METRES_PER_INCH = 0.0254;

function metresIn(model: IfcModel, unit: Entity): number {
  const [factorId] = unit.ids('ConversionFactor');
  if (factorId === undefined) return PREFIXES[unit.text('Prefix')] ?? 1;
  const factor = model.entity(factorId);
  const base = model.entity(factor.ids('UnitComponent')[0]);
  return factor.number('ValueComponent') * (PREFIXES[base.text('Prefix')] ?? 1);
}

/** Null if the project names none. */
export function lengthUnitOf(model: IfcModel): LengthUnit | null {
  const project = model.entity(model.idsOf('IfcProject')[0]);
  const unit = model
    .entity(project.ids('UnitsInContext')[0])
    .ids('Units')
    .map((id) => model.entity(id))
    .find((candidate) => candidate.text('UnitType') === 'LENGTHUNIT');
  if (!unit) return null;
  const metres = metresIn(model, unit);
  return { metres, isImperial: [1, 12].some((inches) => Math.abs(metres / METRES_PER_INCH - inches) < 1e-3) };
}
