// What the user adds to an imported system, and the spec that comes of it.
import type { ImportedSpec } from '#client';
import { clamp, type DuctSpot } from '#drawing';
import { IMPERIAL, type Units, writeLength } from '#geometry';
import { parseQuantity } from '#input';
import { type DuctStep, type Layout, type ProbeWall, walk } from '#network';
import { type Band, layoutCaseAt, type LayoutSpec, resolveDraftSpec, UNKNOWN_LOSS } from '#sweep';
import { type Shape, SPEED_OF_LIGHT } from '#waveguide';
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
import { unitsOf } from './spec-units.js';

const PROBE_KINDS = ['transmitter', 'receiver'] as const;
export type ProbeKind = (typeof PROBE_KINDS)[number];

export interface Spot {
  /** Its position among the system's ducts. */
  duct: number;
  along_m: number;
}

export interface Probe extends Spot {
  wall: ProbeWall;
  /** Its spot is then only where the user aimed. */
  isClicked?: boolean;
}

export type Probes = Partial<Record<ProbeKind, Probe>>;

export interface Duct extends DuctStep {
  section: Shape;
}

/** A system as it was imported. */
export interface System {
  spec: ImportedSpec;
  units: Units;
  steps: WrittenStep[];
  ducts: Duct[];
  ductNames: string[];
  /** The obstacles that have no loss given, by their kind. */
  obstacles: Map<string, WrittenStep[]>;
  /** The straight pieces of its flexible ducts. */
  flexibleSteps: WrittenStep[];
  needed: readonly ProbeKind[];
}

