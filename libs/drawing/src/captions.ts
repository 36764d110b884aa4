/** What is written beside a step, and how it is set. */
import { measureText } from '#charts';
import type { LinkResult } from '#network';
import { FIGURE, formatDb } from './figure.js';
import type { LabelSpot } from './labels.js';
import type { PlacedStep } from './placement.js';
import { element, lineThrough, shifted, shortened, text } from './svg.js';
import { warningSign } from './symbols.js';
import type { Theme } from './theme.js';
import { formatLength } from './wording.js';

export interface Caption {
  width: number;
  height: number;
  isOptional: boolean;
  draw(spot: LabelSpot): string;
}

export interface Lettering {
  theme: Theme;
  fontSize: number;
  mostWidth: number;
}

interface Line {
  words: string;
  fill: string;
  isBold?: boolean;
  hasWarning?: boolean;
}

const SIGN_WIDTH = 15;
/** A shorter drop, such as that to a ceiling grille, is not worth a label. */
const LEAST_NOTED_RISE_M = 1;

function linesOf(
  { step, inlet }: PlacedStep,
  link: LinkResult | undefined,
  isEndOn: boolean,
  theme: Theme,
): Line[] {
  switch (step.kind) {
    case 'transmitter':
      return [{ words: step.name, fill: theme.transmitter, isBold: true }];
    case 'receiver':
    case 'grille': {
      const figure = link && FIGURE.ofReceiver(link);
      if (!figure) return [{ words: step.name, fill: theme.ink }];
      const isOk = link.status === 'ok';
      return [
        { words: step.name, fill: theme.faint },
        {
          words: figure,
          fill: isOk ? theme.ink : theme.faint,
          isBold: true,
          hasWarning: isOk && link.warnings.length > 0,
        },
      ];
    }
    case 'join':
      return [{ words: step.name, fill: theme.faint }];
    case 'obstacle':
      return [{ words: `${formatDb(step.loss_db)} loss`, fill: theme.faint }];
    case 'duct':
      return isEndOn && step.length_m >= LEAST_NOTED_RISE_M
        ? [
            {
              words: `${inlet.ahead[2] > 0 ? 'up' : 'down'} ${formatLength(step.length_m)}`,
              fill: theme.faint,
            },
          ]
        : [];
    default:
      return [];
  }
}

export function captionOf(
  placed: PlacedStep,
  link: LinkResult | undefined,
  isEndOn: boolean,
  { theme, mostWidth, fontSize: fullSize }: Lettering,
): Caption | null {
  const isOptional = !['transmitter', 'receiver', 'grille'].includes(placed.step.kind);
  const fontSize = isOptional ? Math.min(fullSize, 10) : fullSize;
  const lines = linesOf(placed, link, isEndOn, theme).map((line) => {
    const words = shortened(line.words, mostWidth, fontSize, line.isBold);
    return {
      ...line,
      words,
      width: measureText(words, fontSize, line.isBold) + (line.hasWarning ? SIGN_WIDTH : 0),
    };
  });
  if (lines.length === 0) return null;
  const lineHeight = Math.round(fontSize * 1.2);
  const draw = ({ box, leader }: LabelSpot): string => {
    const middle = (box.left + box.right) / 2;
    const written = lines.map(({ words, fill, isBold, hasWarning, width }, index) => {
      const y = box.top + index * lineHeight + 0.9 * fontSize;
      const sign = hasWarning
        ? shifted([middle + width / 2 - 5.5, y - 0.38 * fontSize], warningSign(theme))
        : '';
      const lettering = { fill, 'font-weight': isBold ? 'bold' : undefined };
      return text([middle - (hasWarning ? SIGN_WIDTH / 2 : 0), y], words, lettering) + sign;
    });
    // The rim in the paper's colour keeps a label legible over a grid line or a duct.
    const rim = { stroke: theme.paper, 'stroke-width': 2.5, 'stroke-opacity': 0.85, 'paint-order': 'stroke' };
    return (
      (leader ? element('path', { d: lineThrough(leader), stroke: theme.faint, 'stroke-width': 0.7 }) : '') +
      element('g', { 'font-size': fontSize, 'text-anchor': 'middle', ...rim }, ...written)
    );
  };
  return {
    width: Math.max(...lines.map(({ width }) => width)) + 2,
    height: lines.length * lineHeight,
    isOptional,
    draw,
  };
}
