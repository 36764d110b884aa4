import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { noticesWithout } from '#client';
import { InputError } from '#input';
import { Notice } from '../ui/notice.js';
import { type System, systemOf } from './choices.js';
import type { Model } from './import-state.js';
import { NoticesPanel } from './notices-panel.js';
import { SpecActions } from './spec-actions.js';
import { SystemSetup } from './system-setup.js';

function tryReading(spec: System['spec']): System | InputError {
  try {
    const system = systemOf(spec);
    return system.ducts.length > 0
      ? system
      : new InputError('It has no straight duct to hold a transmitter.');
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** One system of a model, and the notices that bear on it. */
export function SystemView({ model, index }: { model: Model; index: number }): JSX.Element {
  const [spec, { notices }] = [model.layouts[index], model.systems[index]];
  const system = useMemo(() => tryReading(spec), [spec]);
  const general = useMemo(() => noticesWithout(model, model.systems), [model]);
  const others = <NoticesPanel title="about the rest of the file" notices={general} />;
  if (!(system instanceof InputError))
    return <SystemSetup {...{ system, index, notices }}>{others}</SystemSetup>;
  return (
    <>
      <Notice tone="warning">
        This system cannot be run until it is mended in the editor. {system.message}
      </Notice>
      <SpecActions spec={spec} notices={notices} />
      <NoticesPanel title="about this system" notices={notices} />
      {others}
    </>
  );
}
