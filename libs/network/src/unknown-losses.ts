import type { Step } from './layout.js';

export const hasUnknownLoss = (step: Step): boolean =>
  step.kind === 'obstacle' && step.is_loss_unknown === true;

/** The caveat for whatever is computed with that many such obstacles. */
export function describeUnknownLosses(count: number): string {
  const [subject, them] =
    count === 1 ? ['1 obstacle has', 'it'] : [`${count.toLocaleString('en-US')} obstacles have`, 'them'];
  return `${subject} no loss given. 0 dB is taken, so the gains past ${them} are too high.`;
}
