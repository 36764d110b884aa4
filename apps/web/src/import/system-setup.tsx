import type { ComponentChildren, JSX } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import { importedSpecYaml } from '#client';
import type { View } from '#drawing';
import { InputError, type InputIssue } from '#input';
import { BANDS } from '#sweep';
import { LayoutDrawing } from '../coverage/layout-drawing.js';
import { stepsOf, ViewSwitch } from '../coverage/view-controls.js';
import { api } from '../data/api.js';
import { issuesAt, issuesOf } from '../data/issues.js';
import { useResource } from '../data/use-resource.js';
import { EstimateBar } from '../editor/estimate-bar.js';
import { useSubmission } from '../editor/use-submission.js';
import { useSignal } from '../shell/signal.js';
import { capitalised, formatBand } from '../text/format.js';
import { ErrorNotice, Notice } from '../ui/notice.js';
import { Panel } from '../ui/panel.js';
import { Select } from '../ui/select.js';
import { Toggles } from '../ui/toggles.js';
import {
  geometryOf,
  layoutWith,
  type Probe,
  type ProbeKind,
  type Probes,
  type System,
  uncutSpot,
} from './choices.js';
import { describeDeadDucts } from './cutoffs.js';
import { type Choices, choices } from './import-state.js';
import { lossesIn, LossesPanel } from './losses-panel.js';
import { ProbeFields } from './probe-fields.js';
import { SpecActions } from './spec-actions.js';

/** Lets a run of clicks or of arrow keys end. */
const CHOOSING_PAUSE_MS = 250;
const NO_PROBES: Probes = {};
const BAND_CHOICES = BANDS.map(({ name, start_hz, stop_hz }) => ({
  value: name,
  label: `${name} (${formatBand(start_hz, stop_hz)})`,
}));

const choose = (changes: Partial<Choices>): void => choices.set({ ...choices.value, ...changes });

interface Props {
  system: System;
  /** Its position in the model. */
  index: number;
  notices: string[];
  /** Shown under the choices. */
  children: ComponentChildren;
}

/** A system's drawing, beside what it needs before it can run. */
export function SystemSetup({ system, index, notices, children }: Props): JSX.Element {
  const side = useRef<HTMLDivElement>(null);
  const { band: bandName, losses, probes: allProbes } = useSignal(choices);
  const band = BANDS.find(({ name }) => name === bandName) ?? BANDS[0];
  const probes = allProbes[index] ?? NO_PROBES;
  const [view, setView] = useState<View>('plan');

  const layout = useMemo(() => layoutWith(system, probes, lossesIn(losses)), [probes, losses]);
  const drawn = useMemo(() => geometryOf({ layout }), [layout]);
  const spec = useMemo(() => ({ ...system.spec, layout, grid: { band: band.name } }), [layout, band]);
  const placeOf = (kind: ProbeKind): string | undefined =>
    stepsOf(drawn).find((step) => step.kind === kind)?.place;

  const missing = system.needed.find((kind) => !probes[kind]);
  const [held, hold] = useState<ProbeKind>('transmitter');
  const placing = missing ?? held;
  function place(kind: ProbeKind, probe: Omit<Probe, 'wall'>): void {
    choose({
      probes: { ...allProbes, [index]: { ...probes, [kind]: { wall: 'top', ...probes[kind], ...probe } } },
    });
    hold(kind);
  }

  const estimate = useResource(
    async (signal) => (missing ? undefined : api.estimate(spec, signal)),
    [band, probes, losses],
    { delayMs: CHOOSING_PAUSE_MS },
  );
  const issues = estimate.isStale ? [] : issuesOf(estimate.error);
  const issuesOfProbe = (kind: ProbeKind): InputIssue[] => issuesAt(issues, placeOf(kind) ?? kind);
  const otherIssues = issues.filter((issue) => !system.needed.flatMap(issuesOfProbe).includes(issue));
  const submission = useSubmission(spec);

  function start(): void {
    const fault = side.current?.querySelector<HTMLElement>('[aria-invalid=true]');
    if (fault) fault.focus();
    else if (issues.length === 0) submission.start(importedSpecYaml(spec, notices));
  }

  const deadDucts = describeDeadDucts(system.ducts, band);
  return (
    <div class="coverage importing">
      <section class="panel" aria-label="Drawing">
        <div class="panel-head">
          <h2 role="status">
            {missing ? `Click a duct to place the ${missing}` : `Click again to move the ${placing}`}
          </h2>
          {!missing && system.needed.length > 1 && (
            <Toggles
              joined
              label="What a click moves"
              choices={system.needed.map((kind) => ({ value: kind, label: capitalised(kind) }))}
              pressed={[placing]}
              onPress={(kind) => hold(kind as ProbeKind)}
            />
          )}
          <ViewSwitch view={view} onChoose={setView} />
        </div>
        <LayoutDrawing
          layout={drawn}
          view={view}
          selected={placeOf(placing)}
          onSpot={(spot) => place(placing, uncutSpot(system, probes, drawn, spot))}
        />
      </section>
      <div class="stack" ref={side}>
        {system.needed.map((kind) => (
          <Panel
            key={kind}
            title={capitalised(kind)}
            hint={kind === 'receiver' && 'This system has no air terminal, so it needs a probe that listens.'}
          >
            <ProbeFields
              {...{ system, band }}
              probe={probes[kind]}
              issues={issuesOfProbe(kind)}
              onPlace={(probe) => place(kind, probe)}
            />
          </Panel>
        ))}
        <Panel
          title="Band"
          actions={
            <Select
              aria-label="Band"
              value={band.name}
              choices={BAND_CHOICES}
              onChoose={(name) => choose({ band: name })}
            />
          }
        >
          {deadDucts && <Notice tone="warning">{deadDucts}</Notice>}
        </Panel>
        {system.obstacles.size > 0 && (
          <LossesPanel
            obstacles={system.obstacles}
            losses={losses}
            onLosses={(typed) => choose({ losses: typed })}
          />
        )}
        {!missing && (
          <EstimateBar
            estimate={estimate.data}
            isStale={estimate.isStale}
            issueCount={issues.length}
            isStarting={submission.isBusy}
            onStart={start}
          />
        )}
        <ErrorNotice
          error={
            otherIssues.length > 0
              ? new InputError(otherIssues)
              : issues.length === 0
                ? submission.error
                : undefined
          }
        />
        <SpecActions spec={spec} notices={notices} />
        {children}
      </div>
    </div>
  );
}
