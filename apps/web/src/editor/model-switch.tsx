import type { JSX } from 'preact';
import { recall, remember } from '../shell/storage.js';
import { Toggles } from '../ui/toggles.js';
import type { Draft } from './draft/draft.js';
import { valueAt } from './draft/spec-text.js';
import { BLANK_LAYOUT, BLANK_SPEC } from './presets.js';

/** Each has a draft of its own, so a look at the other loses nothing. */
export function ModelSwitch({ draft }: { draft: Draft }): JSX.Element {
  const current = draft.isLayout ? 'layout' : 'straight';
  const hasList = !draft.isLayout && valueAt(draft.spec, ['points']) !== undefined;
  const models = [
    { value: 'straight', label: hasList ? 'A list of ducts' : 'One straight duct' },
    { value: 'layout', label: 'A building’s layout' },
  ];
  function choose(model: string): void {
    if (model === current) return;
    remember('sessionStorage', `${current}-draft`, draft.text);
    const blank = model === 'layout' ? BLANK_LAYOUT : BLANK_SPEC;
    draft.edit(() => recall('sessionStorage', `${model}-draft`) ?? blank);
  }
  return <Toggles joined label="What to sweep" choices={models} pressed={[current]} onPress={choose} />;
}
