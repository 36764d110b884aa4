import type { FrequencyResponse } from '#channel';

export interface ScatteringTraces {
  s11: FrequencyResponse;
  /** Also written as S12: a duct is reciprocal. */
  s21: FrequencyResponse;
  s22: FrequencyResponse;
}

/** Touchstone is ASCII, and a line break in a comment must not start a row. */
function commentLines(comment: string): string[] {
  return comment.split(/\r\n?|\n/).map((line) =>
    `! ${line
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .replace(/[^ -~]/gu, '?')}`.trimEnd(),
  );
}

/** A version 1 `.s2p` file in Hz and real and imaginary parts, with every digit kept. */
export function writeTouchstone(
  { s11, s21, s22 }: ScatteringTraces,
  { referenceOhm, comments }: { referenceOhm: number; comments: string[] },
): string {
  const rows = s21.frequency_hz.map((frequency, index) =>
    [frequency, ...[s11, s21, s21, s22].flatMap(({ re, im }) => [re[index], im[index]])].join(' '),
  );
  return [...comments.flatMap(commentLines), `# Hz S RI R ${referenceOhm}`, ...rows, ''].join('\n');
}
