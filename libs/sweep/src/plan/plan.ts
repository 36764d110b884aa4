import { PARAMETER_COLUMNS } from '../registry/columns.js';
import { parameterOfColumn, QUARTER_WAVE, type Stage, stageIndex, STAGES } from '../registry/parameters.js';
import type {
  AxisDescription,
  ColumnValue,
  ParameterColumn,
  ResolvedSpec,
  SweepPlan,
  SweepPoint,
} from '../types.js';
import { describeAxes } from './describe-axes.js';
import { quarterWave, seriesReaders } from './series.js';

type Draft = Record<ParameterColumn, ColumnValue>;

/** An axis inside another comes round again and again, so its values are kept when they are this few. */
const MAX_KEPT_VALUES = 65_536;

/** One wheel of the odometer that counts through the sweep. */
interface Wheel {
  count: number;
  /** Points from one position to the next. */
  stride: number;
  columns: ParameterColumn[];
  readers: ((position: number) => ColumnValue)[];
}

function keeping(read: (position: number) => ColumnValue, count: number): (position: number) => ColumnValue {
  const kept = new Array<ColumnValue>(count).fill(null);
  return (position) => (kept[position] ??= read(position));
}

/** Innermost first. */
function buildWheels({ axes, sampling }: ResolvedSpec): Wheel[] {
  let stride = 1;
  return axes.toReversed().map((axis) => {
    const { count, series } = axis;
    const readers = seriesReaders(axis, sampling).map((read, index) =>
      axis !== axes[0] && count <= MAX_KEPT_VALUES && series[index].values.kind !== 'list'
        ? keeping(read, count)
        : read,
    );
    const wheel = { count, stride, columns: series.map(({ column }) => column), readers };
    stride *= count;
    return wheel;
  });
}

function turnTo({ columns, readers }: Wheel, position: number, draft: Draft): void {
  for (let index = 0; index < columns.length; index++) draft[columns[index]] = readers[index](position);
}

/** Every draft, and so every point, has one hidden class whose fields hold references: a copy boxes no number. */
const BLANK_DRAFT = JSON.stringify(Object.fromEntries(PARAMETER_COLUMNS.map((column) => [column, null])));

function pointsIn(constants: Partial<Draft>, wheels: Wheel[], start: number, end: number): SweepPoint[] {
  const draft = Object.assign(JSON.parse(BLANK_DRAFT) as Draft, constants);
  const positions = wheels.map(({ count, stride }) => Math.floor(start / stride) % count);
  wheels.forEach((wheel, level) => turnTo(wheel, positions[level], draft));
  const points = new Array<SweepPoint>(end - start);
  for (let offset = 0; offset < points.length; offset++) {
    const point = { ...draft } as SweepPoint;
    if (draft.probe_length_m === QUARTER_WAVE)
      point.probe_length_m = quarterWave(point.band_start_hz, point.band_stop_hz);
    points[offset] = point;
    for (let level = 0; level < wheels.length; level++) {
      const position = positions[level] + 1 === wheels[level].count ? 0 : positions[level] + 1;
      positions[level] = position;
      turnTo(wheels[level], position, draft);
      if (position > 0) break;
    }
  }
  return points;
}

/** Maps indices to points, with no grid in memory. */
export function planSweep(spec: ResolvedSpec): SweepPlan {
  const wheels = buildWheels(spec);
  const totalPoints = wheels.reduce((total, { count }) => total * count, 1);
  const varying = PARAMETER_COLUMNS.filter((column) =>
    wheels.some(({ columns }) => columns.includes(column)),
  );
  // A spec that was stored before a parameter existed takes its default.
  const constants = Object.fromEntries(
    PARAMETER_COLUMNS.filter((column) => !varying.includes(column)).map((column) => [
      column,
      column in spec.fixed ? spec.fixed[column] : parameterOfColumn(column)?.default,
    ]),
  );
  const runThrough = (stage: Stage): number =>
    wheels.find(({ columns }) => columns.some((column) => stageIndex(column) <= STAGES.indexOf(stage)))
      ?.stride ?? totalPoints;
  const checkedPointsIn = (start: number, end: number): SweepPoint[] => {
    if (!Number.isInteger(start) || !Number.isInteger(end) || start < 0 || end < start || end > totalPoints) {
      throw new RangeError(`Points ${start} to ${end} are not within a sweep of ${totalPoints}`);
    }
    return pointsIn(constants, wheels, start, end);
  };
  let axes: AxisDescription[] | undefined;
  return {
    totalPoints,
    pointAt: (index) => checkedPointsIn(index, index + 1)[0],
    pointsIn: checkedPointsIn,
    constants: { ...constants },
    varying,
    // Workers never ask, and a long point list takes a while to describe.
    get axes() {
      return (axes ??= describeAxes(spec));
    },
    groupSize: runThrough('distance'),
    tableRun: runThrough('wall'),
  };
}
