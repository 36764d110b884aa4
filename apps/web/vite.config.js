import { defineConfig } from 'vite';
import { sourceAliases } from '../../scripts/source-aliases.js';

export default defineConfig({
  base: './',
  resolve: { alias: sourceAliases },
  oxc: { jsx: { runtime: 'automatic', importSource: 'preact' } },
  build: {
    outDir: '../../dist/web',
    emptyOutDir: true,
    reportCompressedSize: false,
    license: { fileName: 'third-party-licenses.md' },
    // Vega is large, and loads only when a chart is drawn.
    chunkSizeWarningLimit: 1000,
    // Older targets would have light-dark() rewritten in a way that ignores the theme switch.
    cssTarget: ['chrome123', 'firefox120', 'safari17.5'],
  },
});
