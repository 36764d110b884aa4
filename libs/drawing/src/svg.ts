/** Writes SVG. All text and every attribute is escaped here, and nowhere else. */
import { FONT, measureText } from '#charts';
import type { Point } from '#geometry';
import type { Theme } from './theme.js';

export type Attributes = Record<string, string | number | undefined>;

/** What XML cannot hold, what has no shape, and what would reorder the text round it. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028-\u202E\u2066-\u2069\uFFFE\uFFFF]/gu;

function escaped(text: string): string {
  return text.replace(UNPRINTABLE, '\uFFFD').replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

const rounded = (value: number): number => Math.round(value * 100) / 100;

/** `children` is markup. */
export function element(name: string, attributes: Attributes, ...children: string[]): string {
  let tag = `<${name}`;
  for (const [key, value] of Object.entries(attributes))
    if (value !== undefined)
      tag += ` ${key}="${typeof value === 'number' ? rounded(value) : escaped(value)}"`;
  return children.length > 0 ? `${tag}>${children.join('')}</${name}>` : `${tag}/>`;
}

export const tooltip = (words: string): string => element('title', {}, escaped(words));

export function text([x, y]: Point, words: string, attributes: Attributes = {}): string {
  return element('text', { x, y, ...attributes }, escaped(words));
}

export const lineThrough = (points: Point[]): string =>
  `M${points.map(([x, y]) => `${rounded(x)} ${rounded(y)}`).join('L')}`;

export const outlineOf = (polygons: Point[][]): string =>
  polygons.map((polygon) => (polygon.length > 0 ? `${lineThrough(polygon)}Z` : '')).join('');

export function shifted([x, y]: Point, ...children: string[]): string {
  return element('g', { transform: `translate(${rounded(x)} ${rounded(y)})` }, ...children);
}

/** Part of a page, drawn from y = 0 down. */
export interface Block {
  markup: string;
  height: number;
}

export function stacked(blocks: Block[], gap: number): Block {
  let [markup, y] = ['', 0];
  for (const block of blocks.filter(({ height }) => height > 0)) {
    markup += shifted([0, y], block.markup);
    y += block.height + gap;
  }
  return { markup, height: Math.max(0, y - gap) };
}

export const FONT_SIZE = 11;
export const PADDING = 16;

export function page(content: Block, width: number, theme: Theme, description: string): string {
  const height = Math.ceil(content.height + 2 * PADDING);
  return element(
    'svg',
    {
      xmlns: 'http://www.w3.org/2000/svg',
      width,
      height,
      viewBox: `0 0 ${rounded(width)} ${height}`,
      role: 'img',
      'aria-label': description,
      'font-family': FONT,
      'font-size': FONT_SIZE,
      fill: theme.ink,
      'stroke-linejoin': 'round',
    },
    element('rect', { width, height, fill: theme.paper }),
    shifted([PADDING, PADDING], content.markup),
  );
}

/** Cuts the middle out of what is too wide, since names often differ only at their end. */
export function shortened(words: string, width: number, fontSize: number, isBold = false): string {
  const characters = [...words];
  const cut = (kept: number): string =>
    kept >= characters.length
      ? words
      : `${characters.slice(0, Math.ceil(kept / 2)).join('')}…${characters.slice(characters.length - Math.floor(kept / 2)).join('')}`;
  const fits = (kept: number): boolean => measureText(cut(kept), fontSize, isBold) <= width;
  let [least, most] = [1, Math.min(characters.length, Math.ceil(width / (0.3 * fontSize)))];
  if (fits(most)) return cut(most);
  while (most - least > 1) {
    const middle = (least + most) >> 1;
    [least, most] = fits(middle) ? [middle, most] : [least, middle];
  }
  return cut(least);
}

const LINE_HEIGHT = 15;

export function paragraph(words: string, width: number, fill: string): Block {
  const lines: string[] = [];
  for (const word of words.split(' ').filter(Boolean)) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && measureText(longer, FONT_SIZE) <= width) lines[lines.length - 1] = longer;
    else lines.push(shortened(word, width, FONT_SIZE));
  }
  return {
    markup: lines.map((line, index) => text([0, FONT_SIZE + index * LINE_HEIGHT], line, { fill })).join(''),
    height: lines.length * LINE_HEIGHT,
  };
}

const TITLE_SIZE = 15;

export function heading(title: string | undefined, sentences: string[], width: number, theme: Theme): Block {
  const lettering = { 'font-size': TITLE_SIZE, 'font-weight': 'bold' };
  const markup = text([0, TITLE_SIZE - 2], shortened(title ?? '', width, TITLE_SIZE, true), lettering);
  return stacked(
    [{ markup, height: title ? TITLE_SIZE + 2 : 0 }, paragraph(sentences.join(' '), width, theme.faint)],
    3,
  );
}

/** Sets items side by side, and starts a new row where the width runs out. */
export function flowed(items: (Block & { width: number })[], width: number, gap: Point): Block {
  let [markup, x, y, height] = ['', 0, 0, 0];
  for (const item of items) {
    if (x > 0 && x + item.width > width) [x, y] = [0, height + gap[1]];
    markup += shifted([x, y], item.markup);
    x += item.width + gap[0];
    height = Math.max(height, y + item.height);
  }
  return { markup, height };
}

/** An entry of a legend. The symbol is drawn round the origin. */
export function keyed(symbol: string, symbolWidth: number, words: string): Block & { width: number } {
  return {
    markup: shifted([symbolWidth / 2, 8], symbol) + text([symbolWidth + 5, 12], words),
    width: symbolWidth + 5 + measureText(words, FONT_SIZE),
    height: 16,
  };
}
