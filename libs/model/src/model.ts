import type { Columns, ResultColumn } from './columns.js';
import type { SweepPlan } from './plan.js';
import type { ResolvedSpec } from './resolved-spec.js';

/** A correction to a model, which changes the results of some specs by more than rounding. */
export interface ModelChange {
  /** The first version that has it. */
  version: number;
  /** A sentence for the owner of an older sweep: what was wrong with its rows. */
  reason: string;
  affects(spec: ResolvedSpec): boolean;
}

/** One kind of physics. The store, the queue, the workers, the charts and the exports know it by this alone. */
export interface Model {
  /** Stored with each sweep. */
  name: string;
  version: number;
  /** One for each version after the first, oldest first. */
  changes: readonly ModelChange[];
  /** Its rows are in `internal.<table>`, and users read them in `public.<view>`. */
  storage: { table: string; view: string; hasVariables?: boolean };
  /** Those of the table and the view. A plan's columns add its spec's variables. */
  columns: Columns;
  plan(spec: ResolvedSpec): SweepPlan;
  /** A filter's value, such as `12in`, exactly as a row would hold it. It throws an InputError. */
  readValue(column: ResultColumn, text: string): number | string;
  /** What separates a column's values in a list, if one value can hold a comma. */
  listSeparator(column: ResultColumn): RegExp | undefined;
}

/** A caveat for whatever is worked out from an outdated sweep's rows. */
export function describeOutdated(byVersion: number): string {
  return `The rows are out of date: model version ${byVersion} gives other results.`;
}

/** The first change since a version that gives the spec other results. */
export function changeAfter(
  { changes }: Model,
  version: number,
  spec: ResolvedSpec,
): ModelChange | undefined {
  return changes.find((change) => change.version > version && change.affects(spec));
}
