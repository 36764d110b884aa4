// The checks of a layout that need the solver's word.
import { formatCount, IssueList, LimitError } from '#input';
import type { Axis, Point } from '#model';
import { geometryProblems, MOST_MODES_IN_A_DUCT, MOST_UNKNOWNS, mostModesIn, unknownsIn } from '#network';
import { runLength } from '../plan/grid.js';
import { listOf } from '../plan/series.js';
import { QUARTER_WAVE } from '../registry/parameters.js';
import { largestOf, pointWithMostModes } from '../spec/limits.js';
import { caseOf, type LayoutCase, planLayoutGrid, sectionAt } from './cases.js';
import { type LayoutSpec, type Slots, variablesIn, walkTemplate } from './template.js';

/** A search may walk a long axis. Later sizes are judged with every value at its largest. */
const MOST_SEARCHES = 20;
const MOST_BANDS_TRIED = 12;

const seriesOf = ({ axes }: LayoutSpec): Axis['series'] => axes.flatMap(({ series }) => series);

function modesIn(size: Slots, values: Point): number {
  const steps = [{ kind: 'end' as const, place: '', gamma: 0 }];
  return mostModesIn(
    { section: sectionAt(size, values), steps },
    { band_stop_hz: values.band_stop_hz as number },
  );
}

/** Each size is judged at the values of the sweep that give it the most modes. */
function checkModes(spec: LayoutSpec): void {
  const largest = { ...spec.fixed } as Point;
  for (const { column, values } of seriesOf(spec)) largest[column] = largestOf(values);
  const seen = new Set<string>();
  let searches = 0;
  walkTemplate(spec.layout, (_step, place, size) => {
    const key = JSON.stringify(size);
    if (seen.has(key)) return;
    seen.add(key);
    if (modesIn(size, largest) <= MOST_MODES_IN_A_DUCT) return;
    const columns = [...variablesIn(size), 'band_stop_hz'];
    const worst =
      searches++ < MOST_SEARCHES
        ? pointWithMostModes(spec, columns, (point) => modesIn(size, point))
        : largest;
    const modes = modesIn(size, worst);
    if (modes <= MOST_MODES_IN_A_DUCT) return;
    const sides = Object.values(sectionAt(size, worst)).flatMap((side) => (side === null ? [] : `${side} m`));
    throw new LimitError({
      field: place,
      message: `A duct of ${sides.join(' × ')} has about ${formatCount(modes)} modes at ${Number(worst.band_stop_hz) / 1e9} GHz; the limit is ${formatCount(MOST_MODES_IN_A_DUCT)}. Check the units, or use a lower band.`,
    });
  });
}

/** The places of the steps whose shape, or whose fit in their duct, changes over the sweep. */
function sweptPlaces(spec: LayoutSpec): Set<string> {
  const varying = new Set(seriesOf(spec).map(({ column }) => column));
  const places = new Set<string>();
  walkTemplate(spec.layout, ({ kind, slots, runs = [] }, place, size) => {
    const { wall, probe_length_m } = slots;
    const isProbe = kind === 'transmitter' || kind === 'receiver';
    const columns = [
      isProbe ? { wall, probe_length_m } : { ...slots, roll_deg: 0 },
      size,
      ...runs.map((run) => run.size),
    ].flatMap(variablesIn);
    if (isProbe && probe_length_m === undefined) columns.push('probe_length_m');
    if (probe_length_m === QUARTER_WAVE) columns.push('band');
    if (columns.some((column) => varying.has(column))) places.add(place);
  });
  return places;
}

/** A point in each band, or in some of many, with the ducts as large as they get in that band. */
function largestCases(spec: LayoutSpec): LayoutCase[] {
  const sizes = new Set<string>();
  walkTemplate(spec.layout, (_step, _place, size) => variablesIn(size).forEach((name) => sizes.add(name)));
  const bandAxis = spec.axes.find((axis) => listOf(axis, 'band'));
  const largest = spec.axes
    .flatMap((axis) => (axis === bandAxis ? [] : axis.series))
    .filter(({ column }) => sizes.has(column))
    .map(({ column, values }) => [column, largestOf(values)]);
  const grid = planLayoutGrid(spec);
  const stride = runLength(spec, (column) => column === 'band');
  const bands = bandAxis?.count ?? 1;
  const tries = Math.min(bands, MOST_BANDS_TRIED);
  return Array.from({ length: tries }, (_, trial) => {
    const position = Math.round((trial * (bands - 1)) / Math.max(tries - 1, 1));
    return caseOf(spec, { ...grid.pointAt(position * stride), ...Object.fromEntries(largest) });
  });
}

function checkUnknowns({ layout, point }: LayoutCase): void {
  const unknowns = unknownsIn(layout, point);
  if (unknowns <= MOST_UNKNOWNS) return;
  throw new LimitError({
    field: 'layout',
    message: `Up to ${point.band_stop_hz / 1e9} GHz the layout has about ${formatCount(unknowns)} unknowns (waves × ducts × parts of the band); the limit is ${formatCount(MOST_UNKNOWNS)}. Split it, or use a lower or narrower band.`,
  });
}

/** A step that cannot be built is an error, unless it is swept: then it gives rows with `invalid_geometry`. */
function checkGeometry(spec: LayoutSpec, cases: LayoutCase[]): void {
  const problems = cases.flatMap(({ layout, point }) => geometryProblems(layout, point));
  if (problems.length === 0) return;
  const swept = sweptPlaces(spec);
  const issues = new IssueList();
  for (const [place, message] of new Map(problems.map(({ place, message }) => [place, message])))
    if (!swept.has(place)) issues.add(place, message);
  issues.throwIfAny();
}

export function checkFeasible(spec: LayoutSpec): void {
  checkModes(spec);
  const cases = largestCases(spec);
  cases.forEach(checkUnknowns);
  checkGeometry(spec, cases);
}
