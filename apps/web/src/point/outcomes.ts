import type { PointStatus, Warning } from '#channel';
import {
  DUCT_COLUMNS,
  explainWarning,
  type InForce,
  LAYOUT_COLUMNS,
  LINK_STATUS_EXPLANATIONS,
  LINK_WARNING_EXPLANATIONS,
  STATUS_EXPLANATIONS,
} from '#sweep';

const LINK_EXPLANATIONS: Record<string, string> = {
  ...LINK_STATUS_EXPLANATIONS,
  ...LINK_WARNING_EXPLANATIONS,
};

export function isWarning(name: string): boolean {
  return [DUCT_COLUMNS, LAYOUT_COLUMNS].some((columns) => columns.of('warnings').codes?.includes(name));
}

/** What a straight duct's status or warning means and, given the settings in force, what to do about it. */
export function explain(name: string, inForce?: InForce): string {
  return isWarning(name)
    ? explainWarning(name as Warning, inForce)
    : (STATUS_EXPLANATIONS[name as PointStatus] ?? '');
}

/** The same for a link of a layout. */
export function explainLink(name: string): string {
  return LINK_EXPLANATIONS[name] ?? '';
}
