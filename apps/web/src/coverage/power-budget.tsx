import type { JSX } from 'preact';
import { BUDGET_PARTS, formatShare } from '#drawing';
import type { PowerBudget as Budget } from '#network';
import { ShareBar } from '../ui/share-bar.js';

const MEANINGS: Record<keyof Budget, string> = {
  walls: 'Lost as heat in the walls and linings of the ducts.',
  ends: 'Leaves by open ends, or is lost in closed ones.',
  grilles: 'Goes out into the rooms.',
  obstacles: 'Absorbed by dampers, filters, coils and silencers.',
  probes: 'Taken by the other probes.',
  reflected: 'Goes back into the transmitter.',
};

/** Where a transmitter's power ends up. */
export function PowerBudget({ budget }: { budget: Budget }): JSX.Element {
  return (
    <dl class="budget">
      {BUDGET_PARTS.map(({ key, label }) => (
        <div key={key} title={MEANINGS[key]}>
          <dt>{label}</dt>
          <dd>
            <ShareBar share={budget[key]} text={formatShare(budget[key])} />
          </dd>
        </div>
      ))}
    </dl>
  );
}
