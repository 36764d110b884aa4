import { formatNumber } from '#charts';
import type { LinkWarning, Step } from '#network';
import type { Shape } from '#waveguide';

export const WARNING_TEXTS: Record<LinkWarning, string> = {
  cutoff_in_band: 'a mode’s cutoff is in the band',
  probe_resonant: 'a probe is near resonance',
  few_modes: 'a duct has few modes',
  close_fittings: 'fittings, probes or ends almost touch',
  rays_with_few_modes: 'rays stand in for waves in a fitting with few modes',
  long_echoes: 'echoes outlast the delay profile',
};

export const formatLength = (metres: number): string =>
  metres < 1 && metres > 0 ? `${formatNumber(metres * 1000, 3)} mm` : `${formatNumber(metres, 3)} m`;

export const capitalised = (words: string): string => words.replace(/^./, (first) => first.toUpperCase());

function describeSection({ diameter_m, width_m, height_m }: Shape): string {
  const millimetres = (size: number | null): string => formatNumber((size ?? 0) * 1000);
  return width_m === null
    ? `${millimetres(diameter_m)} mm round`
    : `${millimetres(width_m)} × ${millimetres(height_m)} mm`;
}

function describeKind(step: Step, section: Shape): string {
  switch (step.kind) {
    case 'duct':
      return `Duct, ${formatLength(step.length_m)} of ${describeSection(section)}`;
    case 'elbow':
      return `${step.radius_m === 0 ? 'Mitre' : 'Elbow'}, ${formatNumber(step.angle_deg)}° ${step.turn}`;
    case 'tee':
      return `Tee, ${formatNumber(step.angle_deg)}° ${step.side}, to ${describeSection(step.branch.section)}`;
    case 'split':
      return `Split, ${step.arms[0].side} and ${step.arms[1].side}`;
    case 'reducer':
      return `Reducer to ${describeSection(step.section)}`;
    case 'obstacle': {
      const loss = step.is_loss_unknown ? 'loss unknown' : `${formatNumber(step.loss_db)} dB`;
      return `Obstacle, ${loss}${step.length_m ? `, ${formatLength(step.length_m)} long` : ''}`;
    }
    case 'end':
      return step.gamma === 0 ? 'Open end' : `End, Γ = ${formatNumber(step.gamma)}`;
    default:
      return `${capitalised(step.kind)} ${step.name}`;
  }
}

/** `section` is the size that enters the step. */
export function describeStep(step: Step, section: Shape): string {
  const roll = 'roll_deg' in step && step.roll_deg ? `, rolled ${formatNumber(step.roll_deg)}°` : '';
  return `${describeKind(step, section)}${roll}${step.label ? ` · ${step.label}` : ''}`;
}
