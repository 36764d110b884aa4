import type { JSX } from 'preact';
import { STEP_FORMS } from '#sweep';
import { issuesAt } from '../../data/issues.js';
import { ChoiceField } from '../../ui/choice-field.js';
import type { Draft, Edit } from '../draft/draft.js';
import { valueAt } from '../draft/spec-text.js';
import type { Path } from '../draft/splice.js';
import { ValueField } from './value-field.js';
import { placeOf } from './written-steps.js';

const SHAPES: { value: string; label: string; sizes: Record<string, string> }[] = [
  { value: 'same', label: 'As the trunk', sizes: {} },
  { value: 'round', label: 'Round', sizes: { diameter: '10 in' } },
  { value: 'rectangular', label: 'Rectangular', sizes: { width: '300 mm', height: '200 mm' } },
];
export const SIZE_KEYS = SHAPES.flatMap(({ sizes }) => Object.keys(sizes));
const SIZE_FIELDS = STEP_FORMS.reducer.fields.filter(({ key }) => SIZE_KEYS.includes(key));

interface Props {
  draft: Draft;
  /** Of the entry that holds the sizes. */
  path: Path;
  owner: string;
  isOptional?: boolean;
}

/** A duct's shape, and its diameter or its width and height. */
export function SizeFields({ draft, path, owner, isOptional }: Props): JSX.Element {
  const valueOf = (key: string): unknown => valueAt(draft.spec, [...path, key]);
  const offered = SHAPES.slice(isOptional ? 0 : 1);
  const shape =
    offered.findLast(({ sizes }) => Object.keys(sizes).some((key) => valueOf(key) !== undefined)) ??
    offered[0];

  function reshape(chosen: string): void {
    const { sizes } = offered.find(({ value }) => value === chosen) ?? shape;
    draft.edit(...SIZE_KEYS.map((key): Edit => [[...path, key], sizes[key]]));
  }

  return (
    <>
      <ChoiceField label="Shape" value={shape.value} choices={offered} onChoose={reshape} />
      {SIZE_FIELDS.filter(({ key }) => key in shape.sizes || valueOf(key) !== undefined).map((field) => (
        <ValueField
          key={field.key}
          draft={draft}
          field={{ ...field, isRequired: true }}
          value={valueOf(field.key)}
          isAtFault={issuesAt(draft.issues, placeOf([...path, field.key])).length > 0}
          owner={owner}
          editTo={(value) => [[...path, field.key], value]}
        />
      ))}
    </>
  );
}
