import type { JSX } from 'preact';
import type { Draft } from './draft/draft.js';
import { AboutSection } from './sections/about-section.js';
import { DetailSection, GridSection } from './sections/grid-section.js';
import { LayoutSection, type Selection } from './sections/layout-section.js';
import { LinkedSection } from './sections/linked-section.js';
import { OptionsSection } from './sections/options-section.js';
import { PointsSection } from './sections/points-section.js';
import { SamplesSection } from './sections/samples-section.js';
import { VariablesSection } from './sections/variables-section.js';

interface Props {
  draft: Draft;
  disabled: boolean;
  selection: Selection;
}

export function SpecForm({ draft, disabled, selection }: Props): JSX.Element {
  return (
    <fieldset class="stack" disabled={disabled} aria-label="Spec as a form">
      <AboutSection draft={draft} />
      {draft.isLayout ? (
        <>
          <LayoutSection draft={draft} {...selection} />
          <VariablesSection draft={draft} />
        </>
      ) : (
        <GridSection draft={draft} />
      )}
      <LinkedSection draft={draft} />
      <DetailSection draft={draft} />
      <SamplesSection draft={draft} />
      {!draft.isLayout && <PointsSection draft={draft} />}
      <OptionsSection draft={draft} />
    </fieldset>
  );
}
