export const FONT = "'DejaVu Sans', Verdana, sans-serif";

/** Of DejaVu Sans, in ems, by the kind of character. */
const CHARACTER_WIDTHS: [RegExp, number][] = [
  [/[ijlI.,:; ']/, 0.31],
  [/[frt()/-]/, 0.39],
  [/[mwMW%−×=]/, 0.9],
  [/\p{Lu}/u, 0.69],
  [/[\u2E80-\u{10FFFF}…@]/u, 1.03],
];

/** An estimate in pixels, for where there is no canvas to measure on. */
export function measureText(text: string, fontSize: number, isBold = false): number {
  const ems = [...text].reduce(
    (sum, character) => sum + (CHARACTER_WIDTHS.find(([kind]) => kind.test(character))?.[1] ?? 0.62),
    0,
  );
  return ems * fontSize * (isBold ? 1.12 : 1);
}
