import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import * as vega from 'vega';
import { compile } from 'vega-lite';
import type { Chart } from '#charts';

export type ImageFormat = 'svg' | 'png';

const PNG_ZOOM = 2;
const FONT_FILES = ['DejaVuSans.ttf', 'DejaVuSans-Bold.ttf'];
/** XML has no way to write these. */
const NOT_XML = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

/** Of DejaVu Sans, in ems, by the kind of character. */
const CHARACTER_WIDTHS: [RegExp, number][] = [
  [/[ijlI.,:; ']/, 0.31],
  [/[frt()/-]/, 0.39],
  [/[mwMW%−×=]/, 0.9],
  [/\p{Lu}/u, 0.69],
];

interface TextMetrics {
  width(item: { fontSize?: number; fontWeight?: string }, text: unknown): number;
}

// With no canvas to measure on, Vega takes every character to be 0.8 em wide, and leaves wide empty margins.
(vega as unknown as { textMetrics: TextMetrics }).textMetrics.width = ({ fontSize = 11, fontWeight }, text) =>
  [...String(text ?? '')].reduce(
    (sum, character) => sum + (CHARACTER_WIDTHS.find(([kind]) => kind.test(character))?.[1] ?? 0.62),
    0,
  ) *
  fontSize *
  (fontWeight === 'bold' ? 1.12 : 1);

const packaged = (path: string): Promise<Buffer> => readFile(createRequire(import.meta.url).resolve(path));

async function loadRasteriser(): Promise<(svg: string) => Uint8Array> {
  const { initWasm, Resvg } = await import('@resvg/resvg-wasm');
  await initWasm(packaged('@resvg/resvg-wasm/index_bg.wasm'));
  const fontBuffers = await Promise.all(FONT_FILES.map((name) => packaged(`dejavu-fonts-ttf/ttf/${name}`)));
  return (svg) => {
    const drawing = new Resvg(svg, {
      font: { fontBuffers, defaultFontFamily: 'DejaVu Sans' },
      fitTo: { mode: 'zoom', value: PNG_ZOOM },
    });
    const image = drawing.render();
    try {
      return image.asPng();
    } finally {
      image.free();
      drawing.free();
    }
  };
}

let rasteriser: ReturnType<typeof loadRasteriser> | undefined;

/** Lets a thread load what it will need while PostgreSQL works. */
export async function warmUp(format: ImageFormat): Promise<void> {
  if (format === 'png') await (rasteriser ??= loadRasteriser());
}

/** Vega is large, so only threads load this file. */
export async function render(chart: Chart, format: ImageFormat): Promise<Uint8Array> {
  const view = new vega.View(vega.parse(compile(chart).spec), { renderer: 'none' });
  const svg = (await view.toSVG().finally(() => view.finalize())).replace(NOT_XML, '\uFFFD');
  return format === 'svg' ? new TextEncoder().encode(svg) : (await (rasteriser ??= loadRasteriser()))(svg);
}
