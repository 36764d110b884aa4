/** What a reader must know before trusting the picture. */
import { countOf, formatCount } from '#input';
import { type GeometryProblem, LINK_WARNINGS, type LinkResult } from '#network';
import type { Scene } from './scene.js';
import { type Block, paragraph, shifted, stacked } from './svg.js';
import { problemRing, warningSign } from './symbols.js';
import type { Theme } from './theme.js';
import { WARNING_TEXTS } from './wording.js';

const MOST_PROBLEMS = 3;
const INDENT = 18;

export function drawFootnotes(
  scene: Scene,
  links: LinkResult[],
  problems: GeometryProblem[],
  width: number,
  theme: Theme,
): Block {
  const signed = (sign: string, words: string, fill: string): Block => {
    const { markup, height } = paragraph(words, width - INDENT, fill);
    return { markup: shifted([6, 7], sign) + shifted([INDENT, 0], markup), height };
  };
  const errors = problems.slice(0, MOST_PROBLEMS).map(({ place, message }) => `${place}: ${message}`);
  if (problems.length > MOST_PROBLEMS)
    errors.push(`And ${formatCount(problems.length - MOST_PROBLEMS)} more.`);
  const weaknesses = LINK_WARNINGS.flatMap((warning) => {
    const count = links.filter(
      ({ status, warnings }) => status === 'ok' && warnings.includes(warning),
    ).length;
    return count > 0 ? [`${WARNING_TEXTS[warning]} (${countOf(count, 'receiver')})`] : [];
  });
  const remarks = [
    scene.hasStoreys ? 'Upper storeys hide lower ones: the isometric view shows them all.' : '',
    scene.hasWidenedDucts ? 'The thinnest ducts are drawn wider than they are.' : '',
    scene.labelsLeftOut > 0
      ? `No room for ${countOf(scene.labelsLeftOut, 'label')}: a wider drawing has more.`
      : '',
  ];
  return stacked(
    [
      ...errors.map((words) => signed(problemRing(theme, 5), words, theme.error)),
      ...(weaknesses.length > 0
        ? [signed(warningSign(theme), `Less certain: ${weaknesses.join('; ')}.`, theme.faint)]
        : []),
      paragraph(remarks.join(' '), width, theme.faint),
    ],
    3,
  );
}
