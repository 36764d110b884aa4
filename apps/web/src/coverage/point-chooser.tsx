import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { describeValue } from '#charts';
import type { ResolvedSpec } from '#model';
import { planGrid } from '#sweep';
import { columnOf, type Tabled } from '../text/columns.js';
import { ChoiceField } from '../ui/choice-field.js';
import { Field } from '../ui/field.js';

const MOST_LISTED = 200;

interface Props {
  spec: ResolvedSpec;
  table: Tabled;
  index: number;
  onChoose: (index: number) => void;
}

/** Picks a point by its values: a control for each axis, where values that move together share one. */
export function PointChooser({ spec, table, index, onChoose }: Props): JSX.Element {
  const grid = useMemo(() => planGrid(spec, { defaults: {} }), [spec]);
  const controls = spec.axes.map(({ count, series }, level) => {
    const stride = spec.axes.slice(level + 1).reduce((points, inner) => points * inner.count, 1);
    const position = Math.floor(index / stride) % count;
    const indexAt = (other: number): number => index + (other - position) * stride;
    const columns = series.map(({ column }) => columnOf(table, column)).filter(({ follows }) => !follows);
    const label = columns.map((column) => column.label).join(', ');
    const describe = (other: number): string => {
      const point = grid.pointAt(indexAt(other));
      return columns.map((column) => describeValue(column, point[column.name], 6)).join(', ');
    };
    return count <= MOST_LISTED ? (
      <ChoiceField
        key={label}
        label={label}
        value={String(position)}
        choices={Array.from({ length: count }, (_, other) => ({
          value: String(other),
          label: describe(other),
        }))}
        onChoose={(chosen) => onChoose(indexAt(Number(chosen)))}
      />
    ) : (
      <Field key={label} label={label} hint={describe(position)}>
        {(control) => (
          <input
            {...control}
            type="range"
            max={count - 1}
            value={position}
            aria-valuetext={describe(position)}
            onInput={({ currentTarget }) => onChoose(indexAt(currentTarget.valueAsNumber))}
          />
        )}
      </Field>
    );
  });
  return <>{controls}</>;
}
