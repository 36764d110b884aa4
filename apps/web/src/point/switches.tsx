import type { JSX } from 'preact';
import type { Channel } from '#client';
import { OPTIONS, PARAMETERS } from '#sweep';
import { api } from '../data/api.js';
import { useResource } from '../data/use-resource.js';
import { changeQuery } from '../shell/route.js';
import { NONE } from '../sweep/view-query.js';
import { ChoiceField } from '../ui/choice-field.js';
import { Field } from '../ui/field.js';
import { plainChoices } from '../ui/select.js';
import { TextInput } from '../ui/text-input.js';
import { Toggles } from '../ui/toggles.js';
import { ALL_MODES, isVaried, SWITCH_KEYS } from './variation.js';

const { open, closed } = PARAMETERS.find(({ key }) => key === 'gamma')?.words as Record<string, number>;

/** The four cases of the paper's Fig. 3. */
const DISPERSIONS = [
  {
    value: 'Intramodal',
    gamma: open,
    isOneMode: true,
    meaning: 'One mode, open ends: its frequencies travel at different speeds.',
  },
  {
    value: 'Intermodal',
    gamma: open,
    isOneMode: false,
    meaning: 'All modes, open ends: each mode arrives at its own time.',
  },
  {
    value: 'Multipath',
    gamma: closed,
    isOneMode: true,
    meaning: 'One mode, closed ends: echoes run between the caps.',
  },
  {
    value: 'Combined',
    gamma: closed,
    isOneMode: false,
    meaning: 'All modes, closed ends: the three kinds of dispersion at once.',
  },
];
const AS_SWEPT = 'As swept';

interface Props {
  swept: Channel;
  shown: Channel;
  query: URLSearchParams;
  measurementId: string;
}

export function Switches({ swept, shown, query, measurementId }: Props): JSX.Element {
  const { data: measurements = [] } = useResource(() => api.measurements(), null);
  const { result, options } = shown;
  const strongest = swept.result.dominant_mode;
  const current = DISPERSIONS.find(
    ({ gamma, isOneMode }) =>
      gamma === result.gamma && (isOneMode ? options.modes?.length === 1 : !options.modes),
  );

  function choose(name: string): void {
    const chosen = DISPERSIONS.find(({ value }) => value === name);
    if (!chosen) return changeQuery(Object.fromEntries(SWITCH_KEYS.map((key) => [key, undefined])));
    const oneMode = options.modes?.length === 1 ? options.modes : (strongest ?? undefined);
    changeQuery({ gamma: String(chosen.gamma), modes: chosen.isOneMode ? oneMode : ALL_MODES });
  }

  return (
    <section class="panel" aria-label="Switches">
      <div class="toolbar">
        <div class="field">
          <span class="label">Dispersion</span>
          <Toggles
            joined
            label="Dispersion"
            choices={[
              { value: AS_SWEPT, label: AS_SWEPT },
              ...(strongest ? DISPERSIONS : []).map(({ value, meaning }) => ({
                value,
                label: value,
                title: meaning,
              })),
            ]}
            pressed={isVaried(query) ? [current?.value ?? ''] : [AS_SWEPT]}
            onPress={choose}
          />
        </div>
        <Field label="End reflection Γ">
          {(control) => (
            <TextInput
              {...control}
              size={10}
              value={query.get('gamma') ?? String(swept.result.gamma)}
              onCommit={(gamma) => changeQuery({ gamma })}
            />
          )}
        </Field>
        {OPTIONS.map(
          (option) =>
            option.kind === 'choice' &&
            SWITCH_KEYS.includes(option.key) && (
              <ChoiceField
                key={option.key}
                label={option.label}
                value={query.get(option.key) ?? String(swept.options[option.key])}
                choices={plainChoices(option.choices)}
                onChoose={(value) =>
                  changeQuery({ [option.key]: value === swept.options[option.key] ? undefined : value })
                }
              />
            ),
        )}
        <ChoiceField
          label="Overlay a measurement"
          value={measurementId}
          choices={[
            { value: NONE, label: 'None' },
            ...measurements.map(({ id, filename }) => ({ value: id, label: filename })),
          ]}
          onChoose={(measurement) => changeQuery({ measurement })}
        />
        <p class="hint" aria-live="polite">
          {isVaried(query)
            ? `${current?.meaning ?? ''} Computed afresh; the sweep’s row stays as it is.`
            : 'Switch the ends or single modes to see where the delay spread comes from.'}
        </p>
      </div>
    </section>
  );
}
