// What the user adds to an imported system, and the spec that comes of it.
import type { ImportedSpec } from '#client';
import type { DuctSpot } from '#drawing';
import { type DuctStep, type Layout, type ProbeWall, walk } from '#network';
import { layoutCaseAt, type LayoutSpec, resolveDraftSpec, UNKNOWN_LOSS } from '#sweep';
import type { Shape } from '#waveguide';
import { type Spec, valueAt, withValue } from '../editor/draft/spec-text.js';
import {
  entriesOf,
  entryEdit,
  nameMaker,
  runAt,
  stepsIn,
  type WrittenStep,
} from '../editor/layout/written-steps.js';
import { ductNamesOf } from './duct-names.js';

export const PROBE_KINDS = ['transmitter', 'receiver'] as const;
export type ProbeKind = (typeof PROBE_KINDS)[number];

export interface Probe {
  /** Its position among the system's ducts. */
  duct: number;
  along_m: number;
  wall: ProbeWall;
}

export type Probes = Partial<Record<ProbeKind, Probe>>;

export interface Duct extends DuctStep {
  section: Shape;
}

/** A system as it was imported. */
export interface System {
  spec: ImportedSpec;
  steps: WrittenStep[];
  ducts: Duct[];
  ductNames: string[];
  /** The obstacles that have no loss given, by their kind. */
  obstacles: Map<string, WrittenStep[]>;
  needed: readonly ProbeKind[];
}

const USUAL_NAMES: Record<ProbeKind, string> = { transmitter: 'ap', receiver: 'rx' };
/** With these, no probe and no duct is refused for its size. */
const FORGIVING_GRID = { band: 'ism-915', probe_length: '0.1 mm' };

/** The ducts alone, whatever the band. It throws an InputError. */
export function geometryOf({ layout }: Pick<ImportedSpec, 'layout'>): Layout {
  return layoutCaseAt(resolveDraftSpec({ layout, grid: FORGIVING_GRID }) as LayoutSpec, 0).layout;
}

function ductsOf(layout: Layout): Duct[] {
  const ducts: Duct[] = [];
  walk(layout, (step, section) => step.kind === 'duct' && ducts.push({ ...step, section }));
  return ducts;
}

/** A label starts with the kind, as in `Damper: VD-1 (id)`. */
function unknownObstaclesIn(steps: WrittenStep[]): System['obstacles'] {
  const byKind: System['obstacles'] = new Map();
  for (const step of steps) {
    const { loss_db, label } = entriesOf(step);
    if (step.kind !== 'obstacle' || loss_db !== UNKNOWN_LOSS) continue;
    const kind = /^([^:(]+):/.exec(String(label))?.[1] ?? 'Obstacle';
    byKind.set(kind, [...(byKind.get(kind) ?? []), step]);
  }
  return byKind;
}

export function systemOf(spec: ImportedSpec): System {
  const steps = stepsIn(runAt(spec));
  const layout = geometryOf(spec);
  return {
    spec,
    steps,
    ducts: ductsOf(layout),
    ductNames: ductNamesOf(layout),
    obstacles: unknownObstaclesIn(steps),
    needed: steps.some(({ kind }) => kind === 'grille') ? ['transmitter'] : PROBE_KINDS,
  };
}

const tidy = (length_m: number, decimals: number): number => Number(length_m.toFixed(decimals));

/** The probes in a duct, from its start. */
function probesIn(probes: Probes, duct: number): (Probe & { kind: ProbeKind })[] {
  return PROBE_KINDS.flatMap((kind) => (probes[kind]?.duct === duct ? { ...probes[kind], kind } : [])).sort(
    (a, b) => a.along_m - b.along_m,
  );
}

/** The lengths that a duct's probes cut it into. */
function piecesOf({ ducts }: System, probes: Probes, duct: number): { from_m: number; length_m: number }[] {
  const cuts_m = [0, ...probesIn(probes, duct).map(({ along_m }) => along_m), ducts[duct].length_m];
  return cuts_m
    .slice(1)
    .map((to_m, index) => ({ from_m: cuts_m[index], length_m: tidy(to_m - cuts_m[index], 6) }));
}

/** To the centimetre, which is as well as anyone can click. */
export function spotOn({ ducts }: System, duct: number, along_m: number): Omit<Probe, 'wall'> {
  return { duct, along_m: Math.min(tidy(along_m, 2), ducts[duct].length_m) };
}

/** Where a spot of the drawn layout lies in the system, whose ducts these probes have not cut. */
export function uncutSpot(
  system: System,
  probes: Probes,
  drawn: Layout,
  { place, share }: DuctSpot,
): Omit<Probe, 'wall'> {
  const pieces = system.ducts.flatMap((_, duct) =>
    piecesOf(system, probes, duct).map((piece) => ({ ...piece, duct })),
  );
  const { duct, from_m, length_m } = pieces[ductsOf(drawn).findIndex((each) => each.place === place)];
  return spotOn(system, duct, from_m + share * length_m);
}

function probeStep({ steps }: System, kind: ProbeKind, wall: ProbeWall): object {
  const taken = steps.map((step) => entriesOf(step).name);
  const name = taken.includes(USUAL_NAMES[kind]) ? nameMaker(taken)(USUAL_NAMES[kind]) : USUAL_NAMES[kind];
  return { [kind]: wall === 'top' ? name : { name, wall } };
}

function withProbesIn(spec: unknown, system: System, probes: Probes, duct: number): unknown {
  const step = system.steps.find(({ place }) => place === system.ducts[duct].place) as WrittenStep;
  const standing = probesIn(probes, duct).map(({ kind, wall }) => probeStep(system, kind, wall));
  const items = piecesOf(system, probes, duct).flatMap(({ length_m }, index) => [
    { duct: { ...entriesOf(step), length: `${length_m} m` } },
    ...standing.slice(index, index + 1),
  ]);
  const runPath = step.path.slice(0, -1);
  const run = valueAt(spec, runPath) as unknown[];
  return withValue(spec, runPath, run.toSpliced(step.path.at(-1) as number, 1, ...items));
}

/** The system's layout with its probes, and with a loss in dB for each kind of obstacle that has one. */
export function layoutWith(system: System, probes: Probes, losses_db: ReadonlyMap<string, number>): Spec {
  const lossEdits = [...system.obstacles].flatMap(([kind, steps]) =>
    losses_db.has(kind) ? steps.map((step) => entryEdit(step, 'loss_db', losses_db.get(kind))) : [],
  );
  const withLosses = lossEdits.reduce<unknown>((spec, edit) => withValue(spec, ...edit), system.spec);
  // The later duct first, since a cut moves the steps after it.
  const cut = [...new Set(Object.values(probes).map(({ duct }) => duct))].sort((a, b) => b - a);
  const spec = cut.reduce((changed, duct) => withProbesIn(changed, system, probes, duct), withLosses);
  return (spec as ImportedSpec).layout;
}
