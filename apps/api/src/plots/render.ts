import * as vega from 'vega';
import { compile } from 'vega-lite';
import { type Chart, measureText } from '#charts';
import { encodeImage } from './encode-image.js';
import type { ImageFormat } from './image-reply.js';

/** XML has no way to write these. */
const NOT_XML = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

interface TextMetrics {
  width(item: { fontSize?: number; fontWeight?: string }, text: unknown): number;
}

// With no canvas to measure on, Vega takes every character to be 0.8 em wide, and leaves wide empty margins.
(vega as unknown as { textMetrics: TextMetrics }).textMetrics.width = ({ fontSize = 11, fontWeight }, text) =>
  measureText(String(text ?? ''), fontSize, fontWeight === 'bold');

/** Vega is large, so only threads load this file. */
export async function render(chart: Chart, format: ImageFormat): Promise<Uint8Array> {
  const view = new vega.View(vega.parse(compile(chart).spec), { renderer: 'none' });
  const svg = (await view.toSVG().finally(() => view.finalize())).replace(NOT_XML, '\uFFFD');
  return encodeImage(svg, format);
}
