import { isRecord, yamlDocument } from '#input';
import type { ImportedSpec } from './import-schemas.js';

const COMMENT_LINE = /\S.{0,105}(?= |$)|\S+/gu;

function holds(value: unknown, matches: (key: string, item: unknown) => boolean): boolean {
  if (!isRecord(value) && !Array.isArray(value)) return false;
  return Object.entries(value).some(([key, item]) => matches(key, item) || holds(item, matches));
}

function adviceOn({ layout }: ImportedSpec): string[] {
  const advice: string[] = [];
  if (!holds(layout, (key) => key === 'transmitter'))
    advice.push('To run this, add the step "- transmitter: ap" before or after a duct.');
  if (!holds(layout, (key) => key === 'grille' || key === 'receiver'))
    advice.push('It has no air terminal, so add a step such as "- receiver: room-1" too.');
  if (holds(layout, (key, item) => key === 'loss_db' && item === 'unknown'))
    advice.push(
      'Each "loss_db: unknown" is yours to give. Until then it counts as 0 dB, and gains past it are too high.',
    );
  return advice;
}

/** A line break in a model's names must not end the comment. */
function comment(text: string, bullet = ''): string {
  const lines = text.replace(/[\s\p{Cc}]+/gu, ' ').match(COMMENT_LINE) ?? [];
  return lines
    .map((line, index) => `# ${index === 0 ? bullet : ' '.repeat(bullet.length)}${line}\n`)
    .join('');
}

/** An imported spec as YAML. Comments at its head say what is left for its user to do, and give the notices. */
export function importedSpecYaml(spec: ImportedSpec, notices: readonly string[] = []): string {
  return [
    ...adviceOn(spec).map((advice) => comment(advice)),
    notices.length > 0 ? comment('Notices from the import:') : '',
    ...notices.map((notice) => comment(notice, '- ')),
    yamlDocument({ ...spec }),
  ].join('');
}
