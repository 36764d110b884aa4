import type { JSX } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { writeLength } from '#geometry';
import type { InputIssue } from '#input';
import { PROBE_WALLS, type ProbeWall } from '#network';
import type { Band } from '#sweep';
import { ChoiceField } from '../ui/choice-field.js';
import { Field } from '../ui/field.js';
import { Notice } from '../ui/notice.js';
import { plainChoices } from '../ui/select.js';
import { TextInput } from '../ui/text-input.js';
import { middleOf, type Probe, type System } from './choices.js';
import { whySilent } from './cutoffs.js';
import { readTyped } from './typed-quantity.js';

interface Props {
  system: System;
  band: Band;
  probe: Probe | undefined;
  /** The server's, about this probe. */
  issues: InputIssue[];
  onPlace: (changes: Partial<Probe>) => void;
}

function DistanceField({
  system,
  probe,
  onPlace,
}: Pick<Props, 'system' | 'onPlace'> & { probe: Probe }): JSX.Element {
  const [refused, setRefused] = useState<{ text: string; issues: InputIssue[] }>();
  useEffect(() => setRefused(undefined), [probe]);
  function commit(text: string): void {
    const { value = probe.along_m, issues } = readTyped(
      text,
      'length',
      system.ducts[probe.duct].length_m,
      system.units.length.symbol,
    );
    if (issues.length > 0) setRefused({ text, issues });
    else onPlace({ along_m: value, isClicked: false });
  }
  return (
    <Field label="From the duct’s start" issues={refused?.issues}>
      {(control) => (
        <TextInput
          {...control}
          value={refused?.text ?? writeLength(probe.along_m, system.units.length, 4)}
          onCommit={commit}
        />
      )}
    </Field>
  );
}

/** Where a probe stands. It is also the way to place one without a mouse. */
export function ProbeFields({ system, band, probe, issues, onPlace }: Props): JSX.Element {
  const { ducts, ductNames } = system;
  const choices = useMemo(
    () => ductNames.map((label, index) => ({ value: String(index), label })),
    [ductNames],
  );
  const silence = probe && whySilent(ducts[probe.duct].section, probe.wall, band);
  return (
    <>
      <ChoiceField
        label="Duct"
        value={probe ? String(probe.duct) : ''}
        choices={
          probe ? choices : [{ value: '', label: 'Click one in the drawing, or choose it here…' }, ...choices]
        }
        onChoose={(duct) => onPlace({ ...middleOf(system, Number(duct)), isClicked: false })}
      />
      {probe && (
        <div class="fields pair">
          <DistanceField {...{ system, probe, onPlace }} />
          <ChoiceField
            label="Wall"
            value={probe.wall}
            choices={plainChoices(PROBE_WALLS)}
            onChoose={(wall) => onPlace({ wall: wall as ProbeWall })}
          />
        </div>
      )}
      {silence && <Notice tone="warning">{silence}</Notice>}
      {issues.map(({ message }) => (
        <Notice key={message} tone="error">
          {message} Choose a larger duct, or a higher band, which has a shorter probe.
        </Notice>
      ))}
    </>
  );
}
