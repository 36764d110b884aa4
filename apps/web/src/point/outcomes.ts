import { STATUS_EXPLANATIONS, WARNING_EXPLANATIONS } from '#sweep';

const EXPLANATIONS: Record<string, string> = { ...STATUS_EXPLANATIONS, ...WARNING_EXPLANATIONS };

/** What a status or a warning means. */
export function explain(outcome: string): string {
  return EXPLANATIONS[outcome] ?? '';
}
