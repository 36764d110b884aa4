import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { LAYOUT_PARAMETERS, type Parameter, PARAMETERS, type PointSettings } from '#sweep';
import { Panel } from '../../ui/panel.js';
import { Toggles } from '../../ui/toggles.js';
import type { Draft } from '../draft/draft.js';
import { valueAt } from '../draft/spec-text.js';
import { ParameterRow } from '../fields/parameter-row.js';

const MAIN_STAGES: Parameter['stage'][] = ['distance', 'duct', 'gamma', 'band'];
const SHAPES = [
  { value: 'round', label: 'Round' },
  { value: 'rectangular', label: 'Rectangular' },
];

/** The parameters that most sweeps vary, but for those that each of the `listed` points has. */
export function GridSection({
  draft,
  listed,
}: {
  draft: Draft;
  listed: PointSettings[] | null;
}): JSX.Element {
  const has = (key: string): boolean => valueAt(draft.spec, ['grid', key]) !== undefined;
  const [lastShape, setLastShape] = useState('round');
  const given = has('width') || has('height') ? 'rectangular' : has('diameter') ? 'round' : undefined;
  // Clearing both sizes to type them anew must not take their fields away.
  if (given && given !== lastShape) setLastShape(given);
  const shape = given ?? lastShape;

  function reshape(chosen: string): void {
    if (chosen === shape) return;
    const isRound = chosen === 'round';
    setLastShape(chosen);
    draft.edit(
      [['grid', 'diameter'], isRound ? '12 in' : undefined],
      [['grid', 'width'], isRound ? undefined : '400 mm'],
      [['grid', 'height'], isRound ? undefined : '200 mm'],
    );
  }

  const hasListedSizes = listed?.every(
    ({ diameter, width, height }) => (diameter ?? (width && height)) !== undefined,
  );
  const isShown = ({ key, stage }: Parameter): boolean => {
    if (has(key)) return true;
    if (stage === 'duct' ? hasListedSizes : listed?.every((point) => key in point)) return false;
    if (stage === 'band') return valueAt(draft.spec, ['measurement']) === undefined;
    return stage !== 'duct' || (key === 'diameter') === (shape === 'round');
  };
  return (
    <Panel
      title="Duct and band"
      hint="One value or a list, in any unit: 12 in, 40 ft, 2.4-2.5 GHz, 305 mm ± 2 mm."
      actions={
        !hasListedSizes && (
          <Toggles joined label="Duct shape" choices={SHAPES} pressed={[shape]} onPress={reshape} />
        )
      }
    >
      {PARAMETERS.filter((parameter) => MAIN_STAGES.includes(parameter.stage) && isShown(parameter)).map(
        (parameter) => (
          <ParameterRow key={parameter.key} parameter={parameter} draft={draft} />
        ),
      )}
    </Panel>
  );
}

export function DetailSection({ draft }: { draft: Draft }): JSX.Element {
  const parameters = draft.isLayout
    ? LAYOUT_PARAMETERS
    : PARAMETERS.filter(({ stage }) => !MAIN_STAGES.includes(stage));
  return (
    <Panel
      title={draft.isLayout ? 'Band, probes and wall' : 'Probes, wall and link'}
      hint="An empty field takes the default that it shows."
    >
      {parameters.map((parameter) => (
        <ParameterRow key={parameter.key} parameter={parameter} draft={draft} />
      ))}
    </Panel>
  );
}
