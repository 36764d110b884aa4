// The editor's text, which lasts as long as the tab.
import { navigate } from '../../shell/route.js';
import { Signal } from '../../shell/signal.js';
import { recall, remember } from '../../shell/storage.js';
import type { Question } from '../../ui/confirm.js';
import { BLANK_SPEC } from '../presets.js';

export interface KeptDraft {
  text: string;
  /** It has changes that were neither opened from somewhere nor run. */
  isEdited: boolean;
}

export const keptDraft = new Signal<KeptDraft>({
  text: recall('sessionStorage', 'draft') ?? BLANK_SPEC,
  isEdited: recall('sessionStorage', 'draft-edited') === 'true',
});
keptDraft.subscribe(({ text, isEdited }) => {
  remember('sessionStorage', 'draft', text);
  remember('sessionStorage', 'draft-edited', String(isEdited));
});

/** Asked on whichever page is shown. */
export const draftQuestion = new Signal<Question | null>(null);

/** From outside the editor, where the draft that it would replace is out of sight and mind. */
export function openInEditor(text: string, name: string): void {
  function open(): void {
    keptDraft.set({ text, isEdited: false });
    navigate('#/new');
  }
  if (!keptDraft.value.isEdited) return open();
  draftQuestion.set({
    title: 'Replace your draft?',
    consequence: `The editor has a draft with changes that have not been run. ${name} would take its place.`,
    verb: 'Replace it',
    onConfirm: open,
  });
}
