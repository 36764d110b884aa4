// A layout's steps as the draft has them, mistakes and variables included.
import { foldName, inlineYaml, type InputIssue, isRecord } from '#input';
import { TURNS } from '#network';
import { STEP_FORMS, UNKNOWN_LOSS } from '#sweep';
import { type Spec, valueAt } from '../draft/spec-text.js';
import type { Path } from '../draft/splice.js';
import { FRESH_VALUES, type Kind, KINDS } from './step-kinds.js';

export interface WrittenRun {
  /** Of the entry that holds its size and its `run`. */
  path: Path;
  /** Which arm of a split it is. */
  side?: string;
  steps: WrittenStep[];
}

export interface WrittenStep {
  path: Path;
  place: string;
  /** Undefined for what is no step at all. */
  kind: Kind | undefined;
  /** What follows the kind; else the whole item. */
  value: unknown;
  branches: WrittenRun[];
}

export function placeOf(path: Path): string {
  return path.map((key, depth) => (typeof key === 'number' ? `[${key}]` : depth ? `.${key}` : key)).join('');
}

function branchesAt(spec: Spec, path: Path, kind: Kind | undefined): WrittenRun[] {
  if (kind === 'tee') return [runAt(spec, [...path, kind])];
  if (kind !== 'split') return [];
  const sides = TURNS.filter((side) => valueAt(spec, [...path, kind, side]) !== undefined);
  return sides.map((side) => ({ ...runAt(spec, [...path, kind, side]), side }));
}

/** The outermost run, unless the path names another. */
export function runAt(spec: Spec, path: Path = ['layout']): WrittenRun {
  const items = valueAt(spec, [...path, 'run']);
  const steps = (Array.isArray(items) ? items : []).map((item, index): WrittenStep => {
    const kind = KINDS.find((each) => valueAt(item, [each]) !== undefined);
    const own = [...path, 'run', index];
    const value = kind ? valueAt(item, [kind]) : item;
    return { path: own, place: placeOf(own), kind, value, branches: branchesAt(spec, own, kind) };
  });
  return { path, steps };
}

export function stepsIn({ steps }: WrittenRun): WrittenStep[] {
  return steps.flatMap((step) => [step, ...step.branches.flatMap(stepsIn)]);
}

/** A step's entries, with a value that stands alone under the key that it stands for. */
export function entriesOf({ kind, value }: WrittenStep): Spec {
  if (isRecord(value)) return value;
  const key = kind && STEP_FORMS[kind].short;
  return key && value !== null ? { [key]: value } : {};
}

/** Sets one entry, and writes the step out in full only if that takes it. */
export function entryEdit(step: WrittenStep, key: string, value: unknown): [Path, unknown] {
  const kind = step.kind as Kind;
  const path = [...step.path, kind];
  if (isRecord(step.value)) return [[...path, key], value];
  if (key === STEP_FORMS[kind].short) return [path, value];
  return [path, value === undefined ? step.value : { ...entriesOf(step), [key]: value }];
}

/** Its own values, as in `left · angle 45`, and last its label. */
export function summaryOf(step: WrittenStep): string {
  if (!step.kind) return inlineYaml(step.value);
  const { short } = STEP_FORMS[step.kind];
  const { label, ...others } = entriesOf(step);
  return Object.entries({ ...others, ...(label !== undefined && { label }) })
    .filter(([, value]) => typeof value !== 'object')
    .map(([key, value]) =>
      key === 'side' || key === 'label' || (key === short && key !== 'loss_db')
        ? String(value)
        : value === UNKNOWN_LOSS
          ? 'loss unknown'
          : `${key.replaceAll('_', ' ')} ${value}`,
    )
    .join(' · ');
}

/** Gives `room-1`, `room-2` and so on, leaving out those that are taken. */
export function nameMaker(taken: readonly unknown[], joint = '-'): (stem: string) => string {
  const names = new Set(taken.map((name) => foldName(String(name))));
  return (stem) => {
    let count = 1;
    while (names.has(foldName(`${stem}${count}`))) count++;
    names.add(foldName(`${stem}${count}`));
    return `${stem}${joint}${count}`;
  };
}

export function freshStep(spec: Spec, kind: Kind): object {
  const names = stepsIn(runAt(spec)).map((step) => valueAt(entriesOf(step), ['name']));
  return { [kind]: FRESH_VALUES[kind](nameMaker(names)) };
}

/** The place of the innermost step that an issue concerns; `layout` where it concerns none. */
export function stepPlaceOf({ field }: InputIssue): string | undefined {
  return /^layout\b(.*\.run\[\d+\])?/.exec(field.toLowerCase())?.[0];
}
