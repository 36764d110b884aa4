import type { JSX } from 'preact';
import { type DrawingOptions, drawLayout } from '#drawing';
import type { Layout } from '#network';
import { type Part, SvgFigure } from './svg-figure.js';

/** `detail` must belong to this very layout. */
type Props = Pick<DrawingOptions, 'view' | 'detail' | 'transmitter' | 'selected' | 'withBudget'> & {
  layout: Layout;
  onPick?: (part: Part) => void;
};

export function LayoutDrawing({ layout, onPick, ...options }: Props): JSX.Element {
  return (
    <SvgFigure
      label={options.detail ? 'Coverage' : 'Ducts'}
      draw={(style) => drawLayout(layout, { ...options, ...style })}
      inputs={[layout, ...Object.values(options)]}
      keepsHeight={!options.detail}
      onPick={onPick}
    />
  );
}
