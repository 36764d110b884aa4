import type { PointStatus, Warning } from '#channel';
import { DUCT_COLUMNS, explainWarning, type InForce, STATUS_EXPLANATIONS } from '#sweep';

export function isWarning(name: string): name is Warning {
  return DUCT_COLUMNS.of('warnings').codes?.includes(name) ?? false;
}

/** What a status or a warning means and, given the settings in force, what to do about it. */
export function explain(name: string, inForce?: InForce): string {
  return isWarning(name) ? explainWarning(name, inForce) : (STATUS_EXPLANATIONS[name as PointStatus] ?? '');
}
