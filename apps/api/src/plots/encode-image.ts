import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import type { ImageFormat } from './image-reply.js';

const PNG_ZOOM = 2;
const FONT_FILES = ['DejaVuSans.ttf', 'DejaVuSans-Bold.ttf'];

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

export async function encodeImage(svg: string, format: ImageFormat): Promise<Uint8Array> {
  return format === 'svg' ? new TextEncoder().encode(svg) : (await (rasteriser ??= loadRasteriser()))(svg);
}