/** How their labels start, and the key of their loss among those of the obstacles. */
export const FLEXIBLE_DUCT = 'Flexible duct';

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
const labelledKindOf = (step: WrittenStep): string | undefined =>
  /^([^:(]+):/.exec(String(entriesOf(step).label))?.[1];

function unknownObstaclesIn(steps: WrittenStep[]): System['obstacles'] {
  const byKind: System['obstacles'] = new Map();
  for (const step of steps) {
    if (step.kind !== 'obstacle' || entriesOf(step).loss_db !== UNKNOWN_LOSS) continue;
    const kind = labelledKindOf(step) ?? 'Obstacle';
    byKind.set(kind, [...(byKind.get(kind) ?? []), step]);
  }
  return byKind;
}

export function systemOf(spec: ImportedSpec): System {
  const steps = stepsIn(runAt(spec));
  const layout = geometryOf(spec);
  const units = unitsOf(spec);
  return {
    spec,
    units,
    steps,
    ducts: ductsOf(layout),
    ductNames: ductNamesOf(layout, units),
    obstacles: unknownObstaclesIn(steps),
    flexibleSteps: steps.filter((step) => step.kind === 'duct' && labelledKindOf(step) === FLEXIBLE_DUCT),
    needed: steps.some(({ kind }) => kind === 'grille') ? ['transmitter'] : PROBE_KINDS,
  };
}

/** The probes in a duct, from its start. */
function probesIn(probes: Probes, duct: number): (Probe & { kind: ProbeKind })[] {
  return PROBE_KINDS.flatMap((kind) => (probes[kind]?.duct === duct ? { ...probes[kind], kind } : [])).sort(
    (a, b) => a.along_m - b.along_m,
  );
}

/** The lengths that a duct's probes cut it into. */
function piecesOf({ ducts }: System, probes: Probes, duct: number): { from_m: number; length_m: number }[] {
  const cuts_m = [0, ...probesIn(probes, duct).map(({ along_m }) => along_m), ducts[duct].length_m];
  return cuts_m.slice(1).map((to_m, index) => ({ from_m: cuts_m[index], length_m: to_m - cuts_m[index] }));
}

export function middleOf({ ducts }: System, duct: number): Spot {
  return { duct, along_m: ducts[duct].length_m / 2 };
}

/** The nearest round distance that is a wavelength from both ends of the duct, as `close_fittings` asks. */
function clearSpotNear(system: System, { duct, along_m }: Spot, { stop_hz }: Band): Spot {
  // As well as anyone can click.
  const step_m = parseQuantity(system.units === IMPERIAL ? '0.1 ft' : '1 cm', 'length');
  const wavelength_m = SPEED_OF_LIGHT / stop_hz;
  const first = Math.ceil(wavelength_m / step_m);
  const last = Math.floor((system.ducts[duct].length_m - wavelength_m) / step_m);
  if (first > last) return middleOf(system, duct);
  return { duct, along_m: clamp(Math.round(along_m / step_m), first, last) * step_m };
}

/** Where the probes stand in that band. Only those that were clicked move. */
export function probesAt(system: System, chosen: Probes, band: Band): Probes {
  return Object.fromEntries(
    Object.entries(chosen).map(([kind, probe]) => [
      kind,
      probe.isClicked ? { ...probe, ...clearSpotNear(system, probe, band) } : probe,
    ]),
  );
}

/** Where a spot of the drawn layout lies in the system, whose ducts these probes have not cut. */
export function uncutSpot(system: System, probes: Probes, drawn: Layout, { place, share }: DuctSpot): Spot {
  const pieces = system.ducts.flatMap((_, duct) =>
    piecesOf(system, probes, duct).map((piece) => ({ ...piece, duct })),
  );
  const { duct, from_m, length_m } = pieces[ductsOf(drawn).findIndex((each) => each.place === place)];
  return { duct, along_m: from_m + share * length_m };
}

function probeStep({ steps }: System, kind: ProbeKind, wall: ProbeWall): object {
  const taken = steps.map((step) => entriesOf(step).name);
  const name = taken.includes(USUAL_NAMES[kind]) ? nameMaker(taken)(USUAL_NAMES[kind]) : USUAL_NAMES[kind];
  return { [kind]: wall === 'top' ? name : { name, wall } };
}

function withProbesIn(spec: unknown, system: System, probes: Probes, duct: number): unknown {
  const step = system.steps.find(({ place }) => place === system.ducts[duct].place) as WrittenStep;
  const standing = probesIn(probes, duct).map(({ kind, wall }) => probeStep(system, kind, wall));
  // From this spec, where it may have been given a loss.
  const entries = entriesOf({ ...step, value: valueAt(spec, [...step.path, 'duct']) });
  const items = piecesOf(system, probes, duct).flatMap(({ length_m }, index) => [
    { duct: { ...entries, length: writeLength(length_m, system.units.length, 6) } },
    ...standing.slice(index, index + 1),
  ]);
  const runPath = step.path.slice(0, -1);
  const run = valueAt(spec, runPath) as unknown[];
  return withValue(spec, runPath, run.toSpliced(step.path.at(-1) as number, 1, ...items));
}

/** The system's layout with its probes and its losses: in dB for a kind of obstacle, in dB/m for flexible ducts. */
export function layoutWith(system: System, probes: Probes, losses: ReadonlyMap<string, number>): Spec {
  const editsOf = (kind: string, steps: WrittenStep[], key: string): ReturnType<typeof entryEdit>[] =>
    losses.has(kind) ? steps.map((step) => entryEdit(step, key, losses.get(kind))) : [];
  const lossEdits = [
    ...[...system.obstacles].flatMap(([kind, steps]) => editsOf(kind, steps, 'loss_db')),
    ...editsOf(FLEXIBLE_DUCT, system.flexibleSteps, 'loss_db_per_m'),
  ];
  const withLosses = lossEdits.reduce<unknown>((spec, edit) => withValue(spec, ...edit), system.spec);
  // The later duct first, since a cut moves the steps after it.
  const cut = [...new Set(Object.values(probes).map(({ duct }) => duct))].sort((a, b) => b - a);
  const spec = cut.reduce((changed, duct) => withProbesIn(changed, system, probes, duct), withLosses);
  return (spec as ImportedSpec).layout;
}
