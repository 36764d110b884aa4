import type { JSX } from 'preact';
import type { Draft } from './draft/draft.js';
import { AboutSection } from './sections/about-section.js';
import { DetailSection, GridSection } from './sections/grid-section.js';
import { LinkedSection } from './sections/linked-section.js';
import { OptionsSection } from './sections/options-section.js';
import { PointsSection } from './sections/points-section.js';
import { SamplesSection } from './sections/samples-section.js';

export function SpecForm({ draft, disabled }: { draft: Draft; disabled: boolean }): JSX.Element {
  return (
    <fieldset class="stack" disabled={disabled} aria-label="Spec as a form">
      <AboutSection draft={draft} />
      <GridSection draft={draft} />
      <LinkedSection draft={draft} />
      <DetailSection draft={draft} />
      <SamplesSection draft={draft} />
      <PointsSection draft={draft} />
      <OptionsSection draft={draft} />
    </fieldset>
  );
}
