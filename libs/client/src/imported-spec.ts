import { isRecord, yamlDocument } from '#input';
import type { IfcImport, ImportedSpec, ImportedSystem } from './import-schemas.js';

const MOST_NOTICE_CHARACTERS = 400;
const COMMENT_LINE = /\S.{0,105}(?= |$)|\S+/gu;
const ADVICE = {
  transmitter: 'Add the step "- transmitter: ap" before or after a duct, or import with --transmitter.',
  receiver: 'This system has no air terminal, so add a step such as "- receiver: room-1".',
  losses:
    'Each "loss_db: unknown" is yours to give. Until then it counts as 0 dB, and gains past it are too high.',
};

function holds(value: unknown, matches: (key: string, item: unknown) => boolean): boolean {
  if (!isRecord(value) && !Array.isArray(value)) return false;
  return Object.entries(value).some(([key, item]) => matches(key, item) || holds(item, matches));
}

/** What is left for an imported spec's user to give. */
export function needsOf({ layout }: ImportedSpec): Record<keyof typeof ADVICE, boolean> {
  return {
    transmitter: !holds(layout, (key) => key === 'transmitter'),
    receiver: !holds(layout, (key) => key === 'grille' || key === 'receiver'),
    losses: holds(layout, (key, item) => key === 'loss_db' && item === 'unknown'),
  };
}

/** The same in sentences. */
export function adviceOn(spec: ImportedSpec): string[] {
  const needs = needsOf(spec);
  return (Object.keys(ADVICE) as (keyof typeof ADVICE)[]).flatMap((need) =>
    needs[need] ? ADVICE[need] : [],
  );
}

/** An import's notices, but for those of some of its systems. */
export function noticesWithout({ notices }: Pick<IfcImport, 'notices'>, systems: ImportedSystem[]): string[] {
  const theirs = new Set(
    systems.flatMap(({ name, notices }) => notices.map((notice) => `${name}: ${notice}`)),
  );
  return notices.filter((notice) => !theirs.has(notice));
}

/** A notice lists every element that it concerns, which can be thousands. */
export function shortNotice(notice: string): string {
  if (notice.length <= MOST_NOTICE_CHARACTERS) return notice;
  // Neither an id nor a surrogate pair is cut in two.
  const start = notice.slice(0, MOST_NOTICE_CHARACTERS).replace(/ \S{0,60}$|\p{Cs}$/u, '');
  return `${start} … ("ductsweep import --json" has all of it)`;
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
    ...notices.map((notice) => comment(shortNotice(notice), '- ')),
    yamlDocument({ ...spec }),
  ].join('');
}
