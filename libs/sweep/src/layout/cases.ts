// From a stored layout and a point to what the solver takes.
import type { Point } from '#model';
import {
  axisOfTurn,
  boreOf,
  type Layout,
  type NetworkOptions,
  type NetworkPoint,
  type Run,
  type Step,
  type Turn,
} from '#network';
import type { Shape } from '#waveguide';
import { type GridPlan, planGrid } from '../plan/grid.js';
import { parameterOf, QUARTER_WAVE } from '../registry/parameters.js';
import { quarterWave, settleQuarterWave, withQuarterWaves } from '../registry/quarter-wave.js';
import { LAYOUT_COLUMNS } from './columns.js';
import { LAYOUT_PARAMETERS } from './parameters.js';
import { UNKNOWN_LOSS } from './steps.js';
import {
  branchPlace,
  type LayoutSpec,
  type RunTemplate,
  type Slots,
  stepPlace,
  type StepTemplate,
} from './template.js';

export interface LayoutCase {
  layout: Layout;
  point: NetworkPoint;
  options: NetworkOptions;
}

export interface SweptLayoutCase extends LayoutCase {
  /** The point's parameters and variables, as in its rows. */
  values: Point;
}

const END_WORDS = parameterOf('gamma').words as Record<string, number>;
const NETWORK_COLUMNS = LAYOUT_COLUMNS.namesOf('parameter').filter((name) => name !== 'band');

function fill(slots: Slots, values: Point): Point {
  const filled: Point = {};
  for (const property in slots) {
    const slot = slots[property] ?? null;
    filled[property] = typeof slot === 'object' && slot !== null ? values[slot.variable] : slot;
  }
  return filled;
}

function shapeOf({ diameter_m = null, width_m = null, height_m = null }: Point): Shape {
  return { diameter_m, width_m, height_m } as Shape;
}

export const sectionAt = (size: Slots, values: Point): Shape => shapeOf(fill(size, values));

function stepAt(
  { kind, slots, runs = [] }: StepTemplate,
  values: Point,
  place: string,
  section: Shape,
): object {
  const own = fill(slots, values);
  const branches = runs.map((run) => runAt(run, values, branchPlace(place, run), section));
  switch (kind) {
    case 'duct':
      return { conductivity_s_per_m: null, ...own };
    case 'elbow':
      return { radius_m: boreOf(section, axisOfTurn(own.turn as Turn))[0], ...own };
    case 'tee':
      return { ...own, branch: branches[0] };
    case 'split':
      return { ...own, arms: branches.map((arm, index) => ({ ...arm, side: runs[index].side })) };
    case 'reducer': {
      const { diameter_m, width_m, height_m, ...others } = own;
      return { section: shapeOf({ diameter_m, width_m, height_m }), ...others };
    }
    case 'obstacle':
      return own.loss_db === UNKNOWN_LOSS ? { ...own, loss_db: 0, is_loss_unknown: true } : own;
    case 'transmitter':
    case 'receiver': {
      const { name, wall, label, ...probe } = own;
      if (probe.probe_length_m === QUARTER_WAVE)
        probe.probe_length_m = quarterWave(values.band_start_hz as number, values.band_stop_hz as number);
      return { name, wall, probe, ...(label && { label }) };
    }
    case 'end':
      return { ...own, gamma: typeof own.gamma === 'string' ? END_WORDS[own.gamma] : own.gamma };
    default:
      return own;
  }
}

function runAt({ size, steps }: RunTemplate, values: Point, runPlace: string, trunk?: Shape): Run {
  const first = trunk && Object.keys(size).length === 0 ? trunk : sectionAt(size, values);
  let section = first;
  return {
    section: first,
    steps: steps.map((template, index) => {
      const place = stepPlace(runPlace, index);
      const step = { kind: template.kind, place, ...stepAt(template, values, place, section) } as Step;
      if (step.kind === 'reducer') section = step.section;
      return step;
    }),
  };
}

function networkPointOf(values: Point): NetworkPoint {
  return Object.fromEntries(NETWORK_COLUMNS.map((name) => [name, values[name]])) as unknown as NetworkPoint;
}

export function caseOf({ layout, options }: LayoutSpec, values: Point): LayoutCase {
  const { heading } = layout;
  return {
    layout: { ...runAt(layout, values, 'layout'), ...(heading && { heading }) },
    point: networkPointOf(values),
    options,
  };
}

export function planLayoutGrid(spec: LayoutSpec): GridPlan {
  const names = spec.variables.map(({ name }) => name);
  const probeLengths = ['probe_length_m', ...names];
  return planGrid(spec, {
    defaults: Object.fromEntries([
      ...names.map((name) => [name, null]),
      ...LAYOUT_PARAMETERS.flatMap(({ columns, default: value }) => columns.map((name) => [name, value])),
    ]),
    settle: (point) => probeLengths.forEach((column) => settleQuarterWave(point, column)),
    settledValues: withQuarterWaves,
  });
}

/** One point of a layout's sweep. It throws a RangeError for an index that the sweep lacks. */
export function layoutCaseAt(spec: LayoutSpec, pointIndex: number): SweptLayoutCase {
  const values = planLayoutGrid(spec).pointAt(pointIndex);
  return { ...caseOf(spec, values), values };
}
